// Fortran's types as a program names them: things to read, and tags for what is written.
// Beside them are the kinds behind them, and the arrays and rows that make up an I/O list.
import { describe, wholeNumber } from '../errors/arguments.js';
import { LONGEST_STRING } from '../settings/limits.js';
import { isSeveral, toScalar, toValues } from './conversion.js';
import { ArrayOf, type Readable, type ResultOf, Tagged } from './items.js';
import {
  ASSUMED,
  type Bounds,
  Category,
  CHARACTER,
  COMPLEX32,
  COMPLEX64,
  type Complex,
  type Component,
  INT8,
  INT16,
  INT32,
  INT64,
  Kind,
  LOGICAL,
  type NumericArray,
  REAL32,
  REAL64,
  REAL128,
} from './kinds.js';
import type { StridedArray } from './strided.js';

type Nested<T> = T | readonly Nested<T>[];
type Numbers = NumericArray | StridedArray;

/** A Fortran type: a thing to read (`int32`), and a tag for a value or an array to write (`int32(3)`). */
export interface Type<Scalar, Several, Given = Scalar> extends Readable<Scalar> {
  (value: Nested<Given>): Tagged;
  /**
   * An array to read, flat and in Fortran order. With no shape it takes all that remains. A dimension is an extent, or
   * `[lower, upper]` where a namelist's subscripts do not start at 1.
   */
  array(...shape: (number | Bounds[number])[]): ArrayOf<Several>;
  /** @internal */
  readonly kind: Kind;
}

/** Any type. */
export type AnyType = Type<unknown, unknown, never>;

function tagged(kind: Kind, value: unknown): Tagged {
  const several = isSeveral(kind, value);
  return new Tagged(kind, several ? toValues(kind, value) : toScalar(kind, value), several);
}

/** Loops tag these millions of times, so each has a function of its own that is small enough to inline. */
function quickTag(kind: Kind): ((value: unknown) => Tagged) | undefined {
  if (kind === REAL64)
    return (value) => (typeof value === 'number' ? new Tagged(kind, value, false) : tagged(kind, value));
  if (kind !== INT32) return undefined;
  return (value) =>
    typeof value === 'number' && (value | 0) === value ? new Tagged(kind, value | 0, false) : tagged(kind, value);
}

function boundsOf(dimension: unknown): Bounds[number] {
  if (!Array.isArray(dimension) || dimension.length !== 2) return [1, wholeNumber('an extent', dimension, 0)];
  const lower = wholeNumber('a lower bound', dimension[0], Number.MIN_SAFE_INTEGER);
  return [lower, wholeNumber('an upper bound', dimension[1], lower - 1)];
}

function arrayOf(kind: Kind, shape: readonly unknown[]): ArrayOf<unknown> {
  const bounds = shape.map(boundsOf);
  const count = bounds.reduce((size, [lower, upper]) => size * (upper - lower + 1), 1);
  return new ArrayOf(kind, shape.length === 0 ? undefined : count, bounds);
}

function typeOf<T>(kind: Kind): T {
  const type = quickTag(kind) ?? ((value: unknown): Tagged => tagged(kind, value));
  const array = (...shape: unknown[]): ArrayOf<unknown> => arrayOf(kind, shape);
  return Object.assign(type, { kind, array }) as T;
}

/** @internal The kind of a type; undefined for anything else. */
export function kindOfType(type: unknown): Kind | undefined {
  return typeof type === 'function' ? (type as AnyType).kind : undefined;
}

type IntegerType<Several, Scalar = number> = Type<Scalar, Several, number | bigint | Numbers>;
type RealType<Several> = Type<number, Several, number | Numbers>;
type LogicalType = Type<boolean, boolean[], boolean | StridedArray>;
type CharacterType = Type<string, string[], string | StridedArray>;

