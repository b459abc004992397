// NetCDF variables and .npy arrays, a piece at a time and in Fortran order.

import { convertValues, describedArray, kindToLoad } from '../../arrays/described-array.js';
import { copyTransposed, readTransposed } from '../../npy/transpose.js';
import { scratchFile } from '../../storage/files.js';
import type { OpenFile } from '../../storage/open-file.js';
import { checkPresent, readElements, type StoredArray } from '../../transfer/unformatted/stored-array.js';
import type { NumericArray } from '../../types/kinds.js';
import { sizeOfShape } from '../../types/shape.js';
import { type ArraySource, PIECE, type Remark, type SourceOptions } from './array-source.js';
import { remarkOnStorage } from './netcdf-attributes.js';

const TRANSPOSED_IN_MEMORY = 1 << 24;

function* inFileOrder(file: OpenFile, array: StoredArray): Generator<NumericArray> {
  const count = sizeOfShape(array.shape);
  for (let from = 0; from < count; from += PIECE) yield readElements(file, array, from, Math.min(PIECE, count - from));
}

function* transposed(file: OpenFile, array: StoredArray): Generator<NumericArray> {
  if (array.slab.run <= TRANSPOSED_IN_MEMORY) {
    const values = readTransposed(file, array);
    for (let from = 0; from < values.length; from += PIECE) yield values.subarray(from, from + PIECE);
    return;
  }
  const copy = scratchFile();
  try {
    yield* inFileOrder(copy, copyTransposed(file, array, copy));
  } finally {
    copy.close();
  }
}

export function describedSource(
  file: OpenFile,
  form: 'netcdf' | 'npy',
  { variable, type }: SourceOptions,
  remark: Remark,
): ArraySource {
  const array = describedArray(file, form, variable);
  const { shape } = array;
  const kind = kindToLoad(array, type);
  checkPresent(file, array);
  if (form === 'netcdf') remarkOnStorage(file, variable, remark);
  const total = sizeOfShape(shape) * kind.parts;
  function* pieces(): Generator<[NumericArray, number]> {
    let done = 0;
    for (const piece of (array.fortranOrder || shape.filter((extent) => extent > 1).length < 2 || total === 0
      ? inFileOrder
      : transposed)(file, array)) {
      const values = kind === array.kind ? piece : (kind.allocate(piece.length / kind.parts) as NumericArray);
      if (values !== piece) convertValues(array, done / kind.parts, piece, kind, values);
      done += piece.length;
      yield [values, done / total];
    }
  }
  return { kind, isText: array.typeName === 'char' && kind === array.kind, shape: [...shape], pieces };
}
