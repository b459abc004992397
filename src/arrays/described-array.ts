// Loading from the forms whose header gives the type and the shape.

import { FortranIOError } from '../errors/errors.js';
import { storedVariable } from '../netcdf/variables.js';
import { fetchNpyHeader } from '../npy/header.js';
import type { OpenFile } from '../storage/open-file.js';
import { type Fetching, fetchAll, offsetIn } from '../storage/slab.js';
import { checkPresent, fetchElements, newValues, type StoredArray } from '../transfer/unformatted/stored-array.js';
import { Category, type Kind, type NumericArray } from '../types/kinds.js';
import { sizeOfShape } from '../types/shape.js';
import { cStride, fortranStride } from '../types/strided.js';
import type { DescribedForm, LoadedArray, ReadArrayOptions } from './options.js';

/** Bytes between progress reports, and between turns of the event loop. */
const SLICE = 1 << 22;

/** The type, shape and place of the array in a NetCDF or .npy file. None of its values are read. */
export function describedArray(file: OpenFile, as: DescribedForm, variable?: string): StoredArray {
  return as === 'npy' ? fetchAll(file, fetchNpyHeader(file)) : storedVariable(file, variable);
}

/** A given shape must be the file's, but for extents of 1. A file of one dimension takes any shape of its size. */
function agreedShape({ shape }: StoredArray, given: readonly number[] | undefined): number[] {
  if (!given) return [...shape];
  const [held, wanted] = [shape, given].map((extents) => extents.filter((extent) => extent !== 1));
  if (`${held}` === `${wanted}` || (held.length === 1 && held[0] === sizeOfShape(given))) return [...given];
  const reason = `the file holds shape [${shape.join(', ')}], not [${given.join(', ')}]; leave shape out to take the file's`;
  throw new FortranIOError('SHAPE_MISMATCH', reason);
}

function mismatch({ typeName }: StoredArray, kind: Kind, why: string, element?: number): FortranIOError {
  const reason = `the file holds ${typeName}, and ${kind.name} cannot hold ${why}; leave type out to take the file's`;
  return new FortranIOError('TYPE_MISMATCH', reason, { element });
}

/** Copies values to an array of another kind, and returns the index of the first that would change, or -1. */
export function convertExactly(source: NumericArray, target: NumericArray, { category, size }: Kind): number {
  const wide = category === Category.Integer && size === 8;
  for (let i = 0; i < source.length; i++) {
    const value = source[i];
    if (wide && typeof value === 'number' && !Number.isInteger(value)) return i;
    target[i] = wide ? BigInt(value) : Number(value);
    // Unlike ===, these compare a number with a bigint by value, and let NaN pass as itself.
    const held = target[i];
    if (held < value || held > value || Number.isNaN(held) !== Number.isNaN(value)) return i;
  }
  return -1;
}

/** Fills `target` with the array's `values` from element `from` on, unless `kind` would change one. */
export function convertValues(
  array: StoredArray,
  from: number,
  values: NumericArray,
  kind: Kind,
  target: NumericArray,
): void {
  const changed = convertExactly(values, target, kind.part);
  if (changed >= 0)
    throw mismatch(array, kind, `${values[changed]} exactly`, from + Math.floor(changed / kind.parts) + 1);
}

/** The kind to load an array as. */
export function kindToLoad(array: StoredArray, given: Kind = array.kind): Kind {
  if (given.parts !== array.kind.parts) throw mismatch(array, given, 'them as they are');
  return given;
}

/** `piece` is the most bytes to ask for at once. */
export function* loadDescribed(
  file: OpenFile,
  as: DescribedForm,
  given: Kind | undefined,
  { variable, shape: wanted, signal, onProgress }: ReadArrayOptions<unknown>,
  piece: number = SLICE,
): Fetching<LoadedArray<NumericArray>> {
  // A pipe's header may have to be waited for.
  const array = as === 'npy' ? yield* fetchNpyHeader(file) : describedArray(file, as, variable);
  const { slab, kind: held } = array;
  const shape = agreedShape(array, wanted);
  const kind = kindToLoad(array, given);
  checkPresent(file, array);
  const total = file.seekable ? file.size() : 0;
  const count = sizeOfShape(shape);
  const step = kind === held ? SLICE / held.size : 1 << 16;
  // A pipe has no size to check the header against, so there the array grows as the values come.
  let data = newValues(kind, file.seekable ? count : Math.min(count, step));
  const staging = kind === held ? undefined : newValues(held, Math.min(count, step));
  for (let from = 0; from < count; from += step) {
    if (from > 0) onProgress?.({ done: offsetIn(slab, from * held.size), total });
    signal?.throwIfAborted();
    if (from * kind.parts === data.length) {
      const larger = newValues(kind, Math.min(count, 4 * from));
      larger.set(data as never);
      data = larger;
    }
    const target = data.subarray(from * kind.parts, (from + step) * kind.parts);
    const values = staging?.subarray(0, target.length) ?? target;
    yield* fetchElements(array, from, values, piece);
    if (staging) convertValues(array, from, values, kind, target);
  }
  onProgress?.({ done: total || slab.offset + slab.run, total });
  signal?.throwIfAborted();
  const inFortranOrder = array.fortranOrder || (wanted && array.shape.filter((extent) => extent !== 1).length < 2);
  return { data, shape, stride: inFortranOrder ? fortranStride(shape) : cStride(shape) };
}
