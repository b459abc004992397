// Namelist groups whose variables are declared, as in a Fortran program's READ and WRITE with NML=.
// The declarations give each name its type and bounds.
import { describe } from '../../errors/arguments.js';
import { ArrayOf, type ResultOf, type Target } from '../../types/items.js';
import {
  Category,
  type Complex,
  type Component,
  type Kind,
  kindOfArray,
  type NumericArray,
} from '../../types/kinds.js';
import type { AnyType } from '../../types/types.js';
import { kindOfType } from '../../types/types.js';
import { GROUP_NAME, NAME } from '../syntax/designator.js';

/** A group's variables by name: each a type, an array of a type, or a typed array to fill in place. */
export type NamelistDeclarations = Readonly<Record<string, AnyType | ArrayOf<unknown> | NumericArray>>;

/** The input need not give every component of a derived type. */
type Sparse<T> = T extends NumericArray | string | number | bigint | boolean
  ? T
  : T extends readonly (infer Element)[]
    ? Sparse<Element>[]
    : [T, keyof T] extends [Complex, keyof Complex]
      ? T
      : { [Name in keyof T]?: Sparse<T[Name]> };

/** What `readNamelist` gives. A variable that is neither in the input nor among the defaults is undefined. */
export type NamelistResult<Declarations extends Record<string, Target>, Defaulted = never> = {
  -readonly [Name in keyof Declarations]:
    | Sparse<ResultOf<Declarations[Name]>>
    | (Name extends Defaulted ? never : Declarations[Name] extends NumericArray ? never : undefined);
};

/** A variable or a component. An array with no shape has a `count` of Infinity. */
export interface Declared extends Component {
  readonly storage?: NumericArray;
}

const IS_NAME = new RegExp(`^${NAME}$`);
const IS_GROUP_NAME = new RegExp(`^(?!end$)${GROUP_NAME}$`, 'i');

export function isGroupName(name: string): boolean {
  return IS_GROUP_NAME.test(name);
}

export function checkGroupName(name: unknown): void {
  if (typeof name !== 'string') throw new TypeError(`a group's name must be a string; got ${describe(name)}`);
  if (!isGroupName(name)) throw new RangeError(`${describe(name)} cannot be the name of a group`);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

export function checkNames(names: readonly string[]): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (!IS_NAME.test(name)) throw new RangeError(`${describe(name)} is not a Fortran name`);
    if (seen.has(name.toLowerCase())) throw new RangeError(`'${name}' is given twice; case does not count in a name`);
    seen.add(name.toLowerCase());
  }
}

export function namedEntries(what: string, record: unknown): [string, unknown][] {
  if (!isRecord(record)) throw new TypeError(`${what} must be an object of names; got ${describe(record)}`);
  checkNames(Object.keys(record));
  return Object.entries(record);
}

/** Stores a property whatever its name, `__proto__` included. */
export function putOwn(object: object, name: string, value: unknown): void {
  Object.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true });
}

export function getOwn(object: object, name: string): unknown {
  return Object.hasOwn(object, name) ? (object as Record<string, unknown>)[name] : undefined;
}

export function checkKind(name: string, kind: Kind): void {
  if (kind.category === Category.Bytes)
    throw new TypeError(`'${name}' is ${kind.name}, and a namelist is text; use character`);
  checkNames(kind.components.map((component) => component.name));
  for (const component of kind.components) checkKind(`${name}%${component.name}`, component.kind);
}

export function vector(name: string, kind: Kind, count: number): Declared {
  return { name, kind, count, bounds: [[1, count]] };
}

function declare(name: string, type: unknown): Declared {
  if (type instanceof ArrayOf) {
    const { kind, count, bounds } = type;
    return count === undefined ? vector(name, kind, Number.POSITIVE_INFINITY) : { name, kind, count, bounds };
  }
  const element = kindOfArray(type);
  if (element) return { ...vector(name, element, (type as NumericArray).length), storage: type as NumericArray };
  const kind = kindOfType(type);
  if (kind) return { name, kind, count: undefined, bounds: [] };
  throw new TypeError(
    `'${name}' must be declared with a type, such as real64 or int32.array(3); got ${describe(type)}`,
  );
}

export function checkedDeclarations(declarations: unknown): Declared[] {
  const list = namedEntries('the declarations', declarations).map(([name, type]) => declare(name, type));
  for (const { name, kind } of list) checkKind(name, kind);
  return list;
}

const indexes = new WeakMap<readonly Declared[], Map<string, Declared>>();

export function findDeclared(list: readonly Declared[], name: string): Declared | undefined {
  const index = indexes.get(list) ?? new Map(list.map((one) => [one.name.toLowerCase(), one]));
  indexes.set(list, index);
  return index.get(name.toLowerCase());
}
