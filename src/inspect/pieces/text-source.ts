// Text that is read a piece at a time. Nothing printed can be taken back, so what is in doubt is settled first.

import type { TextOptions } from '../../arrays/options.js';
import { EveryField, statementLengths } from '../../arrays/text/every-field.js';
import { TextFile } from '../../arrays/text/text-file.js';
import { located } from '../../errors/errors.js';
import type { OpenFile } from '../../storage/open-file.js';
import { Destination } from '../../transfer/destination.js';
import type { Kind, NumericArray } from '../../types/kinds.js';
import { sizeOfShape } from '../../types/shape.js';
import { PIECE, type SourceOptions } from './array-source.js';

type Pieces<Result = void> = Generator<[NumericArray, number], Result>;

/** The file, after the lines that are to be skipped. */
export function openText(file: OpenFile, options: TextOptions, kind?: Kind): TextFile {
  const text = new TextFile(file, options, kind);
  text.skipLines();
  return text;
}

/** The options, with the encoding under which the format finds the file's columns. */
export function withEncoding(file: OpenFile, options: SourceOptions): SourceOptions {
  const text = new TextFile(file, options);
  if (!text.watchesAlignment) return options;
  text.skipRest();
  return { ...options, encoding: text.countsCharacters() ? 'utf-8' : 'default' };
}

/** Skips the blank fields at the ends of lines. `check` is given the count before the last piece goes out. */
function* filledFields(text: TextFile, kind: Kind, size: number, check: (count: number) => void): Pieces {
  const { unit, framing, options } = text;
  unit.form.take(options.fmt ?? '*');
  const input = unit.form.beginInput();
  for (let [count, rows] = [0, PIECE]; rows === PIECE; ) {
    const destination = new Destination([{ kind, values: kind.allocate(PIECE) }], PIECE);
    destination.lenient = destination.isWholeFile = true;
    try {
      input.fill(destination);
    } catch (error) {
      throw located(error, { ...input.place(), record: framing.counter.passed + 1 });
    }
    rows = destination.rows;
    count += rows;
    if (rows < PIECE) check(count);
    yield [destination.trimmed()[0] as NumericArray, framing.file.position / size];
  }
}

/** Returns whether the text was just such an array. */
function* everyField(text: TextFile, kind: Kind, count: number, statementLength: number): Pieces<boolean> {
  const fields = new EveryField(text, kind, count, statementLength);
  for (let done = 0; done < count; done += PIECE) {
    const values = kind.allocate(Math.min(PIECE, count - done)) as NumericArray;
    if (!fields.fill(values)) return false;
    yield [values, done / count];
  }
  return true;
}

function drain<Result>(pieces: Pieces<Result>): Result {
  for (;;) {
    const next = pieces.next();
    if (next.done) return next.value;
  }
}

/** Gives the values as `readArray` does, anew on each call. */
export function textPieces(file: OpenFile, given: SourceOptions, kind: Kind): () => Pieces<unknown> {
  const options = withEncoding(file, given);
  const { shape = [0], fmt } = options;
  const [size, count] = [file.size(), sizeOfShape(shape)];
  const open = (): TextFile => openText(file, options, kind);
  const lengths = statementLengths(shape, fmt, size);
  let fits = true;
  if (lengths.length > 0) drain(filledFields(open(), kind, size, (found) => (fits = found === count)));
  const length = fits ? undefined : lengths.find((each) => drain(everyField(open(), kind, count, each)));
  if (length !== undefined) return () => everyField(open(), kind, count, length);
  return () => {
    const text = open();
    return filledFields(text, kind, size, (found) => text.checkCount(found, options.shape));
  };
}
