import { decodeText, encodeText } from '../../text/encoding.js';
import { toValues } from '../../types/conversion.js';
import { Tagged } from '../../types/items.js';
import { Category, INT32, INT64, type Kind, kindOfArray, type NumericArray, REAL64 } from '../../types/kinds.js';
import type { NetCDFAttributes } from '../interfaces.js';
import { listOf } from '../values.js';
import { CHAR, type ExternalType, typeOfKind } from './external-types.js';
import type { Attribute } from './header.js';

/** By convention these have their variable's type. */
export const LIKE_THE_VARIABLE = ['missing_value', 'valid_min', 'valid_max', 'valid_range'];

/** Text without the NULs that C programs pad it with. */
export function textOf(bytes: Uint8Array): string {
  return decodeText(bytes, 0, bytes.findLastIndex((byte) => byte !== 0) + 1);
}

export function attributesByName(attributes: readonly Attribute[]): NetCDFAttributes {
  const entries = attributes.map(({ name, type, values }) => [
    name,
    type === CHAR ? textOf(values as Uint8Array) : values.slice(),
  ]);
  return Object.freeze(Object.fromEntries(entries));
}

function inferredKind(list: unknown): Kind {
  const numbers = Array.isArray(list) ? list.flat(Number.POSITIVE_INFINITY) : [];
  if (numbers.some((value) => typeof value === 'bigint')) return INT64;
  return numbers.every((value) => typeof value === 'number' && Object.is(value | 0, value)) ? INT32 : REAL64;
}

/** An attribute from what a caller gave. `owner` is the type of its variable, if it has one. */
export function attributeOf(name: string, given: unknown, owner: ExternalType | undefined): Attribute {
  const isFill = name === '_FillValue' && owner !== undefined;
  const tag = given instanceof Tagged ? given.kind : kindOfArray(given);
  const text = given instanceof Tagged && tag?.category === Category.Character ? given.value : given;
  let attribute: Attribute;
  if (typeof text === 'string') {
    if (isFill && owner !== CHAR) throw new TypeError(`the variable is ${owner.name}, so this cannot be text`);
    attribute = { name, type: CHAR, values: encodeText(isFill ? text || '\0' : text) };
  } else {
    const list = listOf(given);
    const follows = isFill || (!tag && owner !== CHAR && LIKE_THE_VARIABLE.includes(name));
    const type = (follows && owner) || typeOfKind('it', tag ?? inferredKind(list));
    attribute = { name, type, values: (toValues(type.kind, list) as NumericArray).map((value) => value as never) };
  }
  if (isFill && attribute.values.length !== 1)
    throw new RangeError(`it takes one value; got ${attribute.values.length}`);
  return attribute;
}
