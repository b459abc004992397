import { listWidth } from '../edit/resolve.js';
import { describe } from '../errors/arguments.js';
import { located } from '../errors/errors.js';
import { programOf } from '../format/parse-format.js';
import { netcdfHeaderAndTrailer } from '../netcdf/single-variable.js';
import { npyHeaderAndTrailer } from '../npy/header.js';
import type { Replacement } from '../storage/file-system.js';
import { replaceFile } from '../storage/files.js';
import { host } from '../storage/host.js';
import { fileNameOf } from '../storage/source.js';
import type { HeaderAndTrailer } from '../transfer/unformatted/stored-array.js';
import { Tagged } from '../types/items.js';
import { Category, type Kind, kindOfArray, type NumericArray } from '../types/kinds.js';
import { checkedShape, sizeOfShape } from '../types/shape.js';
import { isStrided, type StridedArray } from '../types/strided.js';
import { real64 } from '../types/types.js';
import { privateUnit } from '../unit/internal.js';
import { conflict, isLittleEndian } from '../unit/options.js';
import { LentArrays } from '../unit/statements/lent-arrays.js';
import type { ConnectedUnit } from '../unit/unit.js';
import {
  type ArrayForm,
  checkedArrayOptions,
  type DescribedForm,
  isDescribed,
  specifiersFor,
  type WriteArrayOptions,
} from './options.js';

type Writable = NumericArray | Tagged | StridedArray<NumericArray> | Nested;
type Nested = readonly (number | Nested)[];

interface Source {
  readonly item: unknown;
  readonly kind: Kind;
  readonly shape: readonly number[];
}

function sourceOf(array: unknown, as: ArrayForm): Source {
  // Text has no kinds to get wrong.
  const item = Array.isArray(array) && as === 'text' ? real64(array) : array;
  if (item instanceof Tagged && item.isArray && item.kind.TypedArray) {
    return { item, kind: item.kind, shape: [(item.value as NumericArray).length / item.kind.parts] };
  }
  const kind = kindOfArray(isStrided(item) ? item.data : item);
  if (kind) return { item, kind, shape: isStrided(item) ? checkedShape(item.shape) : [(item as NumericArray).length] };
  throw new TypeError(
    `writeArray takes a typed array, { data, shape }, or numbers tagged with their type, as in real64([1, 2]); got ${describe(array)}`,
  );
}

const FORM_BY_EXTENSION: Record<string, ArrayForm> = { txt: 'text', nc: 'netcdf', npy: 'npy' };

/** @internal The form that a file of this name is written in. */
export function formOfName(path: string): ArrayForm {
  return FORM_BY_EXTENSION[/\.(txt|nc|npy) *$/i.exec(path)?.[1].toLowerCase() ?? ''] ?? 'unformatted';
}

/** @internal What makes a NetCDF or .npy file of an array's bare values. */
export function headerAndTrailerOf(
  as: DescribedForm,
  kind: Kind,
  shape: readonly number[],
  { convert, variable }: WriteArrayOptions = {},
): HeaderAndTrailer {
  const littleEndian = isLittleEndian(convert);
  if (as === 'npy') return npyHeaderAndTrailer(kind, shape, littleEndian);
  if (littleEndian) throw conflict('NetCDF is always big-endian; leave convert out');
  return netcdfHeaderAndTrailer(kind, shape, variable);
}

/** @internal Enough digits to bring back every bit, a blank before every value, and a line for each run of the first extent. */
export function defaultFormat({ part, parts }: Kind, shape: readonly number[], decimal: unknown): string {
  const field =
    part.category === Category.Integer ? `I${listWidth(part) + 1}` : part.size === 4 ? 'ES16.8' : 'ES25.16E3';
  const count = shape.length > 1 ? Math.max(shape[0], 1) : 1;
  return `(${count < 2 ** 31 ? count : '*'}(${parts === 1 ? field : `' (',${field},'${decimal === 'comma' ? ';' : ','}',${field},')'`}))`;
}

