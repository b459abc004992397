// A text file as one array. A table must keep its columns, which a plain READ would let slip.
// So the other files here watch for empty cells, tabs, blank last fields and fields shifted by accents.
import { FortranIOError } from '../../errors/errors.js';
import type { OpenFile } from '../../storage/open-file.js';
import type { Kind, NumericArray } from '../../types/kinds.js';
import { sizeOfShape } from '../../types/shape.js';
import type { ReadArrayOptions } from '../options.js';
import { resumable, type Steps } from '../steps.js';
import { followProgress, type Loaded, readRest } from '../whole-file.js';
import { EveryField, statementLengths } from './every-field.js';
import { TextFile } from './text-file.js';

type Options = ReadArrayOptions<unknown>;

function* opened(file: OpenFile, kind: Kind, options: Options, size: number): Steps<TextFile> {
  const text = new TextFile(file, options, kind);
  followProgress(text.unit, size, options);
  yield* resumable(text.buffer, () => text.skipLines());
  return text;
}

/** The array, if reading every blank field as a value gives just its shape. */
function* withBlankFields(file: OpenFile, kind: Kind, options: Options, size: number): Steps<NumericArray | undefined> {
  const { shape = [0], fmt } = options;
  const count = sizeOfShape(shape);
  for (const length of statementLengths(shape, fmt, size)) {
    const text = yield* opened(file, kind, options, size);
    const fields = new EveryField(text, kind, count, length);
    const data = kind.allocate(count) as NumericArray;
    if (yield* resumable(text.buffer, () => fields.fill(data))) return data;
  }
  return undefined;
}

/** `size` is 0 for a pipe, which cannot be read a second time. */
export function* loadText(file: OpenFile, kind: Kind, options: Options, size: number): Steps<Loaded> {
  const { fmt = '*', shape } = options;
  const expected = shape && sizeOfShape(shape);
  const text = yield* opened(file, kind, options, size);
  const inCharacters = (): Steps<Loaded> => loadText(file, kind, { ...options, encoding: 'utf-8' }, size);
  let data: NumericArray;
  try {
    data = yield* readRest(text.unit, [fmt], kind, expected, size);
  } catch (error) {
    if (!(error instanceof FortranIOError && error.code === 'BAD_VALUE' && text.hasShiftedLine)) throw error;
    if (file.seekable) yield* resumable(text.buffer, () => text.skipRest());
    if (text.countsCharacters(error)) return yield* inCharacters();
    throw error;
  }
  const bytesRead = text.framing.file.position;
  text.framing.file.release();
  if (text.countsCharacters()) return yield* inCharacters();
  const count = data.length / kind.parts;
  const kept = shape && count !== expected ? yield* withBlankFields(file, kind, options, size) : undefined;
  if (!kept) text.checkCount(count, shape);
  return { data: kept ?? data, shape: shape ?? [count], bytesRead };
}