/** INTEGER(1). */
export const int8: IntegerType<Int8Array> = typeOf(INT8);
/** INTEGER(2). */
export const int16: IntegerType<Int16Array> = typeOf(INT16);
/** INTEGER(4), Fortran's default integer. */
export const int32: IntegerType<Int32Array> = typeOf(INT32);
/** INTEGER(8). It reads as a `bigint`. */
export const int64: IntegerType<BigInt64Array, bigint> = typeOf(INT64);
/** REAL(4), Fortran's default real. */
export const real32: RealType<Float32Array> = typeOf(REAL32);
/** REAL(8), or DOUBLE PRECISION. */
export const real64: RealType<Float64Array> = typeOf(REAL64);
/** REAL(16), IEEE binary128. It is written exactly, and reads as the nearest double. */
export const real128: RealType<Float64Array> = typeOf(REAL128);
/** LOGICAL(4), Fortran's default logical. */
export const logical: LogicalType = typeOf(LOGICAL);
/** LOGICAL(1). */
export const logical8: LogicalType = typeOf(new Kind('logical8', Category.Logical, 1));
/** LOGICAL(2). */
export const logical16: LogicalType = typeOf(new Kind('logical16', Category.Logical, 2));
/** LOGICAL(8). */
export const logical64: LogicalType = typeOf(new Kind('logical64', Category.Logical, 8));

const complex32 = typeOf(COMPLEX32);
const complex64 = typeOf(COMPLEX64);

/** COMPLEX with parts of `real32` or `real64`. Arrays hold the parts interleaved. */
export function complex<Several extends Float32Array | Float64Array>(
  part: RealType<Several>,
): Type<Complex, Several, Complex | readonly number[] | Numbers> {
  const kind = kindOfType(part);
  if (kind === REAL32 || kind === REAL64) return (kind === REAL32 ? complex32 : complex64) as never;
  throw new TypeError(`complex takes real32 or real64; got ${kind?.name ?? describe(part)}`);
}

/** Types with a length are asked for in every statement, so the usual ones are made once. */
function withLength<T>(name: string, category: Category, most: number): (length: number) => T {
  const made = new Map<number, T>();
  return (length) => {
    let type = made.get(length);
    if (type === undefined) {
      const size = wholeNumber(`the length of ${name}`, length, 0, most);
      type = typeOf<T>(new Kind(`${name}(${size})`, category, size));
      if (made.size < 1024) made.set(length, type);
    }
    return type;
  };
}

const characterOf = withLength<CharacterType>('character', Category.Character, LONGEST_STRING);
const assumedCharacter = typeOf<CharacterType>(CHARACTER);
const bytesOfLength = withLength<Type<Uint8Array, Uint8Array[]>>('bytes', Category.Bytes, 2 ** 31 - 1);

/** CHARACTER(length), padded or cut. With no length: the field, list item or rest of the record, as it stands. */
export function character(length?: number): CharacterType {
  return length === undefined ? assumedCharacter : characterOf(length);
}

/** Raw bytes, never swapped or decoded. */
export function bytes(length: number): Type<Uint8Array, Uint8Array[]> {
  return bytesOfLength(length);
}

function componentOf(name: string, type: unknown): Component {
  const kind = type instanceof ArrayOf ? type.kind : kindOfType(type);
  if (!kind) throw new TypeError(`component '${name}' must be a type or an array of one; got ${describe(type)}`);
  if (type instanceof ArrayOf && type.count === undefined) throw new TypeError(`component '${name}' needs a shape`);
  const { count, bounds } = type instanceof ArrayOf ? type : { count: undefined, bounds: [] };
  return { name, kind, count, bounds };
}

type Structure<Components> = { -readonly [Name in keyof Components]: ResultOf<Components[Name]> };
type GivenFor<T> = T extends Type<unknown, unknown, infer Given> ? Given : ResultOf<T> | readonly unknown[];

/** A derived type. Its components are transferred in order, with no padding between them. */
export function derived<Components extends Record<string, AnyType | ArrayOf<unknown>>>(
  components: Components,
): Type<Structure<Components>, Structure<Components>[], { [Name in keyof Components]: GivenFor<Components[Name]> }> {
  const list = Object.entries(components ?? {}).map(([name, type]) => componentOf(name, type));
  if (list.length === 0) throw new TypeError('derived takes an object of components, such as { id: int32 }');
  const size = list.some(({ kind }) => kind.size === ASSUMED)
    ? ASSUMED
    : list.reduce((sum, { kind, count }) => sum + kind.size * (count ?? 1), 0);
  const kind = new Kind(`derived({ ${list.map(({ name }) => name).join(', ')} })`, Category.Derived, size);
  kind.components = list;
  return typeOf(kind);
}
