import { describe, wholeNumber } from '../errors/arguments.js';

export function checkedShape(shape: unknown): number[] {
  if (!Array.isArray(shape)) throw new TypeError(`shape must be an array of extents; got ${describe(shape)}`);
  return shape.map((extent) => wholeNumber('an extent', extent, 0));
}

export function sizeOfShape(shape: readonly number[]): number {
  return shape.reduce((size, extent) => size * extent, 1);
}
