import type { MarkedFraming } from '../records/marked/marked-framing.js';
import type { OpenFile } from '../storage/open-file.js';
import type { Kind, NumericArray } from '../types/kinds.js';
import { sizeOfShape } from '../types/shape.js';
import { privateUnit } from '../unit/internal.js';
import type { Specifiers } from '../unit/options.js';
import type { ConnectedUnit } from '../unit/unit.js';
import { countMismatch } from './count-mismatch.js';
import { JoinedRecords } from './joined-records.js';
import { convertOfAllUnits, type ReadArrayOptions, specifiersFor } from './options.js';
import { resumable, type Steps } from './steps.js';
import { followProgress, type Loaded, readRest } from './whole-file.js';

type Options = ReadArrayOptions<unknown>;

/** The environment speaks of every file, so one file's own markers are the better evidence. */
export function recordSpecifiers(file: OpenFile, options: Options): Specifiers {
  const specifiers = specifiersFor('unformatted', options);
  return file.seekable && convertOfAllUnits() ? { ...specifiers, littleEndian: undefined } : specifiers;
}

function checkCount(count: number, kind: Kind, { shape }: Options): void {
  if (count === (shape ? sizeOfShape(shape) : Math.floor(count))) return;
  throw countMismatch(count, `${count * kind.size} bytes of data, or ${count} ${kind.name} values`, shape);
}

function finished(unit: ConnectedUnit, data: NumericArray, kind: Kind, options: Options, found?: number[]): Loaded {
  const { file } = unit.position;
  const count = data.length / kind.parts;
  file.release();
  checkCount(count, kind, options);
  return { data, shape: options.shape ?? found ?? [count], bytesRead: file.position };
}

export function* loadStream(file: OpenFile, kind: Kind, options: Options, size: number): Steps<Loaded> {
  const { shape } = options;
  if (shape && file.seekable) checkCount(size / kind.size, kind, options);
  const unit = privateUnit(file, specifiersFor('stream', options));
  followProgress(unit, size, options);
  return finished(unit, yield* readRest(unit, [], kind, shape && sizeOfShape(shape), size), kind, options);
}

export function* loadRecords(file: OpenFile, kind: Kind, options: Options, size: number): Steps<Loaded> {
  const unit = privateUnit(file, recordSpecifiers(file, options));
  const framing = unit.position.framing as MarkedFraming;
  const records = new JoinedRecords(framing, kind, options.shape && sizeOfShape(options.shape));
  followProgress(unit, size, options);
  let data: NumericArray;
  try {
    data = yield* resumable(framing.file.input, () => records.proceed());
  } catch (error) {
    throw unit.named(error);
  }
  const { passed } = framing.counter;
  return finished(unit, data, kind, options, passed > 1 ? [records.rowLength as number, passed] : undefined);
}
