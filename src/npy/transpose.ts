// A C-order array in Fortran order, in bounded memory. Taking its columns one after another would read the whole
// file for each few of them, so it goes by tiles, which have long runs in both orders.

import { HOST_IS_LITTLE_ENDIAN } from '../settings/byte-order.js';
import type { OpenFile } from '../storage/open-file.js';
import { type Axis, type Slab, slabOf, writeSlab } from '../storage/slab.js';
import { readElements, type StoredArray } from '../transfer/unformatted/stored-array.js';
import { bytesOf, type Kind, type NumericArray } from '../types/kinds.js';
import { sizeOfShape } from '../types/shape.js';
import { cStride, fortranStride } from '../types/strided.js';

/** A tile grows until it has this many bytes, and ends with no more than a few times as many. */
const TILE_BYTES = 1 << 21;

/** The least extents that give `run` consecutive elements, if the first is the fastest. */
function extentsFor(shape: readonly number[], run: number): number[] {
  const strides = fortranStride(shape);
  return shape.map((extent, axis) => Math.min(extent, Math.ceil(run / strides[axis])));
}

function tileOf(shape: readonly number[], kind: Kind): number[] {
  for (let run = 1; ; run *= 2) {
    const inC = extentsFor(shape.toReversed(), run).reverse();
    const tile = extentsFor(shape, run).map((extent, axis) => Math.max(extent, inC[axis]));
    if (sizeOfShape(tile) >= Math.min(sizeOfShape(shape), TILE_BYTES / kind.size)) return tile;
  }
}

/** `values` are in C order. */
function inFortranOrder(values: NumericArray, shape: readonly number[], kind: Kind): NumericArray {
  const { parts } = kind;
  const result = kind.allocate(values.length / parts) as NumericArray;
  const steps = cStride(shape).map((stride) => stride * parts);
  let to = 0;
  const copy = (axis: number, from: number): void => {
    for (let i = 0, at = from; i < shape[axis]; i++, at += steps[axis]) {
      if (axis > 0) copy(axis - 1, at);
      else for (let part = 0; part < parts; part++) result[to++] = values[at + part];
    }
  };
  copy(shape.length - 1, 0);
  return result;
}

/** All the values of a C-order array, in Fortran order. */
export function readTransposed(file: OpenFile, array: StoredArray): NumericArray {
  return inFortranOrder(readElements(file, array, 0, sizeOfShape(array.shape)), array.shape, array.kind);
}

/** Writes a C-order array that has values to `target` in Fortran order, and describes that copy. */
export function copyTransposed(file: OpenFile, array: StoredArray, target: OpenFile): StoredArray {
  const { shape, kind } = array;
  const tile = tileOf(shape, kind);
  const tiles = shape.map((extent, axis) => Math.ceil(extent / tile[axis]));
  const tileStrides = cStride(tiles);
  for (let index = 0; index < sizeOfShape(tiles); index++) {
    const start = tiles.map((count, axis) => (Math.floor(index / tileStrides[axis]) % count) * tile[axis]);
    const counts = tile.map((extent, axis) => Math.min(extent, shape[axis] - start[axis]));
    const place = (offset: number, strides: readonly number[], order: (axes: Axis[]) => Axis[]): Slab => {
      const axes = counts.map((count, axis) => ({ count, step: strides[axis] * kind.size }));
      const first = axes.reduce((sum, { step }, axis) => sum + step * start[axis], offset);
      return slabOf(first, kind.size, order(axes));
    };
    const slab = place(array.slab.offset, cStride(shape), (axes) => axes.reverse());
    const values = readTransposed(file, { ...array, shape: counts, slab });
    const destination = place(0, fortranStride(shape), (axes) => axes);
    writeSlab(target, destination, 0, bytesOf(values, 0, values.length));
  }
  return { ...array, fortranOrder: true, littleEndian: HOST_IS_LITTLE_ENDIAN, slab: { ...array.slab, offset: 0 } };
}
