import { checkedShape, checkOptions, describe, optionalChoice } from '../types/arguments.js';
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
}

const NAMES = ['as', 'shape', 'fmt', 'convert', 'recordMarker', 'signal', 'onProgress'];

/** @internal Checks what both directions take. A format with no `as` means text. */
export function checkedArrayOptions<Options extends ArrayOptions>(
  what: string,
  options: Options,
  own: string[],
): Options {
  checkOptions(what, options, [...NAMES, ...own]);
  const { fmt, signal, onProgress, shape } = options;
  const as = optionalChoice('as', options.as, FORMS) ?? (fmt === undefined ? undefined : 'text');
  if (fmt !== undefined && typeof fmt !== 'string') throw new TypeError(`fmt must be a string; got ${describe(fmt)}`);
  if (fmt !== undefined && as !== 'text') throw new TypeError(`fmt is for text, and as is '${as}'`);
  if (onProgress !== undefined && typeof onProgress !== 'function') {
    throw new TypeError(`onProgress must be a function; got ${describe(onProgress)}`);
  }
  if (signal !== undefined && typeof signal?.throwIfAborted !== 'function') {
    throw new TypeError(`signal must be an AbortSignal; got ${describe(signal)}`);
  }
  return { ...options, as, shape: shape === undefined ? undefined : checkedShape(shape) };
}

/** @internal The OPEN that a Fortran program would use for this form. */
export function specifiersFor(as: ArrayForm, { convert, recordMarker, maxSubrecord }: WriteArrayOptions): Specifiers {
  const form = as === 'text' ? 'formatted' : 'unformatted';
  return checkedSpecifiers({
    form,
    access: as === 'stream' ? 'stream' : 'sequential',
    convert,
    recordMarker,
    maxSubrecord,
  });
}
