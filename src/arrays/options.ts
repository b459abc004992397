import type { ModeSpecifiers } from '../edit/modes.js';
import { checkOptions, describe, optionalChoice } from '../errors/arguments.js';
import { checkedShape } from '../types/shape.js';
import type { Type } from '../types/types.js';
import { byteOrderFromEnvironment } from '../unit/environment.js';
import { type Convert, checkedSpecifiers, isLittleEndian, type OpenOptions, type Specifiers } from '../unit/options.js';

export const ARRAY_FORMS = ['text', 'unformatted', 'stream', 'netcdf', 'npy'] as const;

/** How a whole array lies in a file: formatted text, records between markers, bare bytes, NetCDF or .npy. */
export type ArrayForm = (typeof ARRAY_FORMS)[number];

/** @internal The forms whose header gives the type and the shape. */
export type DescribedForm = 'netcdf' | 'npy';

/** @internal */
export function isDescribed(as: ArrayForm | undefined): as is DescribedForm {
  return as === 'netcdf' || as === 'npy';
}

/** Element (i, j), from 0, is `data[i * stride[0] + j * stride[1]]`. The order is Fortran's, unless a .npy file's is C's. */
export interface LoadedArray<Data> {
  data: Data;
  shape: number[];
  stride: number[];
}

/** Bytes so far and in all: of the array when writing, and of the file when reading. A pipe's total is 0. */
export interface Progress {
  done: number;
  total: number;
}

interface ArrayOptions {
  as?: ArrayForm;
  /** Extents in Fortran's order, the fastest first. */
  shape?: readonly number[];
  /** For text: a format, or `'*'`. */
  fmt?: string;
  /** For text. */
  decimal?: ModeSpecifiers['decimal'];
  /** For text: with `'nan'`, a blank field is NaN, in and out. */
  empty?: ModeSpecifiers['empty'];
  /** For text: as for `open`. Left out on reading, the lines' lengths tell whether columns count bytes or characters. */
  encoding?: OpenOptions['encoding'];
  /** For NetCDF: the variable's name. Left out, `data` on writing, and the only data variable on reading. */
  variable?: string;
  convert?: Convert;
  recordMarker?: 4 | 8;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** What `writeArray` takes. */
export interface WriteArrayOptions extends ArrayOptions {
  /** As for `open`. */
  maxSubrecord?: number;
}

/** What `readArray` takes. */
export interface ReadArrayOptions<Data = Float64Array> extends ArrayOptions {
  /** Unformatted and stream files need it. Without it, text is `real64`, and NetCDF and .npy are as they say. */
  type?: Type<unknown, Data, never>;
  /** Lines of text, such as a title, to skip before the values. */
  skipLines?: number;
  /** With `'nan'`, a real's field of asterisks reads as NaN. */
  overflow?: ModeSpecifiers['overflow'];
}

/** @internal How a text is to be read. */
export type TextOptions = Pick<ReadArrayOptions, (typeof TEXT_NAMES)[number]>;

const NAMES = [
  'as',
  'shape',
  'fmt',
  'decimal',
  'empty',
  'encoding',
  'variable',
  'convert',
  'recordMarker',
  'signal',
  'onProgress',
];

/** @internal */
export const TEXT_NAMES = ['fmt', 'decimal', 'empty', 'encoding', 'skipLines', 'overflow'] as const;

/** @internal Checks what both directions take. An option for text with no `as` means text, and `variable` NetCDF. */
export function checkedArrayOptions<Options extends ArrayOptions>(
  what: string,
  options: Options,
  own: string[],
): Options {
  checkOptions(what, options, [...NAMES, ...own]);
  const { fmt, signal, onProgress, shape, variable } = options;
  const textual = TEXT_NAMES.find((name) => options[name as keyof Options] !== undefined);
  const implied = textual ? 'text' : variable === undefined ? undefined : 'netcdf';
  const as = optionalChoice('as', options.as, ARRAY_FORMS) ?? implied;
  if (variable !== undefined && typeof variable !== 'string') {
    throw new TypeError(`variable must be a string; got ${describe(variable)}`);
  }
  if (variable !== undefined && as !== 'netcdf') throw new TypeError(`variable is for NetCDF, and as is '${as}'`);
  if (fmt !== undefined && typeof fmt !== 'string') throw new TypeError(`fmt must be a string; got ${describe(fmt)}`);
  if (textual && as !== 'text') throw new TypeError(`${textual} is for text, and as is '${as}'`);
  if (onProgress !== undefined && typeof onProgress !== 'function') {
    throw new TypeError(`onProgress must be a function; got ${describe(onProgress)}`);
  }
  if (signal !== undefined && typeof signal?.throwIfAborted !== 'function') {
    throw new TypeError(`signal must be an AbortSignal; got ${describe(signal)}`);
  }
  return { ...options, as, shape: shape === undefined ? undefined : checkedShape(shape) };
}

/** @internal The OPEN that a Fortran program would use for this form. */
export function specifiersFor(as: ArrayForm, options: WriteArrayOptions & ReadArrayOptions<unknown>): Specifiers {
  const { convert, recordMarker, maxSubrecord, decimal, empty, encoding, overflow } = options;
  if (as === 'text')
    return checkedSpecifiers({ convert, recordMarker, maxSubrecord, decimal, empty, encoding, overflow });
  const access = as === 'unformatted' ? 'sequential' : 'stream';
  const specifiers = checkedSpecifiers({ form: 'unformatted', access, convert, recordMarker, maxSubrecord });
  // As in `open`, the environment overrides `convert`.
  const overriding = isDescribed(as) ? undefined : isLittleEndian(convertOfAllUnits());
  return { ...specifiers, littleEndian: overriding ?? specifiers.littleEndian };
}

/** @internal The byte order that GFORTRAN_CONVERT_UNIT gives a file with no unit number. */
export function convertOfAllUnits(): Convert | undefined {
  const littleEndian = byteOrderFromEnvironment(-1);
  return littleEndian === undefined ? undefined : littleEndian ? 'little_endian' : 'big_endian';
}
