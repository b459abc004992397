// Arrays whose type and place a file's header gives, as in NetCDF and .npy.

import { FortranIOError } from '../../errors/errors.js';
import { kernels } from '../../kernels/backend.js';
import { HOST_IS_LITTLE_ENDIAN } from '../../settings/byte-order.js';
import type { OpenFile } from '../../storage/open-file.js';
import { endOf, type Fetching, fetchAll, fetchSlab, type Slab } from '../../storage/slab.js';
import { bytesOf, type Kind, type NumericArray } from '../../types/kinds.js';
import { allocate } from '../destination.js';

/** Small enough to stay in a core's cache between a transfer and its swap. */
export const PIECE = 1 << 18;

export interface StoredArray {
  /** The variable's name, in a format that has names. */
  readonly name: string | undefined;
  /** What the values are read as. */
  readonly kind: Kind;
  /** The kind's name, or 'char' or 'bool' for bytes that are no numbers. */
  readonly typeName: string;
  /** As `readArray` gives it. */
  readonly shape: readonly number[];
  /** Whether the first extent varies fastest in the file; else the last does. */
  readonly fortranOrder: boolean;
  readonly littleEndian: boolean;
  readonly slab: Slab;
}

/** What goes before and after an array's bare values, in Fortran order, to make a file of them. */
export interface HeaderAndTrailer {
  readonly header: Uint8Array;
  readonly littleEndian: boolean;
  readonly trailer: Uint8Array;
}

/** Turns values from one byte order to the machine's, or back, in place. */
export function reorder(bytes: Uint8Array, { part }: Kind, littleEndian: boolean): void {
  if (part.size > 1 && littleEndian !== HOST_IS_LITTLE_ENDIAN) kernels.swapBytes(bytes, bytes, 0, part.size);
}

function cutShort({ name, slab }: StoredArray, size: number): FortranIOError {
  const what = name === undefined ? 'its array' : `the data of '${name}'`;
  const reason = `the file ends after ${size} bytes, but ${what} runs to byte ${endOf(slab)}; it was cut short`;
  return new FortranIOError('TRUNCATED_RECORD', reason, { offset: size });
}

/** Comes before any allocation, so that a damaged header cannot ask for memory that the file could not fill. */
export function checkPresent(file: OpenFile, array: StoredArray): void {
  const size = file.seekable ? file.size() : Number.POSITIVE_INFINITY;
  if (size < endOf(array.slab)) throw cutShort(array, size);
}

export function newValues(kind: Kind, count: number): NumericArray {
  return allocate(kind, count) as NumericArray;
}

/** Fills `target` with the elements from `from` on, in the file's order. */
export function* fetchElements(array: StoredArray, from: number, target: NumericArray, piece = PIECE): Fetching {
  const { kind } = array;
  const most = piece / kind.part.size;
  for (let done = 0; done < target.length; done += most) {
    const bytes = bytesOf(target, done, Math.min(target.length, done + most));
    const end = yield* fetchSlab(array.slab, from * kind.size + done * kind.part.size, bytes);
    if (end !== undefined) throw cutShort(array, end);
    reorder(bytes, kind, array.littleEndian);
  }
}

/** Elements `from` up to `from + count`, in the file's order. They must lie within the array. */
export function readElements(file: OpenFile, array: StoredArray, from: number, count: number): NumericArray {
  const values = newValues(array.kind, count);
  fetchAll(file, fetchElements(array, from, values));
  return values;
}
