// What callers pass to put and append, as values of a variable's type.
import { describe } from '../errors/arguments.js';
import { encodeText } from '../text/encoding.js';
import { isSeveral, toValues } from '../types/conversion.js';
import { Tagged } from '../types/items.js';
import { kindOfArray, type NumericArray, REAL64 } from '../types/kinds.js';
import { CHAR } from './header/external-types.js';
import type { Variable } from './header/header.js';

/** Puts the name of a variable or attribute into the errors that its values cause. */
export function naming<Result>(what: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (error instanceof TypeError) throw new TypeError(`${what}: ${error.message}`);
    throw error instanceof RangeError ? new RangeError(`${what}: ${error.message}`) : error;
  }
}

/** Without its tag, and in an array if it is a single value. */
export function listOf(given: unknown): unknown {
  const value = given instanceof Tagged ? given.value : given;
  return isSeveral(REAL64, value) ? value : [value];
}

/** Each string padded with NULs to `width` bytes. With no width, they are joined as they are. */
function packed(strings: readonly unknown[], width: number | undefined): Uint8Array {
  const rows = strings.map((text) => {
    if (typeof text !== 'string') throw new TypeError(`char takes strings or a Uint8Array; got ${describe(text)}`);
    const bytes = encodeText(text);
    if (bytes.length <= (width ?? bytes.length)) return bytes;
    throw new RangeError(`${describe(text)} has ${bytes.length} bytes, and there is room for ${width}`);
  });
  if (width === undefined) return encodeText(strings.join(''));
  const bytes = new Uint8Array(rows.length * width);
  for (const [i, row] of rows.entries()) bytes.set(row, i * width);
  return bytes;
}

/** A typed array of the variable's own type is not copied. `width` is the length of a string. */
export function valuesFor({ type }: Variable, data: unknown, width: number | undefined): NumericArray {
  const list = listOf(data);
  if (type === CHAR && Array.isArray(list)) return packed(list.flat(Number.POSITIVE_INFINITY), width);
  return (kindOfArray(list) === type.kind ? list : toValues(type.kind, list)) as NumericArray;
}
