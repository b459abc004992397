// Any whole-array form, read a bounded piece at a time.
import { type ArrayForm, convertOfAllUnits } from '../../arrays/options.js';
import { FortranIOError } from '../../errors/errors.js';
import type { OpenFile } from '../../storage/open-file.js';
import { ArrayOf } from '../../types/items.js';
import { ASSUMED, type Kind, type NumericArray, REAL64 } from '../../types/kinds.js';
import { sizeOfShape } from '../../types/shape.js';
import { privateUnit } from '../../unit/internal.js';
import { checkedSpecifiers } from '../../unit/options.js';
import { describedSource } from './described-source.js';
import type { SourceFlags } from './flags.js';
import { fitLayout } from './layout.js';
import { RecordFile } from './record-file.js';
import { textPieces } from './text-file.js';

export const PIECE = 1 << 16;

export interface ArraySource {
  readonly kind: Kind;
  /** The values are the bytes of strings, as long as the first extent. */
  readonly isText?: boolean;
  /** Given, or told by the file. Text with no shape has to be counted, which `shapeOf` does. */
  readonly shape: number[] | undefined;
  /** The values in Fortran order, anew on each call, and how much of the work is done, from 0 to 1. */
  pieces(): Generator<[NumericArray, number]>;
}

function streamSource(file: OpenFile, flags: SourceFlags, kind: Kind): ArraySource {
  const count = file.size() / kind.size;
  if (!Number.isInteger(count)) {
    throw new FortranIOError('SHAPE_MISMATCH', `${file.size()} bytes are not a whole number of ${kind.name} values`);
  }
  function* pieces(): Generator<[NumericArray, number]> {
    const unit = privateUnit(
      file,
      checkedSpecifiers({ access: 'stream', convert: flags.convert ?? convertOfAllUnits() }),
    );
    for (let done = 0; done < count; done += PIECE) {
      yield [unit.read(new ArrayOf(kind, Math.min(PIECE, count - done)))[0] as NumericArray, done / count];
    }
  }
  return { kind, shape: [count], pieces };
}

function recordSource(file: OpenFile, flags: SourceFlags, kind: Kind): ArraySource {
  const countIn = (records: RecordFile, length: number): number =>
    records.within(() => fitLayout([{ kind, count: ASSUMED }], length)[0].count as number);
  const survey = new RecordFile(file, flags);
  let [records, total, first, even] = [0, 0, 0, true];
  for (const length of survey.enter(flags.records)) {
    const count = length % kind.size === 0 ? length / kind.size : countIn(survey, length);
    if (records++ === 0) first = count;
    even &&= count === first;
    total += count;
  }
  if (!even && !flags.shape) {
    throw new FortranIOError(
      'SHAPE_MISMATCH',
      'the records differ in length; choose some with --records, or join them with --shape',
    );
  }
  function* pieces(): Generator<[NumericArray, number]> {
    const source = new RecordFile(file, flags);
    let done = 0;
    for (const length of source.enter(flags.records)) {
      for (const piece of source.pieces(kind, length / kind.size)) {
        done += piece.length / kind.parts;
        yield [piece as NumericArray, done / total];
      }
    }
  }
  return { kind, shape: even && records > 1 ? [first, records] : [total], pieces };
}

function checkCount(count: number, shape: number[], kind: Kind): void {
  if (count === sizeOfShape(shape)) return;
  const reason = `the file holds ${count} ${kind.name} values, but shape ${shape.join(',')} needs ${sizeOfShape(shape)}`;
  throw new FortranIOError('SHAPE_MISMATCH', reason);
}

export function openSource(file: OpenFile, form: ArrayForm, flags: SourceFlags): ArraySource {
  const { type, shape } = flags;
  if (form === 'text') return { kind: type ?? REAL64, shape, pieces: textPieces(file, flags, type ?? REAL64) };
  let source: ArraySource;
  if (form === 'netcdf' || form === 'npy') source = describedSource(file, form, flags);
  else if (type) source = (form === 'stream' ? streamSource : recordSource)(file, flags, type);
  else throw new Error(`${form} files do not say what type their values have; give one, as in --type real32`);
  if (shape) checkCount(sizeOfShape(source.shape as number[]), shape, source.kind);
  return { ...source, shape: shape ?? source.shape };
}

export function shapeOf(source: ArraySource): number[] {
  if (source.shape) return source.shape;
  let count = 0;
  for (const [piece] of source.pieces()) count += piece.length / source.kind.parts;
  return [count];
}
