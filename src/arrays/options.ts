import { checkedShape, checkOptions, describe, optionalChoice } from '../types/arguments.js';
import type { ModeSpecifiers } from '../types/modes.js';
import type { Type } from '../types/types.js';
import { type Convert, checkedSpecifiers, type Specifiers } from '../unit/options.js';

const FORMS = ['text', 'unformatted', 'stream'] as const;

/** How a whole array lies in a file: formatted text, records between markers, or bare bytes. */
export type ArrayForm = (typeof FORMS)[number];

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
  /** Binary files need it; text is read as `real64` without. */
  type?: Type<unknown, Data, never>;
  /** Lines of text, such as a title, to pass before the values. */
  skipLines?: number;
  /** With `'nan'`, a real's field of asterisks reads as NaN. */
  overflow?: ModeSpecifiers['overflow'];
}

const NAMES = ['as', 'shape', 'fmt', 'decimal', 'convert', 'recordMarker', 'signal', 'onProgress'];

const TEXT_NAMES = ['fmt', 'decimal', 'skipLines', 'overflow'];

/** @internal Checks what both directions take. An option for text with no `as` means text. */
export function checkedArrayOptions<Options extends ArrayOptions>(
  what: string,
  options: Options,
  own: string[],
): Options {
  checkOptions(what, options, [...NAMES, ...own]);
  const { fmt, signal, onProgress, shape } = options;
  const textual = TEXT_NAMES.find((name) => options[name as keyof Options] !== undefined);
  const as = optionalChoice('as', options.as, FORMS) ?? ((textual && 'text') as ArrayForm | undefined);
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
  const access = as === 'stream' ? 'stream' : 'sequential';
  return checkedSpecifiers({ form: 'unformatted', access, convert, recordMarker, maxSubrecord });
}
