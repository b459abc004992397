import type { MarkedFraming } from '../records/marked-framing.js';
import type { TextFraming } from '../records/text-framing.js';
import type { OpenFile } from '../storage/open-file.js';
import { resuming } from '../storage/read-buffer.js';
import { fetchAll, fetchAllAsync } from '../storage/slab.js';
import { PIECE } from '../transfer/stored-array.js';
import { describe, sizeOfShape, wholeNumber } from '../types/arguments.js';
import { FortranIOError } from '../types/errors.js';
import { WholeFile } from '../types/items.js';
import { type Kind, type NumericArray, REAL64 } from '../types/kinds.js';
import { fortranStride } from '../types/strided.js';
import { kindOfType } from '../types/types.js';
import { privateUnit } from '../unit/internal.js';
import type { ConnectedUnit } from '../unit/unit.js';
import { loadDescribed } from './described-array.js';
import { detectForm } from './detect-form.js';
import { JoinedRecords } from './joined-records.js';
import {
  type ArrayForm,
  checkedArrayOptions,
  isDescribed,
  type LoadedArray,
  type ReadArrayOptions,
  specifiersFor,
} from './options.js';

function checkedKind(type: unknown): Kind | undefined {
  const kind = kindOfType(type);
  if (type === undefined || kind?.TypedArray) return kind;
  throw new TypeError(
    `type must be an integer, real or complex type, such as real32; got ${kind?.name ?? describe(type)}`,
  );
}

/** One file on its way to an array. The whole file must be the array, so that a wrong type or shape shows. */
class Load {
  readonly unit: ConnectedUnit;
  readonly records: JoinedRecords | undefined;
  private readonly kind: Kind;
  private readonly count: number | undefined;
  private readonly size: number;

  constructor(
    file: OpenFile,
    private readonly as: ArrayForm,
    private readonly options: ReadArrayOptions<unknown>,
  ) {
    const given = checkedKind(options.type);
    this.kind = given ?? REAL64;
    this.count = options.shape && sizeOfShape(options.shape);
    this.size = file.seekable ? file.size() : 0;
    const length = byteLength(options);
    if (!given && this.as !== 'text') {
      throw new TypeError(`${this.as} files do not say what type their values have; pass one, as in { type: real32 }`);
    }
    if (this.as === 'stream' && file.seekable && length !== undefined && length !== this.size) {
      throw this.mismatch(this.size / this.kind.size);
    }
    this.unit = privateUnit(file, specifiersFor(this.as, options));
    const { framing, file: buffered } = this.unit.position;
    this.records =
      this.as === 'unformatted' ? new JoinedRecords(framing as MarkedFraming, this.kind, this.count) : undefined;
    buffered.input.beforeFetch = () => {
      options.signal?.throwIfAborted();
      const done = buffered.position;
      if (done > 0 && (done < this.size || !file.seekable)) options.onProgress?.({ done, total: this.size });
      options.signal?.throwIfAborted();
    };
  }

  skipLines(): void {
    const { framing } = this.unit.position;
    const wanted = this.options.skipLines ?? 0;
    if (wanted === 0) return;
    (framing as TextFraming).skipRecords(wanted - framing.counter.passed);
    const { passed } = framing.counter;
    if (passed < wanted)
      throw new FortranIOError('END_OF_FILE', `skipLines is ${wanted}, but the file has ${passed} lines`);
  }

  joinRecords(): unknown {
    try {
      return this.records?.proceed();
    } catch (error) {
      throw this.unit.named(error);
    }
  }

  /** The arguments of the READ that takes all of a text or stream file. */
  get targets(): unknown[] {
    const { count, kind, size } = this;
    const target = new WholeFile(kind, count === undefined ? undefined : Math.min(count, size || count));
    return this.as === 'text' ? [this.options.fmt ?? '*', target] : [target];
  }

  result<Data>(values: unknown): LoadedArray<Data> {
    const { options, size, records } = this;
    this.unit.position.file.release();
    const count = (values as NumericArray).length / this.kind.parts;
    if (count !== (this.count ?? Math.floor(count))) throw this.mismatch(count);
    const recordCount = this.unit.position.framing.counter.passed;
    const found = records && recordCount > 1 ? [records.rowLength as number, recordCount] : [count];
    const shape = [...(options.shape ?? found)];
    options.onProgress?.({ done: size || this.unit.position.file.position, total: size });
    options.signal?.throwIfAborted();
    return { data: values as Data, shape, stride: fortranStride(shape) };
  }

  private mismatch(found: number): FortranIOError {
    const { kind, count, options, as } = this;
    const held =
      as === 'text' ? `${found} values` : `${found * kind.size} bytes of data, or ${found} ${kind.name} values`;
    const needed = options.shape ? `shape [${options.shape.join(', ')}] needs ${count}` : 'that is no whole number';
    const short = count !== undefined && found < count;
    const doubled = as === 'text' && found === 2 * (count ?? 0) && options.decimal === undefined;
    const otherwise = doubled ? "pass decimal: 'comma' if it has decimal commas" : 'read a part with open';
    const advice = `check the shape and type, or ${short ? 'the file was cut short' : otherwise}`;
    return new FortranIOError(
      short ? 'END_OF_FILE' : 'SHAPE_MISMATCH',
      `the file holds ${held}, but ${needed}; ${advice}`,
    );
  }
}

export function checkedReadOptions(given: ReadArrayOptions<unknown>): ReadArrayOptions<unknown> {
  const options = checkedArrayOptions('readArray', given, ['type', 'skipLines', 'overflow']);
  wholeNumber('skipLines', options.skipLines ?? 0, 0);
  checkedKind(options.type);
  options.signal?.throwIfAborted();
  return options;
}

/** The bytes of the array, if the options tell. */
function byteLength({ type, shape }: ReadArrayOptions<unknown>): number | undefined {
  const kind = checkedKind(type);
  return kind && shape && sizeOfShape(shape) * kind.size;
}

function formOf(file: OpenFile, options: ReadArrayOptions<unknown>): ArrayForm {
  const { littleEndian, recordMarker: size } = specifiersFor('unformatted', options);
  const valueSize = checkedKind(options.type)?.part.size ?? 1;
  return options.as ?? detectForm(file, { littleEndian, size }, valueSize, byteLength(options));
}

export async function loadAsync(opened: OpenFile, options: ReadArrayOptions<unknown>): Promise<LoadedArray<unknown>> {
  const as = formOf(opened, options);
  if (isDescribed(as))
    return await fetchAllAsync(opened, loadDescribed(opened, as, checkedKind(options.type), options));
  const load = new Load(opened, as, options);
  const { unit, records } = load;
  if (records) return load.result(await resuming(unit.position.file.input, () => load.joinRecords()));
  await resuming(unit.position.file.input, () => load.skipLines());
  return load.result((await unit.readAsync(...load.targets))[0]);
}

export function loadSync(opened: OpenFile, options: ReadArrayOptions<unknown>): LoadedArray<unknown> {
  const as = formOf(opened, options);
  if (isDescribed(as)) return fetchAll(opened, loadDescribed(opened, as, checkedKind(options.type), options, PIECE));
  const load = new Load(opened, as, options);
  load.skipLines();
  return load.result(load.records ? load.joinRecords() : load.unit.read(...load.targets)[0]);
}
