// A caller's values for declared variables: the defaults of a READ, and the values of a WRITE.

import { describe } from '../../errors/arguments.js';
import { suggestion } from '../../errors/suggestion.js';
import { kindOfWhole } from '../../transfer/item-type.js';
import { isSeveral, toScalar, toValues } from '../../types/conversion.js';
import { Tagged } from '../../types/items.js';
import {
  Category,
  CHARACTER,
  COMPLEX64,
  type Complex,
  INT64,
  type Kind,
  kindOfArray,
  LOGICAL,
  REAL64,
  type Values,
} from '../../types/kinds.js';
import { gather, isStrided } from '../../types/strided.js';
import { type Declared, findDeclared, isRecord, namedEntries, putOwn } from './declarations.js';

export function isComplex(value: unknown): value is Complex {
  if (!isRecord(value)) return false;
  return typeof value.re === 'number' && typeof value.im === 'number' && Object.keys(value).length === 2;
}

/** A derived value that `toScalar` has made a list of, with its names again. */
function named(kind: Kind, value: unknown): unknown {
  if (kind.category !== Category.Derived) return value;
  const entries = kind.components.map(({ name, kind: inner, count }, i) => {
    return [name, untagged(new Tagged(inner, (value as unknown[])[i], count !== undefined))];
  });
  return Object.fromEntries(entries);
}

export function untagged(value: unknown): unknown {
  if (!(value instanceof Tagged)) return value;
  const { kind, isArray, value: held } = value;
  if (!isArray) return named(kind, held);
  return kind.TypedArray ? held : (held as unknown[]).map((one) => named(kind, one));
}

/** The kind of values that come with no declaration; undefined for derived ones. */
export function kindOfValues(name: string, values: readonly unknown[]): Kind | undefined {
  let common: Kind | undefined;
  for (const value of values) {
    const kind = kindOfValue(name, value);
    const numbers = [kind, common].every((one) => one && one.category <= Category.Real);
    if (numbers && kind !== common)
      common = [kind, common].some((one) => one?.category === Category.Real) ? REAL64 : INT64;
    else if (Object.is(value, values[0]) || kind?.name === common?.name) common = kind;
    else
      throw new TypeError(
        `the elements of '${name}' must be of one type; got ${describe(values[0])} and ${describe(value)}`,
      );
  }
  return common;
}

function kindOfValue(name: string, value: unknown): Kind | undefined {
  if (value instanceof Tagged) return value.kind;
  if (typeof value === 'number') return kindOfWhole(value);
  if (typeof value === 'bigint') return INT64;
  if (typeof value === 'string') return CHARACTER;
  if (typeof value === 'boolean') return LOGICAL;
  if (isComplex(value)) return COMPLEX64;
  const kind = kindOfArray(value);
  if (kind || isRecord(value)) return kind;
  throw new TypeError(`'${name}' cannot be written; it is ${describe(value)}`);
}

function checkedScalar(kind: Kind, value: unknown): unknown {
  if (value === undefined || value === null) return undefined;
  const given = untagged(value);
  return kind.category === Category.Derived ? checkedValues(kind.components, given, kind.name) : toScalar(kind, given);
}

/** A value in the form that `readNamelist` gives. An array is flat, and may be shorter than is declared. */
export function checkedValue({ name, kind, count }: Declared, value: unknown): unknown {
  if (count === undefined) return checkedScalar(kind, value);
  const given = isStrided(value) ? gather(value) : untagged(value);
  if (!isSeveral(kind, given)) throw new TypeError(`'${name}' takes an array; got ${describe(value)}`);
  const flat = (Array.isArray(given) ? given.flat(Number.POSITIVE_INFINITY) : given) as Values;
  const values = kind.TypedArray
    ? toValues(kind, Array.isArray(flat) ? flat.map(untagged) : flat)
    : Array.from(flat as unknown[], (one) => checkedScalar(kind, one));
  if (values.length <= count * kind.parts) return values;
  throw new RangeError(`'${name}' has ${count} elements; got ${values.length / kind.parts}`);
}

export function checkedValues(list: readonly Declared[], values: unknown, what: string): object {
  const checked = {};
  for (const [name, value] of namedEntries(what, values)) {
    const declared = findDeclared(list, name);
    if (!declared) throw new TypeError(`'${name}' in ${what} is not declared${suggestion(name, list)}`);
    if (value !== undefined && value !== null) putOwn(checked, declared.name, checkedValue(declared, value));
  }
  return checked;
}
