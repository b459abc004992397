import { checkedShape, checkOptions, describe, optionalChoice } from '../types/arguments.js';
import type { ModeSpecifiers } from '../types/modes.js';
import type { Type } from '../types/types.js';
import { type Convert, checkedSpecifiers, type Specifiers } from '../unit/options.js';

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
  /** Lines of text, such as a title, to pass before the values. */
  skipLines?: number;
  /** With `'nan'`, a real's field of asterisks reads as NaN. */
  overflow?: ModeSpecifiers['overflow'];
}

const NAMES = ['as', 'shape', 'fmt', 'decimal', 'variable', 'convert', 'recordMarker', 'signal', 'onProgress'];

const TEXT_NAMES = ['fmt', 'decimal', 'skipLines', 'overflow'];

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
  const { convert, recordMarker, maxSubrecord, decimal, overflow } = options;
  if (as === 'text') return checkedSpecifiers({ convert, recordMarker, maxSubrecord, decimal, overflow });
  const access = as === 'unformatted' ? 'sequential' : 'stream';
  return checkedSpecifiers({ form: 'unformatted', access, convert, recordMarker, maxSubrecord });
}
