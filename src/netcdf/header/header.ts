// A NetCDF header: what it says, how it is read and written, and where that puts the data.
// The terms are those of Unidata's format specification.
import { type Axis, type Slab, slabOf } from '../../storage/slab.js';
import { reorder, type StoredArray } from '../../transfer/unformatted/stored-array.js';
import { bytesOf, type NumericArray } from '../../types/kinds.js';
import { sizeOfShape } from '../../types/shape.js';
import type { ExternalType } from './external-types.js';

export type Version = 1 | 2 | 5;

export const enum Tag {
  Absent = 0,
  Dimensions = 10,
  Variables = 11,
  Attributes = 12,
}

export const RECORD_COUNT_OFFSET = 4;
/** Far beyond any real header, yet quick to read and to hold. */
export const LARGEST_HEADER = 1 << 26;
export const MOST_DIMENSIONS = 1024;
/** Dimensions, attributes and variables in all. Each takes many times its bytes in memory. */
export const MOST_ENTRIES = 1 << 20;

export interface Dimension {
  readonly name: string;
  /** 0 for the unlimited dimension. */
  readonly length: number;
}

export interface Attribute {
  readonly name: string;
  readonly type: ExternalType;
  readonly values: NumericArray;
}

export interface Variable {
  readonly name: string;
  readonly type: ExternalType;
  readonly dimensions: readonly Dimension[];
  readonly attributes: readonly Attribute[];
  readonly isRecord: boolean;
  /** Bytes without padding: in all, or in each record. The header's `vsize` is not used, as it can overflow. */
  readonly size: number;
  readonly fillValue: number | bigint;
  begin: number;
}

export interface Header {
  readonly version: Version;
  readonly dimensions: readonly Dimension[];
  readonly attributes: readonly Attribute[];
  readonly variables: readonly Variable[];
  readonly variablesByName: ReadonlyMap<string, Variable>;
  readonly recordVariables: readonly Variable[];
  readonly recordSize: number;
}

export function padded(size: number): number {
  return 4 * Math.ceil(size / 4);
}

export function newVariable(parts: Omit<Variable, 'isRecord' | 'size' | 'fillValue'>): Variable {
  const lengths = parts.dimensions.map(({ length }) => length);
  const isRecord = lengths[0] === 0;
  const { name, type, dimensions, attributes, begin } = parts;
  const fill = attributes.find((each) => each.name === '_FillValue');
  const fillValue = (fill?.type === type ? fill.values[0] : undefined) ?? type.defaultFill;
  const size = sizeOfShape(lengths.slice(+isRecord)) * type.kind.size;
  return { name, type, dimensions, attributes, begin, isRecord, size, fillValue };
}

export type HeaderParts = Pick<Header, 'dimensions' | 'attributes' | 'variables'>;

export function newHeader(parts: HeaderParts & { version: Version }): Header {
  const recordVariables = parts.variables.filter(({ isRecord }) => isRecord);
  // A lone record variable has no padding between its records.
  const recordSize =
    recordVariables.length === 1
      ? recordVariables[0].size
      : recordVariables.reduce((sum, { size }) => sum + padded(size), 0);
  const variablesByName = new Map(parts.variables.map((each) => [each.name, each]));
  return { ...parts, variablesByName, recordVariables, recordSize };
}

/** The variables in the order of their data. */
export function inFileOrder({ variables, recordVariables }: Header): Variable[] {
  return [...variables.filter(({ isRecord }) => !isRecord), ...recordVariables];
}

export function paddingOf({ recordVariables }: Header, { isRecord, size }: Variable): number {
  return isRecord && recordVariables.length === 1 ? 0 : padded(size) - size;
}

/** The size of a file with this many records; 0 if it has no variables. */
export function endOfData({ variables, recordVariables, recordSize }: Header, records: number): number {
  if (recordVariables.length > 0) return recordVariables[0].begin + records * recordSize;
  const last = variables.at(-1);
  return last ? last.begin + padded(last.size) : 0;
}

/** How many records a file of `size` bytes holds whole. The last may lack its padding. */
export function recordsWithin({ recordVariables, recordSize }: Header, size: number): number {
  const last = recordVariables.at(-1);
  return last ? Math.max(0, Math.floor((size - last.begin - last.size) / recordSize) + 1) : 0;
}

/** Slowest first. */
export function shapeOf({ dimensions }: Variable, records: number): number[] {
  return dimensions.map(({ length }) => length || records);
}

/** `length` bytes of fill values, as they lie in a file. Padding is made of them too. */
export function fillBytes(variable: Variable, length: number): Uint8Array {
  const { kind } = variable.type;
  const values = kind.allocate(length / kind.size).fill(variable.fillValue as never) as NumericArray;
  const bytes = bytesOf(values, 0, values.length);
  reorder(bytes, kind, false);
  return bytes;
}

/** A part of a variable: its first subscripts and its extents, slowest first. */
export interface Box {
  readonly start: readonly number[];
  readonly count: readonly number[];
}

export function wholeBox(variable: Variable, records: number): Box {
  return { start: variable.dimensions.map(() => 0), count: shapeOf(variable, records) };
}

export function recordBox(variable: Variable, record: number): Box {
  return { start: variable.dimensions.map((_, axis) => (axis === 0 ? record : 0)), count: shapeOf(variable, 1) };
}

/** Where a box lies, if the variable starts at `begin` and its records are `recordSize` apart. */
export function slabOfBox(variable: Variable, { start, count }: Box, begin: number, recordSize: number): Slab {
  const { size } = variable.type.kind;
  const axes: Axis[] = [];
  let offset = begin;
  for (let axis = count.length - 1, step = size; axis >= 0; step *= variable.dimensions[axis--].length) {
    if (axis === 0 && variable.isRecord) step = recordSize;
    axes.push({ count: count[axis], step });
    offset += start[axis] * step;
  }
  return slabOf(offset, size, axes);
}

/** A box among the variable's own bytes, as if its records lay side by side. */
export function ownSlab(variable: Variable, box: Box): Slab {
  return slabOfBox(variable, box, 0, variable.size);
}

/** A box as an array in Fortran order, which lists the same extents the other way round. */
export function storedBox(header: Header, variable: Variable, box: Box): StoredArray {
  const { name, type, begin } = variable;
  const slab = slabOfBox(variable, box, begin, header.recordSize);
  const shape = box.count.toReversed();
  return { name, kind: type.kind, typeName: type.name, shape, fortranOrder: true, littleEndian: false, slab };
}
