import { detectForm } from '../../arrays/detect-form.js';
import { type ArrayForm, convertOfAllUnits, TEXT_NAMES } from '../../arrays/options.js';
import { FortranIOError } from '../../errors/errors.js';
import type { OpenFile } from '../../storage/open-file.js';
import { ArrayOf } from '../../types/items.js';
import { ASSUMED, type Kind, type NumericArray, REAL64 } from '../../types/kinds.js';
import { sizeOfShape } from '../../types/shape.js';
import { privateUnit } from '../../unit/internal.js';
import { checkedSpecifiers, isLittleEndian } from '../../unit/options.js';
import { fitLayout } from '../records/layout.js';
import { RecordFile } from '../records/record-file.js';
import { type ArraySource, PIECE, type Remark, type SourceOptions } from './array-source.js';
import { describedSource } from './described-source.js';
import { textPieces } from './text-source.js';

function streamSource(file: OpenFile, options: SourceOptions, kind: Kind): ArraySource {
  const count = file.size() / kind.size;
  if (!Number.isInteger(count)) {
    throw new FortranIOError('SHAPE_MISMATCH', `${file.size()} bytes are not a whole number of ${kind.name} values`);
  }
  function* pieces(): Generator<[NumericArray, number]> {
    const unit = privateUnit(
      file,
      checkedSpecifiers({ access: 'stream', convert: options.convert ?? convertOfAllUnits() }),
    );
    for (let done = 0; done < count; done += PIECE) {
      yield [unit.read(new ArrayOf(kind, Math.min(PIECE, count - done)))[0] as NumericArray, done / count];
    }
  }
  return { kind, shape: [count], pieces };
}

function recordSource(file: OpenFile, options: SourceOptions, kind: Kind): ArraySource {
  const countIn = (records: RecordFile, length: number): number =>
    records.within(() => fitLayout([{ kind, count: ASSUMED }], length)[0].count as number);
  const survey = new RecordFile(file, options);
  let [records, total, first, even] = [0, 0, 0, true];
  for (const length of survey.enter(options.records)) {
    const count = length % kind.size === 0 ? length / kind.size : countIn(survey, length);
    if (records++ === 0) first = count;
    even &&= count === first;
    total += count;
  }
  if (!even && !options.shape) {
    throw new FortranIOError(
      'SHAPE_MISMATCH',
      'the records differ in length; choose some with records, or join them with shape',
    );
  }
  function* pieces(): Generator<[NumericArray, number]> {
    const source = new RecordFile(file, options);
    let done = 0;
    for (const length of source.enter(options.records)) {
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

export function openSource(file: OpenFile, form: ArrayForm, options: SourceOptions, remark: Remark): ArraySource {
  const { type, shape } = options;
  if (form === 'text') return { kind: type ?? REAL64, shape, pieces: textPieces(file, options, type ?? REAL64) };
  let source: ArraySource;
  if (form === 'netcdf' || form === 'npy') source = describedSource(file, form, options, remark);
  else if (type) source = (form === 'stream' ? streamSource : recordSource)(file, options, type);
  else throw new Error(`${form} files do not say what type their values have; give one, as in type: real32`);
  if (shape) checkCount(sizeOfShape(source.shape as number[]), shape, source.kind);
  return { ...source, shape: shape ?? source.shape };
}

/** The form that the options imply, or else the bytes. */
export function impliedForm(file: OpenFile, options: SourceOptions): ArrayForm {
  if (TEXT_NAMES.some((name) => options[name] !== undefined)) return 'text';
  if (options.records) return 'unformatted';
  const { type: kind, shape, convert, recordMarker: size } = options;
  return detectForm(file, { kind, shape, size, littleEndian: isLittleEndian(convert) });
}
