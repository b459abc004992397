// What keeps input from killing the process: V8 aborts, with no error to catch, when its heap or an array overflows.
import { FortranIOError } from '../errors/errors.js';
import { settings } from './settings.js';

/** V8's limit, which is the lowest among the engines. */
export const LONGEST_STRING = 2 ** 29 - 24;

/** Elements of a plain array. Half of V8's limit, since an array that grows takes half as much again. */
export const LONGEST_LIST = 2 ** 26;

/** An object, such as a small `Uint8Array`, takes about this many times the memory of an array's element. */
export const OBJECT_WEIGHT = 25;

/** V8 makes a longer `new Array` a hash table, which takes ten times the memory and the time. */
const LONGEST_DENSE = 2 ** 24;

export function limitExceeded(reason: string, cause?: unknown): FortranIOError {
  return new FortranIOError('LIMIT_EXCEEDED', reason, { cause });
}

/** How every message about a limit that can be set ends. */
export function raise(name: keyof typeof settings.limits): string {
  return `if that is meant, raise limits.${name}`;
}

/** Throws if `length` bytes of `what` are more than may be held in memory. */
export function checkHeld(length: number, what: string): void {
  const { lineLength } = settings.limits;
  if (length > lineLength) throw limitExceeded(`${what} is longer than ${lineLength} bytes; ${raise('lineLength')}`);
}

export function checkStringLength(length: number): void {
  if (length > LONGEST_STRING) throw limitExceeded(`the text is longer than the ${LONGEST_STRING} bytes of one string`);
}

export function checkListLength(length: number): void {
  if (length <= LONGEST_LIST) return;
  throw limitExceeded(`a plain array can have at most ${LONGEST_LIST} elements; read the values in parts`);
}

/** A plain array whose elements are all undefined. */
export function newList<T>(length: number): (T | undefined)[] {
  checkListLength(length);
  if (length <= LONGEST_DENSE) return new Array(length).fill(undefined);
  const block = newList<T>(LONGEST_DENSE);
  return newList<T>(length % LONGEST_DENSE).concat(...new Array(Math.floor(length / LONGEST_DENSE)).fill(block));
}

/** `Array.from({ length }, element)` for a length that input has given. */
export function listOfLength<T>(length: number, element: (index: number) => T): T[] {
  const list = newList<T>(length);
  for (let i = 0; i < length; i++) list[i] = element(i);
  return list as T[];
}
