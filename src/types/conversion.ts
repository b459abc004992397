import { describe } from '../errors/arguments.js';
import { attached } from './attached.js';
import { Category, type Complex, type Kind, kindOfArray, type NumericArray, type Values } from './kinds.js';
import { gather, isStrided } from './strided.js';

function wrongType(kind: Kind, expected: string, value: unknown): TypeError {
  return new TypeError(`${kind.name} takes ${expected}; got ${describe(value)}`);
}

function toInteger(kind: Kind, value: unknown): number | bigint {
  if (typeof value !== 'number' && typeof value !== 'bigint') throw wrongType(kind, 'whole numbers', value);
  if (typeof value === 'number' && !Number.isInteger(value)) {
    throw new RangeError(`${kind.name} takes whole numbers; got ${value}`);
  }
  if (!kind.holds(value)) {
    const most = BigInt(kind.least) + (1n << BigInt(8 * kind.size)) - 1n;
    throw new RangeError(`${value} is out of range for ${kind.name}, which holds ${BigInt(kind.least)} to ${most}`);
  }
  return kind.size === 8 ? BigInt(value) : Number(value) | 0;
}

function toReal(kind: Kind, value: unknown): number {
  if (typeof value !== 'number') throw wrongType(kind, 'numbers', value);
  if (kind.size > 4) return value;
  const rounded = Math.fround(value);
  if (Number.isFinite(rounded) || !Number.isFinite(value)) return rounded;
  throw new RangeError(`${value} is out of range for real32, whose largest value is 3.4028235e38`);
}

function toDerived(kind: Kind, value: unknown): unknown[] {
  if (typeof value !== 'object' || value === null) throw wrongType(kind, 'objects', value);
  return kind.components.map(({ name, kind: inner, count }) => {
    const given = (value as Record<string, unknown>)[name];
    if (given === undefined) throw new TypeError(`${kind.name} needs a value for '${name}'`);
    if (count === undefined) return toScalar(inner, given);
    const values = toValues(inner, given);
    if (values.length === count * inner.parts) return values;
    throw new RangeError(`'${name}' must have ${count} elements; got ${values.length / inner.parts}`);
  });
}

/** Checks a value and gives the form that transfers take. A derived value becomes the list of its components. */
export function toScalar(kind: Kind, value: unknown): unknown {
  switch (kind.category) {
    case Category.Integer:
      return toInteger(kind, value);
    case Category.Complex:
      if (typeof value !== 'object' || value === null) throw wrongType(kind, '{ re, im }', value);
      return { re: toReal(kind.part, (value as Complex).re), im: toReal(kind.part, (value as Complex).im) };
    case Category.Logical:
      if (typeof value !== 'boolean') throw wrongType(kind, 'booleans', value);
      return value;
    case Category.Character:
      if (typeof value !== 'string') throw wrongType(kind, 'strings', value);
      return value;
    case Category.Bytes:
      if (!ArrayBuffer.isView(value) || kindOfArray(value)?.size !== 1) throw wrongType(kind, 'a Uint8Array', value);
      if (value.byteLength === kind.size) return value;
      throw new RangeError(`${kind.name} takes exactly ${kind.size} bytes; got ${value.byteLength}`);
    case Category.Derived:
      return toDerived(kind, value);
    default:
      return toReal(kind, value);
  }
}

/** Whether `value` stands for several values of `kind`. */
export function isSeveral(kind: Kind, value: unknown): boolean {
  if (typeof value !== 'object') return false;
  if (Array.isArray(value)) return true;
  if (kind.category === Category.Bytes || kind.category === Category.Derived) return false;
  return ArrayBuffer.isView(value) || isStrided(value);
}

function flatten(values: unknown[], into: unknown[], keepViews: boolean): unknown[] {
  for (const value of values) {
    if (Array.isArray(value) || (!keepViews && kindOfArray(value)))
      flatten(attached(value as unknown[]), into, keepViews);
    else into.push(value);
  }
  return into;
}

function toNumbers(kind: Kind, list: ArrayLike<unknown>): NumericArray {
  let parts = list;
  if (kind.parts === 2 && typeof list[0] === 'object') {
    parts = Array.from(list, (value) => toScalar(kind, value) as Complex).flatMap(({ re, im }) => [re, im]);
  }
  if (parts.length % kind.parts !== 0) {
    throw new RangeError(`${kind.name} takes real and imaginary parts in pairs; got ${parts.length} numbers`);
  }
  if (kindOfArray(parts) === kind.part) return parts as NumericArray;
  const numbers = kind.allocate(parts.length / kind.parts) as unknown[];
  for (let i = 0; i < parts.length; i++) numbers[i] = toScalar(kind.part, parts[i]);
  return numbers as unknown as NumericArray;
}

/** Checks an array and gives it flat. A typed array of the right kind is not copied. */
export function toValues(kind: Kind, value: unknown): Values {
  if (!isSeveral(kind, value) || value instanceof DataView) throw wrongType(kind, 'an array here', value);
  const given = isStrided(value) ? gather(value) : attached(value as Values);
  const list = Array.isArray(given) ? flatten(given, [], kind.category === Category.Bytes) : given;
  return kind.TypedArray ? toNumbers(kind, list) : Array.from(list as unknown[], (one) => toScalar(kind, one));
}
