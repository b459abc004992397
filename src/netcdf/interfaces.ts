/// <reference lib="esnext.disposable" preserve="true" />
import type { Tagged } from '../types/items.js';
import type { NumericArray } from '../types/kinds.js';
import type { StridedArray } from '../types/strided.js';
import type { Type } from '../types/types.js';

/** The classic format, its form with 64-bit offsets, and its form with 64-bit sizes and more types. */
export type NetCDFFormat = 'cdf1' | 'cdf2' | 'cdf5';

type UnsignedName = 'uint8' | 'uint16' | 'uint32' | 'uint64';

/** The name of a variable's type. */
export type NetCDFTypeName = 'char' | 'int8' | 'int16' | 'int32' | 'int64' | 'real32' | 'real64' | UnsignedName;

/** Lengths by name. One dimension may be unlimited. */
export type NetCDFDimensions = Readonly<Record<string, number | 'unlimited'>>;

/** Attributes as they are read: text, or a typed array of the attribute's own type, even for one value. */
export type NetCDFAttributes = Readonly<Record<string, string | NumericArray>>;

type Numbers = number | bigint | readonly Numbers[] | NumericArray;

/** An attribute to write. Bare numbers are `int32` if all are whole and fit, else `real64`. */
export type NetCDFAttributeValue = string | Numbers | Tagged;

/** Values to write, the last dimension fastest. They are converted to the variable's type. */
export type NetCDFData = Numbers | Tagged | StridedArray<NumericArray> | string | readonly string[];

/** A variable to create. */
export interface NetCDFVariableDefinition {
  /** An integer or real type, `character(1)`, or the name of a type. */
  type: Type<unknown, unknown, never> | NetCDFTypeName;
  /** Slowest first, as `ncdump` prints them. A scalar has none. */
  dimensions?: readonly string[];
  attributes?: Readonly<Record<string, NetCDFAttributeValue>>;
}

/** What `createNetCDF` takes. */
export interface NetCDFDefinition {
  /** Left out, `'cdf2'`, or `'cdf5'` if a type or a size needs it. */
  format?: NetCDFFormat;
  dimensions?: NetCDFDimensions;
  variables?: Readonly<Record<string, NetCDFVariableDefinition>>;
  attributes?: Readonly<Record<string, NetCDFAttributeValue>>;
  /** With `false`, what is never written is left as zeros, and takes no room on most disks. */
  fill?: boolean;
}

/** What `openNetCDF` takes. */
export interface OpenNetCDFOptions {
  /** `'read'` if left out. */
  action?: 'read' | 'write' | 'readwrite';
}

/** A variable of a file. It also serves as a definition. */
export interface NetCDFVariable {
  /** Such as `real32` or `character(1)`. Fortran has no unsigned types, so those are given by name. */
  readonly type: Type<unknown, unknown, never> | UnsignedName;
  readonly typeName: NetCDFTypeName;
  readonly dimensions: readonly string[];
  /** The present length of each dimension, slowest first. */
  readonly shape: readonly number[];
  readonly attributes: NetCDFAttributes;
  /** What unwritten elements read as: `_FillValue`, or the default for the type. */
  readonly fillValue: number | bigint;
}

/** A box within a variable, with an entry for each dimension, slowest first. */
export interface Hyperslab {
  /** From 0, and all 0 if left out. */
  start?: readonly number[];
  /** Left out, up to the end of each dimension; on writing, as many records as the data holds. */
  count?: readonly number[];
}

/** An open NetCDF file. */
export interface NetCDFFile {
  readonly format: NetCDFFormat;
  readonly dimensions: NetCDFDimensions;
  readonly variables: Readonly<Record<string, NetCDFVariable>>;
  readonly attributes: NetCDFAttributes;
  /** The present length of the unlimited dimension. */
  readonly records: number;
  /** Values as a flat array of the variable's type, the last dimension fastest. Characters come as bytes. */
  get(name: string, hyperslab?: Hyperslab): NumericArray;
  /** A character variable as a string for each run of its last dimension, without trailing NULs. */
  getStrings(name: string, hyperslab?: Hyperslab): string[];
  put(name: string, data: NetCDFData, hyperslab?: Hyperslab): void;
  /** Adds one record: first its data, then the count. Variables left out get their fill value. */
  append(record: Readonly<Record<string, NetCDFData>>): void;
  /** For a writer, completes the file and waits for the disk. For a reader, takes in records added since. */
  sync(): void;
  close(): void;
  /** The bytes of a file that was made or opened on a `Uint8Array`. */
  contents(): Uint8Array;
  [Symbol.dispose](): void;
}
