import type { Progress } from '../arrays/options.js';
import { checkOptions } from '../errors/arguments.js';
import { type Convert, checkedSpecifiers } from '../unit/options.js';

/** What `inspect`, `check` and `repair` take. Each is detected if it is left out. */
export interface LayoutOptions {
  /** The byte order of an unformatted file. */
  convert?: Convert;
  /** Bytes in each of its record markers. */
  recordMarker?: 4 | 8;
}

/** @internal */
export type OnProgress = (progress: Progress) => void;

/** @internal Checks them even for a file that has no use for them. `own` are the caller's other options. */
export function checkedLayoutOptions(what: string, options: LayoutOptions, own: string[] = []): LayoutOptions {
  checkOptions(what, options, ['convert', 'recordMarker', ...own]);
  const { littleEndian, recordMarker } = checkedSpecifiers({
    convert: options.convert,
    recordMarker: options.recordMarker,
  });
  return {
    convert: littleEndian === undefined ? undefined : littleEndian ? 'little_endian' : 'big_endian',
    recordMarker,
  };
}
