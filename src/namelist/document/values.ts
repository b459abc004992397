// The values of a namelist with no declarations: their public types, and the one form that writing takes.
import { describe } from '../../errors/arguments.js';
import { Tagged } from '../../types/items.js';
import { Category, type Complex, type Kind, kindOfArray, type NumericArray } from '../../types/kinds.js';
import { gather, isStrided, type StridedArray } from '../../types/strided.js';
import { checkNames, isRecord } from '../declared/declarations.js';
import { checkOneLine } from '../declared/declared-output.js';
import { isComplex } from '../declared/given-values.js';
import type { Constant } from '../syntax/constants.js';
import { MOST_PARTS } from '../syntax/designator.js';
import { isMarkedAsRow, markedAsRow } from './rows.js';
import { BY_POSITION } from './variables.js';

/** What a document gives. An unset element is `null`, and an integer too large for a `number` is a `bigint`. */
export type NamelistData = number | bigint | boolean | string | Complex | null | NamelistData[] | NamelistGroup;

/** A group's variables, or a derived type's components, by their names in lower case. */
export interface NamelistGroup {
  [name: string]: NamelistData;
}

/** What can be written to a namelist. An object is a derived type, unless it is `{ re, im }`. */
export type NamelistValue =
  | number
  | bigint
  | boolean
  | string
  | Complex
  | null
  | undefined
  | Tagged
  | NumericArray
  | StridedArray
  | readonly NamelistValue[]
  | { readonly [name: string]: NamelistValue };

/** A number that is a real even if it is whole. */
export class Real {
  constructor(readonly value: number) {}
}

/** A constant that is written just so. */
export class Verbatim {
  constructor(readonly text: string) {}
}

export type Scalar = Constant | Real | Verbatim | null;
export type Tree = Scalar | Tree[] | Map<string, Tree>;

export function isScalar(tree: Tree): tree is Scalar {
  return !Array.isArray(tree) && !(tree instanceof Map);
}

export function isSame(a: Scalar, b: Scalar): boolean {
  return isComplex(a) && isComplex(b) ? Object.is(a.re, b.re) && Object.is(a.im, b.im) : Object.is(a, b);
}

function typeOf(value: Scalar): string {
  if (value instanceof Verbatim) return value.text.startsWith('(') ? 'object' : 'number';
  return value instanceof Real || typeof value === 'bigint' ? 'number' : typeof value;
}

/** The values of one structure by position, if that is all that `tree` can be. */
export function rowOf(tree: Tree): Scalar[] | undefined {
  const isStated = tree instanceof Map && tree.size === 1;
  const list = isStated ? tree.get(BY_POSITION) : tree;
  if (!Array.isArray(list) || !list.every(isScalar)) return undefined;
  const isRow = isStated || isMarkedAsRow(list) || new Set(list.filter((one) => one !== null).map(typeOf)).size > 1;
  return isRow ? list : undefined;
}

/** The double with the fewest digits that a real32 variable reads as `value`. */
function shortest(value: number, { size }: Kind): number {
  for (let digits = 1; size === 4 && value !== 0 && digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}

function typedTree(name: string, kind: Kind, value: unknown, isArray: boolean): Tree {
  if (isArray) {
    const all = value as unknown[];
    const element = (i: number): unknown => (kind.parts === 1 ? all[i] : { re: all[2 * i], im: all[2 * i + 1] });
    return Array.from({ length: all.length / kind.parts }, (_, i) => typedTree(name, kind, element(i), false));
  }
  switch (kind.category) {
    case Category.Real:
      return new Real(shortest(value as number, kind));
    case Category.Complex:
      return { re: shortest((value as Complex).re, kind.part), im: shortest((value as Complex).im, kind.part) };
    case Category.Derived:
      checkNames(kind.components.map((one) => one.name));
      return new Map(
        kind.components.map((one, i) => [
          one.name,
          typedTree(one.name, one.kind, (value as unknown[])[i], one.count !== undefined),
        ]),
      );
    default:
      return treeOf(name, value);
  }
}

function nested(flat: Tree[], shape: readonly number[]): Tree[] {
  if (shape.length < 2) return flat;
  const length = shape[shape.length - 1];
  const size = flat.length / length;
  return Array.from({ length }, (_, i) => nested(flat.slice(i * size, (i + 1) * size), shape.slice(0, -1)));
}

/** Checks a caller's value. Properties that are undefined are left out, and such elements are null. */
export function treeOf(name: string, value: unknown, depth = 0): Tree {
  if (value === undefined || value === null) return null;
  if (typeof value === 'string') checkOneLine(name, value);
  if (['number', 'bigint', 'boolean', 'string'].includes(typeof value) || isComplex(value)) return value as Constant;
  if (value instanceof Tagged) return typedTree(name, value.kind, value.value, value.isArray);
  const kind = kindOfArray(value);
  if (kind) return typedTree(name, kind, value, true);
  if (depth >= MOST_PARTS) throw new RangeError(`'${name}' is nested too deeply, or holds itself`);
  if (isStrided(value)) return nested(treeOf(name, gather(value), depth + 1) as Tree[], value.shape);
  if (Array.isArray(value)) {
    const list = Array.from(value, (one) => treeOf(name, one, depth + 1));
    return isMarkedAsRow(value) ? markedAsRow(list) : list;
  }
  if (!isRecord(value)) throw new TypeError(`'${name}' cannot go in a namelist; it is ${describe(value)}`);
  const entries = Object.entries(value).filter(([, one]) => one !== undefined);
  checkNames(entries.map(([key]) => key).filter((key) => key !== BY_POSITION));
  return new Map(entries.map(([key, one]) => [key, treeOf(key, one, depth + 1)]));
}

/** The groups that a value stands for: one, or an array of them. */
export function groupsOf(name: string, tree: Tree): Map<string, Tree>[] {
  const groups = Array.isArray(tree) ? tree : [tree];
  return groups.map((one) => {
    // A group is never a complex number, whatever its variables are called.
    const group = isComplex(one) ? new Map(Object.entries(one)) : one;
    if (group instanceof Map && !group.has(BY_POSITION)) return group;
    throw new TypeError(`group ${name} must be an object of variables; got ${describe(one)}`);
  });
}