/** One array on its way to a file that appears whole or not at all. */
class Dump {
  readonly items: unknown[];
  readonly unit: ConnectedUnit;
  readonly replacement: Replacement;
  private readonly options: WriteArrayOptions;
  private readonly headerAndTrailer: HeaderAndTrailer | undefined;
  private readonly kind: Kind;
  private readonly total: number;
  private done = 0;

  constructor(path: string, array: unknown, given: WriteArrayOptions) {
    const options = checkedArrayOptions('writeArray', given, ['maxSubrecord']);
    const as = options.as ?? formOfName(path);
    const source = sourceOf(array, as);
    const shape = options.shape ?? source.shape;
    const count = sizeOfShape(source.shape);
    if (sizeOfShape(shape) !== count) {
      throw new RangeError(
        `shape [${shape.join(', ')}] has ${sizeOfShape(shape)} elements, but the array has ${count}`,
      );
    }
    this.headerAndTrailer = isDescribed(as) ? headerAndTrailerOf(as, source.kind, shape, options) : undefined;
    const order = this.headerAndTrailer?.littleEndian ? 'little_endian' : 'big_endian';
    const specifiers = specifiersFor(as, this.headerAndTrailer ? { ...options, convert: order } : options);
    if (options.fmt !== undefined && options.fmt !== '*') programOf(options.fmt);
    options.signal?.throwIfAborted();
    this.options = options;
    this.kind = source.kind;
    this.total = count * source.kind.size;
    this.items =
      as === 'text'
        ? [options.fmt ?? defaultFormat(source.kind, shape, specifiers.modes.decimal), source.item]
        : [source.item];
    this.replacement = replaceFile(path, options.signal);
    this.unit = privateUnit(this.replacement.file, specifiers);
  }

  enclose(part: 'header' | 'trailer'): void {
    if (this.headerAndTrailer?.[part].length) this.unit.write(this.headerAndTrailer[part]);
  }

  /** On a pipe, even these few bytes may have to wait. */
  async encloseAsync(part: 'header' | 'trailer'): Promise<void> {
    if (this.headerAndTrailer?.[part].length) await this.unit.writeAsync(this.headerAndTrailer[part]);
  }

  readonly advance = (values: number): void => {
    this.done += values * this.kind.size;
    if (this.done < this.total) this.options.onProgress?.({ done: this.done, total: this.total });
    this.options.signal?.throwIfAborted();
  };

  /** The last report comes while the old file is still there, so that an abort from it is still in time. */
  finish(): void {
    this.unit.flush();
    this.unit.position.file.release();
    this.options.onProgress?.({ done: this.total, total: this.total });
    this.options.signal?.throwIfAborted();
  }
}

function abandon(dump: Dump | undefined, error: unknown, file: string): unknown {
  dump?.replacement.discard();
  return located(error, { file });
}

/** Writes an array as one WRITE statement would, and keeps the event loop free. Leave the array unchanged meanwhile. */
export async function writeArray(file: string | URL, array: Writable, options: WriteArrayOptions = {}): Promise<void> {
  // In an exit handler there is no later turn in which to go on.
  if (host.isExiting()) return writeArraySync(file, array, options);
  const path = fileNameOf(file);
  let dump: Dump | undefined;
  try {
    dump = new Dump(path, array, options);
    const lent = new LentArrays(dump.items);
    await dump.encloseAsync('header');
    await dump.unit.writing.runAsync(dump.items, lent, dump.advance);
    await dump.encloseAsync('trailer');
    await dump.unit.position.file.flushAsync();
    dump.finish();
    await dump.replacement.commitAsync();
  } catch (error) {
    throw abandon(dump, error, path);
  }
}

/** `writeArray`, blocking. */
export function writeArraySync(file: string | URL, array: Writable, options: WriteArrayOptions = {}): void {
  const path = fileNameOf(file);
  let dump: Dump | undefined;
  try {
    dump = new Dump(path, array, options);
    dump.enclose('header');
    dump.unit.writing.runInSlices(dump.items, new LentArrays(dump.items), dump.advance);
    dump.enclose('trailer');
    dump.finish();
    dump.replacement.commit();
  } catch (error) {
    throw abandon(dump, error, path);
  }
}
