// Whole arrays: a file as one array in one call, with its form detected. write-array.ts has the way back.
// This file opens and closes; load.ts does the reading, and text/ what is special to text.
import { FortranIOError } from '../errors/errors.js';
import { remarkForArrays } from '../records/marked/diagnose.js';
import type { OpenFile } from '../storage/open-file.js';
import { checkedSource, nameOf, openExisting, type Source } from '../storage/source.js';
import type { NumericArray } from '../types/kinds.js';
import { checkedReadOptions, loadAsync, loadSync } from './load.js';
import type { LoadedArray, ReadArrayOptions } from './options.js';

export type { LoadedArray };

/** Options that say the file is text. */
type TextOptions = ReadArrayOptions & ({ as: 'text' } | { fmt: string } | { skipLines: number });

function explained(error: unknown, source: Source): unknown {
  if (!(error instanceof FortranIOError)) return error;
  return error.locate({ file: nameOf(source) }, remarkForArrays(error.message));
}

/** Reads a whole file as one array, and keeps the event loop free. Several unformatted records are its rows. */
export function readArray(
  file: string | URL | Uint8Array,
  options: TextOptions & { type?: undefined },
): Promise<LoadedArray<Float64Array>>;
export function readArray<Data extends NumericArray = NumericArray>(
  file: string | URL | Uint8Array,
  options?: ReadArrayOptions<Data>,
): Promise<LoadedArray<Data>>;
export async function readArray(file: unknown, given: ReadArrayOptions<unknown> = {}): Promise<LoadedArray<unknown>> {
  const source = checkedSource(file);
  let opened: OpenFile | undefined;
  try {
    const options = checkedReadOptions(given);
    opened = openExisting(source, 'read', options.signal);
    return await loadAsync(opened, options);
  } catch (error) {
    throw explained(error, source);
  } finally {
    opened?.close();
  }
}

/** `readArray`, blocking. */
export function readArraySync(
  file: string | URL | Uint8Array,
  options: TextOptions & { type?: undefined },
): LoadedArray<Float64Array>;
export function readArraySync<Data extends NumericArray = NumericArray>(
  file: string | URL | Uint8Array,
  options?: ReadArrayOptions<Data>,
): LoadedArray<Data>;
export function readArraySync(file: unknown, given: ReadArrayOptions<unknown> = {}): LoadedArray<unknown> {
  const source = checkedSource(file);
  let opened: OpenFile | undefined;
  try {
    const options = checkedReadOptions(given);
    opened = openExisting(source, 'read');
    return loadSync(opened, options);
  } catch (error) {
    throw explained(error, source);
  } finally {
    opened?.close();
  }
}
