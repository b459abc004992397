import { describe } from '../../errors/arguments.js';
import {
  CHARACTER,
  INT8,
  INT16,
  INT32,
  INT64,
  type Kind,
  REAL32,
  REAL64,
  UINT8,
  UINT16,
  UINT32,
  UINT64,
} from '../../types/kinds.js';
import { type AnyType, character, int8, int16, int32, int64, kindOfType, real32, real64 } from '../../types/types.js';
import type { NetCDFTypeName, NetCDFVariable } from '../interfaces.js';

/** A type that a file can hold. */
export interface ExternalType {
  /** Its number in a header. */
  readonly code: number;
  readonly name: NetCDFTypeName;
  readonly kind: Kind;
  /** What callers see. */
  readonly type: NetCDFVariable['type'];
  readonly defaultFill: number | bigint;
}

const REAL_FILL = 15 * 2 ** 119;

function external(code: number, kind: Kind, defaultFill: number | bigint, type?: AnyType): ExternalType {
  const name = kind.name as NetCDFTypeName;
  return { code, name, kind, type: type ?? (name as ExternalType['type']), defaultFill };
}

export const CHAR: ExternalType = { code: 2, name: 'char', kind: UINT8, type: character(1), defaultFill: 0 };

/** The types after this one are CDF-5's alone. */
export const LAST_CLASSIC_CODE = 6;

export const EXTERNAL_TYPES: readonly ExternalType[] = [
  external(1, INT8, -127, int8),
  CHAR,
  external(3, INT16, -32767, int16),
  external(4, INT32, -2147483647, int32),
  external(5, REAL32, REAL_FILL, real32),
  external(6, REAL64, REAL_FILL, real64),
  external(7, UINT8, 255),
  external(8, UINT16, 65535),
  external(9, UINT32, 4294967295),
  external(10, INT64, -9223372036854775806n, int64),
  external(11, UINT64, 18446744073709551614n),
];

/** The type that holds values of this kind. `what` is their name in an error. */
export function typeOfKind(what: string, kind: Kind): ExternalType {
  if (kind === CHARACTER || kind.name === 'character(1)') return CHAR;
  const found = EXTERNAL_TYPES.find(({ name }) => name === kind.name);
  if (found) return found;
  const advice = kind.name.startsWith('character')
    ? 'use character(1), with the length as the last dimension'
    : 'it has integers, real32, real64 and character(1)';
  throw new TypeError(`${what} is ${kind.name}, which NetCDF lacks; ${advice}`);
}

export function checkedType(what: string, given: unknown): ExternalType {
  const kind = kindOfType(given);
  const found = kind ? typeOfKind(what, kind) : EXTERNAL_TYPES.find(({ name }) => name === given);
  if (found) return found;
  const names = EXTERNAL_TYPES.map(({ name }) => `'${name}'`).join(', ');
  throw new TypeError(`${what} needs a type, such as real32, or one of ${names}; got ${describe(given)}`);
}
