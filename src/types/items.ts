import type { Bounds, Kind, NumericArray, Values } from './kinds.js';
import type { StridedArray } from './strided.js';

declare const reads: unique symbol;

/** Something that `read` takes and answers with a `Result`. */
export interface Readable<Result> {
  /** Exists for the type checker only. */
  readonly [reads]: Result;
}

/** A value or an array with its Fortran type, as `int32(3)` gives it. */
export class Tagged {
  declare private readonly tagged: never;
  /** @internal */
  readonly kind: Kind;
  /** @internal */
  readonly value: unknown;
  /** @internal */
  readonly isArray: boolean;

  /** @internal */
  constructor(kind: Kind, value: unknown, isArray: boolean) {
    this.kind = kind;
    this.value = value;
    this.isArray = isArray;
  }
}

/** An array to read, as `int32.array(3, 4)` gives it. */
export class ArrayOf<Result> implements Readable<Result> {
  declare readonly [reads]: Result;
  /** @internal */
  readonly kind: Kind;
  /** @internal Undefined for all that remains. */
  readonly count: number | undefined;
  /** @internal For the subscripts in a namelist. */
  readonly bounds: Bounds;

  /** @internal */
  constructor(kind: Kind, count: number | undefined, bounds: Bounds = []) {
    this.bounds = bounds;
    this.kind = kind;
    this.count = count;
  }
}

/** @internal All the values of a file, which may have no null value and nothing else. */
export class WholeFile extends ArrayOf<unknown> {
  /** Knowing how many are `expected` spares a copy. */
  constructor(
    kind: Kind,
    readonly expected: number | undefined,
  ) {
    super(kind, undefined);
  }
}

/** @internal One array of an implied DO. */
export interface Column {
  readonly kind: Kind;
  readonly values: Values;
}

/** An implied DO over columns, as `rows` gives it. */
export class Rows<Result> implements Readable<Result> {
  declare readonly [reads]: Result;
  /** @internal */
  readonly names: readonly string[];
  /** @internal A kind stands for a column that is yet to be read. */
  readonly columns: readonly (Column | Kind)[];
  /** @internal Undefined for all that remain. */
  readonly count: number | undefined;

  /** @internal */
  constructor(names: readonly string[], columns: readonly (Column | Kind)[], count: number | undefined) {
    this.names = names;
    this.columns = columns;
    this.count = count;
  }
}

/** What an unformatted `write` takes: anything whose type is beyond doubt. */
export type TypedItem =
  Tagged | NumericArray | string | boolean | bigint | StridedArray | Rows<unknown> | readonly TypedItem[];

/** What a formatted `write` takes. */
export type Item = TypedItem | number | readonly Item[];

/** What `read` takes: a type, an array of a type, `rows`, or a typed array to fill in place. */
export type Target = Readable<unknown> | NumericArray;

/** What `read` gives for one target. */
export type ResultOf<T> = T extends Readable<infer Result> ? Result : T;

/** What `read` gives for its targets. */
export type Results<Targets extends readonly unknown[]> = { -readonly [I in keyof Targets]: ResultOf<Targets[I]> };

/** What an edit descriptor reads as when `read` has no targets. */
export type Inferred = number | bigint | boolean | string;
