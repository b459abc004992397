import { wholeNumber } from '../errors/arguments.js';
import { kindOfArray, type NumericArray, type Values, viewOf } from './kinds.js';
import { checkedShape, sizeOfShape } from './shape.js';

/** An `ndarray`-style view. Without `stride` its data is taken to be in Fortran order. */
export interface StridedArray<Data = NumericArray | readonly unknown[]> {
  readonly data: Data;
  readonly shape: readonly number[];
  readonly stride?: readonly number[];
  readonly offset?: number;
}

export function isStrided(value: unknown): value is StridedArray {
  if (typeof value !== 'object' || value === null) return false;
  const { data, shape } = value as StridedArray;
  return Array.isArray(shape) && (Array.isArray(data) || kindOfArray(data) !== undefined);
}

export function fortranStride(shape: readonly number[]): number[] {
  return shape.map((_, axis) => sizeOfShape(shape.slice(0, axis)));
}

/** The stride of C's order, in which the last subscript varies fastest. */
export function cStride(shape: readonly number[]): number[] {
  return fortranStride(shape.toReversed()).reverse();
}

function checkedView(array: StridedArray): Required<StridedArray<Values>> {
  const shape = checkedShape(array.shape);
  const stride = array.stride ?? fortranStride(shape);
  const offset = wholeNumber('offset', array.offset ?? 0, 0);
  if (stride.length !== shape.length || !stride.every(Number.isInteger)) {
    throw new RangeError(`stride must have a whole number for each extent of [${shape}]; got [${stride}]`);
  }
  const reach = (toward: (a: number, b: number) => number): number =>
    shape.reduce((index, extent, axis) => index + toward(0, (extent - 1) * stride[axis]), offset);
  if (sizeOfShape(shape) > 0 && (reach(Math.min) < 0 || reach(Math.max) >= array.data.length)) {
    throw new RangeError(
      `shape [${shape}], stride [${stride}] and offset ${offset} reach outside the ${array.data.length} elements of data`,
    );
  }
  return { data: array.data as Values, shape, stride, offset };
}

export function sliceOf(values: Values, from: number, to: number): Values {
  return Array.isArray(values) ? values.slice(from, to) : viewOf(values, from, to);
}

/** The elements in Fortran order, at most `most` at a time. They are copied only if they do not already lie so. */
export function* inFortranOrder(array: StridedArray, most: number): Generator<Values> {
  const { data, shape, stride, offset } = checkedView(array);
  const size = sizeOfShape(shape);
  const contiguous = fortranStride(shape).every((step, axis) => shape[axis] === 1 || step === stride[axis]);
  const subscripts = shape.map(() => 0);
  let index = offset;
  for (let done = 0; done < size; done += most) {
    const count = Math.min(most, size - done);
    if (contiguous) {
      yield sliceOf(data, offset + done, offset + done + count);
      continue;
    }
    const piece = (kindOfArray(data)?.allocate(count) ?? new Array(count)) as unknown[];
    for (let i = 0; i < count; i++) {
      piece[i] = data[index];
      for (let axis = 0; axis < shape.length; axis++) {
        index += stride[axis];
        if (++subscripts[axis] < shape[axis]) break;
        index -= stride[axis] * shape[axis];
        subscripts[axis] = 0;
      }
    }
    yield piece;
  }
}

export function gather(array: StridedArray): Values {
  return inFortranOrder(array, Number.MAX_SAFE_INTEGER).next().value ?? [];
}
