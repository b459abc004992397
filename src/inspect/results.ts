// What inspect, check and repair give. These are also the commands' JSON, so they hold only what JSON can.
import type { ErrorCode } from '../errors/errors.js';
import type { NetCDFFormat, NetCDFTypeName } from '../netcdf/interfaces.js';

type ByteOrder = 'little_endian' | 'big_endian';

/** The first thing that is wrong with a file, as a `FortranIOError` would tell it. */
export interface Damage {
  code: ErrorCode;
  /** From 1. */
  record?: number;
  /** The byte in the file, from 0. */
  offset?: number;
  message: string;
}

/** A guess at what some bytes hold. A later release may guess better. */
export interface Guess {
  /** Types in Fortran's spelling, such as `'character*4, integer*4(20)'`. */
  layout: string;
  /** The first values of each item, spelled for a person, with `'...'` where some are left out. */
  first: string[];
  /** The least and the greatest of the finite numbers, if there are any. */
  range?: [number, number];
  /** The range is that of the first 8 MiB only. */
  partial?: true;
}

/** A sequential unformatted file. */
export interface RecordsInspection {
  form: 'unformatted';
  size: number;
  convert: ByteOrder;
  recordMarker: 4 | 8;
  /** How many are whole, before any damage. */
  records: number;
  /** The records in order, with what repeats folded. At most 20000 groups are listed. */
  groups: {
    /** How often the runs follow each other, as those of a time step do. */
    repeats: number;
    /** Consecutive records of one length, in the group's first pass. */
    runs: {
      /** The number of the first, from 1. */
      first: number;
      /** The byte of its leading marker, from 0. */
      offset: number;
      /** The length of each, without markers. */
      bytes: number;
      count: number;
      /** Of the first, unless it is empty. */
      guess?: Guess;
    }[];
  }[];
  damage?: Damage;
}

/** A formatted file. */
export interface TextInspection {
  form: 'text';
  size: number;
  lines: number;
  /** The starts of the first few lines. */
  first: string[];
}

/** Text is a string, and numbers are a list. A 64-bit integer, NaN or an infinity in it is a string. */
export type PlainAttributes = Record<string, string | (number | string)[]>;

/** A NetCDF file of a classic format. */
export interface NetCDFInspection {
  form: 'netcdf';
  size: number;
  format: NetCDFFormat;
  /** The length of the unlimited dimension. */
  records: number;
  dimensions: { name: string; length: number; unlimited: boolean }[];
  /** A variable's dimensions are in NetCDF's order, the slowest first. */
  variables: { name: string; type: NetCDFTypeName; dimensions: string[]; attributes: PlainAttributes }[];
  attributes: PlainAttributes;
  /** What is wrong, for a person. */
  damage?: string;
}

/** A NumPy .npy file, by its header. */
export interface NpyInspection {
  form: 'npy';
  size: number;
  /** Such as `'real32'`, `'uint8'` or `'bool'`. */
  type: string;
  shape: number[];
  /** Whether the first extent varies fastest; else the last does. */
  fortranOrder: boolean;
  convert: ByteOrder;
}

/** Binary data with no record markers, as in a stream or direct-access file. */
export interface BinaryInspection {
  form: 'unknown';
  size: number;
  /** Why it does not read as records, for a person. */
  diagnosis: string;
  guess: Guess;
}

/** What `inspect` gives, told apart by `form`. `size` is the file's, in bytes. Later releases may add forms and members. */
export type InspectResult =
  | RecordsInspection
  | TextInspection
  | NetCDFInspection
  | NpyInspection
  | BinaryInspection
  | { form: 'empty'; size: 0; records: 0 };

/** A sequential unformatted file whose markers all agree. */
export interface WholeRecords {
  ok: true;
  form?: undefined;
  records: number;
  convert: ByteOrder;
  recordMarker: 4 | 8;
}

/** A NetCDF file that holds just what its header says. */
export interface WholeNetCDF {
  ok: true;
  form: 'netcdf';
  records: number;
}

/** A .npy file that holds all of its array. */
export interface WholeNpy {
  ok: true;
  form: 'npy';
}

/** A file with no damage that can be seen. */
export type WholeFile = WholeRecords | WholeNetCDF | WholeNpy;

/** What `check` gives, told apart by `ok`. */
export type CheckResult = WholeFile | ({ ok: false } & Damage);

/** What was saved of a sequential unformatted file. */
export interface RecordsRepair {
  /** How many were kept. */
  records: number;
  dropped: {
    /** How many of the kept records come before it. */
    afterRecord: number;
    /** In the damaged file, from 0. */
    offset: number;
    bytes: number;
    /** It is a tail of zeros, as a power cut leaves. */
    zeros?: true;
  }[];
}

/** What was saved of a NetCDF file. */
export interface NetCDFRepair {
  /** How many were kept. */
  records: number;
  /** What the header counted, or null if it left that open. */
  stated: number | null;
  /** Of an unfinished last record. */
  droppedBytes: number;
  /** Fill values were put where a killed writer had written nothing. */
  filled?: true;
}

/** What `repair` gives. Only that of an unformatted file has `dropped`. */
export type RepairResult = RecordsRepair | NetCDFRepair;
