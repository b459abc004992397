import type { HeaderAndTrailer } from '../transfer/unformatted/stored-array.js';
import type { Kind } from '../types/kinds.js';
import { define, type Layout, layoutOf } from './header/define.js';
import { type ExternalType, typeOfKind } from './header/external-types.js';
import { type Attribute, type Dimension, fillBytes, newVariable, paddingOf } from './header/header.js';

const UNNAMED = 'data';

/** What a copy of a variable takes from its file. */
export interface Description {
  readonly type: ExternalType;
  readonly attributes: readonly Attribute[];
  readonly globalAttributes: readonly Attribute[];
  /** Slowest first. Undefined if the copy has another shape. */
  readonly dimensionNames: readonly string[] | undefined;
}

function headerAndTrailerFrom({ header, bytes }: Layout): HeaderAndTrailer {
  const [variable] = header.variables;
  return { header: bytes, littleEndian: false, trailer: fillBytes(variable, paddingOf(header, variable)) };
}

function axisName(axis: number): string {
  return 'xyz'[axis] ?? `dim${axis + 1}`;
}

/** A file of one variable. `shape` is in Fortran's order, so `[nx, ny]` has the dimensions `(y, x)`. */
export function netcdfHeaderAndTrailer(kind: Kind, shape: readonly number[], name = UNNAMED): HeaderAndTrailer {
  const type = typeOfKind('the array', kind).name;
  if (shape.slice(0, -1).includes(0)) {
    throw new RangeError(`in NetCDF only the last extent can be 0; got shape [${shape.join(', ')}]`);
  }
  const lengths = shape.map((extent, axis) => [axisName(axis), extent || 'unlimited'] as const);
  const dimensions = lengths.map(([dimension]) => dimension).reverse();
  return headerAndTrailerFrom(
    define({ dimensions: Object.fromEntries(lengths), variables: { [name]: { type, dimensions } } }),
  );
}

/** The same for a copy. Its names and attributes go in as they are, even those that a definition would refuse. */
export function copiedHeaderAndTrailer(
  description: Description,
  shape: readonly number[],
  name = UNNAMED,
): HeaderAndTrailer {
  const { type, attributes, globalAttributes, dimensionNames } = description;
  const names = dimensionNames ?? shape.map((_, axis) => axisName(axis)).reverse();
  // A variable may use a dimension twice.
  const known = new Map(names.map((each, axis) => [each, { name: each, length: shape[shape.length - 1 - axis] }]));
  const dimensions = names.map((each) => known.get(each) as Dimension);
  const variables = [newVariable({ name, type, dimensions, attributes, begin: 0 })];
  return headerAndTrailerFrom(layoutOf({ dimensions: [...known.values()], attributes: globalAttributes, variables }));
}
