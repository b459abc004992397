// NetCDF variables and .npy arrays, a piece at a time and in Fortran order.
import { convertValues, describedArray, kindToLoad } from '../../arrays/described-array.js';
import type { OpenFile } from '../../storage/open-file.js';
import { slabOf } from '../../storage/slab.js';
import { checkPresent, readElements, type StoredArray } from '../../transfer/stored-array.js';
import { sizeOfShape } from '../../types/arguments.js';
import type { NumericArray } from '../../types/kinds.js';
import { cStride } from '../../types/strided.js';
import type { ArraySource } from './array-source.js';
import type { SourceFlags } from './flags.js';
import { remarkOnPacking } from './netcdf-attributes.js';

const PIECE = 1 << 16;
const TRANSPOSED_BYTES = 1 << 24;

function* inFileOrder(file: OpenFile, array: StoredArray): Generator<NumericArray> {
  const count = sizeOfShape(array.shape);
  for (let from = 0; from < count; from += PIECE) yield readElements(file, array, from, Math.min(PIECE, count - from));
}

/** A C-order array's last extent is the fastest in the file, and the slowest in the result. So it goes by blocks of that. */
function* transposed(file: OpenFile, array: StoredArray): Generator<NumericArray> {
  const { shape, kind } = array;
  const steps = cStride(shape);
  const axes = shape.map((count, axis) => ({ count, step: steps[axis] * kind.size }));
  const { count: last } = axes.pop() as { count: number };
  const others = sizeOfShape(shape.slice(0, -1));
  const block = Math.max(1, Math.floor(TRANSPOSED_BYTES / (others * kind.size)));
  for (let first = 0; first < last; first += block) {
    const width = Math.min(block, last - first);
    const slab = slabOf(array.slab.offset + first * kind.size, kind.size, [{ count: width, step: kind.size }, ...axes]);
    const part = { ...array, slab, shape: [width * others] };
    if (width === 1) {
      yield* inFileOrder(file, part);
      continue;
    }
    const values = readElements(file, part, 0, width * others);
    for (let column = 0; column < width; column++) {
      const piece = kind.allocate(others) as NumericArray;
      for (let i = 0; i < piece.length; i++) {
        piece[i] = values[(Math.floor(i / kind.parts) * width + column) * kind.parts + (i % kind.parts)];
      }
      yield piece;
    }
  }
}

export function describedSource(file: OpenFile, form: 'netcdf' | 'npy', { variable, type }: SourceFlags): ArraySource {
  const array = describedArray(file, form, variable);
  const { shape } = array;
  const kind = kindToLoad(array, type);
  checkPresent(file, array);
  if (form === 'netcdf') remarkOnPacking(file, variable);
  const total = sizeOfShape(shape) * kind.parts;
  function* pieces(): Generator<[NumericArray, number]> {
    let done = 0;
    for (const piece of (array.fortranOrder || shape.length < 2 || total === 0 ? inFileOrder : transposed)(
      file,
      array,
    )) {
      const values = kind === array.kind ? piece : (kind.allocate(piece.length / kind.parts) as NumericArray);
      if (values !== piece) convertValues(array, done / kind.parts, piece, kind, values);
      done += piece.length;
      yield [values, done / total];
    }
  }
  return { kind, isText: array.typeName === 'char' && kind === array.kind, shape: [...shape], pieces };
}
