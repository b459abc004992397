import type { Envelope } from '../transfer/stored-array.js';
import type { Kind } from '../types/kinds.js';
import { define } from './define.js';
import { typeOfKind } from './external-types.js';
import { fillBytes, paddingOf } from './header.js';

/** A file of one variable. `shape` is in Fortran's order, so `[nx, ny]` has the dimensions `(y, x)`. */
export function netcdfEnvelope(kind: Kind, shape: readonly number[], name = 'data'): Envelope {
  const type = typeOfKind('the array', kind).name;
  if (shape.slice(0, -1).includes(0)) {
    throw new RangeError(`in NetCDF only the last extent can be 0; got shape [${shape.join(', ')}]`);
  }
  const lengths = shape.map((extent, axis) => ['xyz'[axis] ?? `dim${axis + 1}`, extent || 'unlimited'] as const);
  const dimensions = lengths.map(([dimension]) => dimension).reverse();
  const { header, bytes } = define({
    dimensions: Object.fromEntries(lengths),
    variables: { [name]: { type, dimensions } },
  });
  const [variable] = header.variables;
  return { head: bytes, littleEndian: false, tail: fillBytes(variable, paddingOf(header, variable)) };
}
