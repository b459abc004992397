import { limitExceeded, newList } from '../settings/limits.js';

export const enum Category {
  Integer,
  Real,
  Complex,
  Logical,
  Character,
  Bytes,
  Derived,
  /** A bare number, whose type its edit descriptor decides. */
  Untagged,
}

/** What a typed array holds. The order is that of Node-API's `napi_typedarray_type`. */
export const enum Element {
  Int8,
  Uint8,
  Int16 = 3,
  Uint16,
  Int32,
  Uint32,
  Real32,
  Real64,
  Int64,
  Uint64,
  None,
}

/** A typed array of any integer or real kind. */
export type NumericArray =
  | Int8Array
  | Uint8Array
  | Uint8ClampedArray
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | BigInt64Array
  | BigUint64Array
  | Float32Array
  | Float64Array;

/** A complex number. */
export interface Complex {
  re: number;
  im: number;
}

/** Values of one kind: a typed array for numbers (complex ones interleaved), else a plain array. */
export type Values = NumericArray | unknown[];

/** The lower and upper bound of each dimension. */
export type Bounds = readonly (readonly [lower: number, upper: number])[];

export interface Component {
  readonly name: string;
  readonly kind: Kind;
  /** The number of elements, or undefined for a scalar. */
  readonly count: number | undefined;
  readonly bounds: Bounds;
}

/** The size of `character()`, which takes its length from the data. */
export const ASSUMED = -1;

/** A Fortran type with its kind and length. One class for all keeps the transfer code monomorphic. */
export class Kind {
  element = Element.None;
  TypedArray: (new (length: number) => NumericArray) | undefined = undefined;
  /** The kind of each element of the typed array: a real for a complex, else the kind itself. */
  part: Kind = this;
  /** Typed-array elements for each value. */
  parts = 1;
  least = 0;
  most = 0;
  components: readonly Component[] = [];

  constructor(
    readonly name: string,
    readonly category: Category,
    /** Bytes in an unformatted record. */
    readonly size: number,
  ) {}

  allocate(count: number): Values {
    if (!this.TypedArray) return newList(count);
    try {
      return new this.TypedArray(count * this.parts);
    } catch (cause) {
      throw limitExceeded(`${count} ${this.name} values are too many for one array; read them in parts`, cause);
    }
  }

  holds(value: number | bigint): boolean {
    if (this.size < 8) return value >= this.least && value <= this.most;
    // `most` has rounded up to a power of two here.
    return value >= this.least && value < this.most;
  }
}

function numeric(name: string, category: Category, element: Element, TypedArray: Kind['TypedArray'] & object): Kind {
  const kind = new Kind(name, category, new TypedArray(0).BYTES_PER_ELEMENT);
  kind.element = element;
  kind.TypedArray = TypedArray;
  const values = 2 ** (8 * kind.size);
  kind.least = name.startsWith('u') ? 0 : -values / 2;
  kind.most = kind.least + values - 1;
  return kind;
}

function complexOf(part: Kind): Kind {
  const kind = new Kind(`complex(${part.name})`, Category.Complex, 2 * part.size);
  kind.TypedArray = part.TypedArray;
  kind.part = part;
  kind.parts = 2;
  return kind;
}

export const INT8 = numeric('int8', Category.Integer, Element.Int8, Int8Array);
export const INT16 = numeric('int16', Category.Integer, Element.Int16, Int16Array);
export const INT32 = numeric('int32', Category.Integer, Element.Int32, Int32Array);
export const INT64 = numeric('int64', Category.Integer, Element.Int64, BigInt64Array);
export const UINT8 = numeric('uint8', Category.Integer, Element.Uint8, Uint8Array);
export const UINT16 = numeric('uint16', Category.Integer, Element.Uint16, Uint16Array);
export const UINT32 = numeric('uint32', Category.Integer, Element.Uint32, Uint32Array);
export const UINT64 = numeric('uint64', Category.Integer, Element.Uint64, BigUint64Array);
export const REAL32 = numeric('real32', Category.Real, Element.Real32, Float32Array);
export const REAL64 = numeric('real64', Category.Real, Element.Real64, Float64Array);
/** Its values are doubles, so no typed array has its bytes and no kernel takes it. */
export const REAL128 = Object.assign(new Kind('real128', Category.Real, 16), { TypedArray: Float64Array });
export const COMPLEX32 = complexOf(REAL32);
export const COMPLEX64 = complexOf(REAL64);
export const LOGICAL = new Kind('logical', Category.Logical, 4);
export const CHARACTER = new Kind('character()', Category.Character, ASSUMED);
export const UNTAGGED = new Kind('number', Category.Untagged, 8);

/** The kind of a typed array, also one from another realm; undefined for anything else. */
export function kindOfArray(array: unknown): Kind | undefined {
  if (array instanceof Float64Array) return REAL64;
  if (array instanceof Float32Array) return REAL32;
  if (array instanceof Int32Array) return INT32;
  return ArrayBuffer.isView(array) ? KIND_BY_CLASS.get((array as NumericArray)[Symbol.toStringTag]) : undefined;
}

const KIND_BY_CLASS = new Map<string | undefined, Kind>(
  [INT8, INT16, INT32, INT64, UINT8, UINT16, UINT32, UINT64, REAL32, REAL64].map((k) => [k.TypedArray?.name, k]),
).set('Uint8ClampedArray', UINT8);

/** Elements `from` up to `to` as bytes. A view of a whole array could pass a Uint8Array's 4 GiB limit. */
export function bytesOf(array: NumericArray, from: number, to: number): Uint8Array {
  const size = array.BYTES_PER_ELEMENT;
  return new Uint8Array(array.buffer, array.byteOffset + from * size, (to - from) * size);
}

/** Like `subarray`, which would call a subclass's own constructor, and that may drop the offset. */
export function viewOf<Numbers extends NumericArray>(array: Numbers, from: number, to: number): Numbers {
  const Plain = (kindOfArray(array) as Kind).TypedArray as unknown as new (...view: unknown[]) => Numbers;
  const length = Math.min(to, array.length) - from;
  // An array that was detached or shrunk has nothing there, and its lender's check says so.
  if (length <= 0) return new Plain(0);
  return new Plain(array.buffer, array.byteOffset + from * array.BYTES_PER_ELEMENT, length);
}
