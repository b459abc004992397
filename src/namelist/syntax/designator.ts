// Object designators (13.11.3.2): a name with subscripts, components and a substring range.
import { errorAt, type Span } from './lines.js';

export interface Triplet {
  readonly first: number | undefined;
  readonly last: number | undefined;
  readonly stride: number | undefined;
}

export type Subscript = number | Triplet;

/** What lies between two `%`. Only declarations tell whether a lone range is a section or a substring. */
export interface Part {
  readonly name: string;
  readonly subscripts?: readonly Subscript[];
  readonly substring?: Triplet;
}

/** The subscripts that one dimension takes. */
export interface Range {
  readonly first: number;
  readonly stride: number;
  readonly count: number;
}

export const NAME = '[A-Za-z_]\\w*';
export const GROUP_NAME = '[A-Za-z_][\\w-]*';
const PART = new RegExp(`^[ \\t]*(${NAME})[ \\t]*(?:\\(([^()]*)\\)[ \\t]*(?:\\(([^()]*)\\)[ \\t]*)?)?$`);
export const MOST_PARTS = 32;
const LARGEST_RANK = 15;

type Complaint = (reason: string) => Error;

function parseSubscript(text: string, complaint: Complaint): Subscript {
  const fields = text.split(':', 4).map((field) => field.trim());
  const [first, last, stride] = fields.map((field) => {
    if (field === '') return undefined;
    if (/^[+-]?\d+$/.test(field) && Number.isSafeInteger(+field)) return +field || 0;
    throw complaint(`a subscript must be a whole number of at most 15 digits, and '${field.slice(0, 40)}' is not`);
  });
  if (fields.length === 1) {
    if (first === undefined) throw complaint('a subscript is missing');
    return first;
  }
  if (fields.length > 3) throw complaint('a section has at most two colons, as in 1:9:2');
  if (fields.length === 3 && !stride)
    throw complaint('a second colon needs a stride other than zero after it, as in 1:9:2');
  return { first, last, stride };
}

export function substringRange(subscripts: readonly Subscript[]): Triplet | undefined {
  const [range] = subscripts;
  return subscripts.length === 1 && typeof range === 'object' && range.stride === undefined ? range : undefined;
}

export function parseDesignator(text: string, complaint: Complaint): Part[] {
  const pieces = text.split('%', MOST_PARTS + 1);
  if (pieces.length > MOST_PARTS) throw complaint(`a name may have at most ${MOST_PARTS} components`);
  return pieces.map((piece, i) => {
    const match = PART.exec(piece);
    if (!match) throw complaint('expected a name here, such as x, x(2) or a%b');
    const [subscripts, range] = [match[2], match[3]].map((list) =>
      list?.split(/[,;]/, LARGEST_RANK + 1).map((one) => parseSubscript(one, complaint)),
    );
    if (subscripts && subscripts.length > LARGEST_RANK)
      throw complaint(`an array has at most ${LARGEST_RANK} dimensions`);
    const substring = range && substringRange(range);
    if (range && (!substring || i < pieces.length - 1))
      throw complaint('a substring is one range at the end of the name, as in c(1)(2:3)');
    return { name: match[1], subscripts, substring };
  });
}

/** Only a declaration gives the bound that `q(1::2)` leaves out. */
export function checkStridesAreBounded(parts: readonly Part[], complaint: Complaint): void {
  for (const { subscripts } of parts)
    if (subscripts?.some((one) => typeof one === 'object' && one.stride && one.last === undefined))
      throw complaint('with no declarations, a section with a stride needs its last subscript, as in 1:9:2');
}

export function designatorText(parts: readonly Part[]): string {
  const spell = (one: Subscript): string =>
    typeof one === 'number' ? `${one}` : `${one.first ?? ''}:${one.last ?? ''}${one.stride ? `:${one.stride}` : ''}`;
  return parts.map(({ name, subscripts }) => (subscripts ? `${name}(${subscripts.map(spell)})` : name)).join('%');
}

export const WHOLE: Triplet = { first: undefined, last: undefined, stride: undefined };

/** Omitted bounds are `lower` and `upper`. */
export function rangeOf(subscript: Subscript, lower: number, upper: number): Range {
  if (typeof subscript === 'number') return { first: subscript, stride: 1, count: 1 };
  const { first = lower, last = upper, stride = 1 } = subscript;
  return { first, stride, count: Math.max(0, Math.floor((last - first) / stride) + 1) };
}

export function lastOf({ first, stride, count }: Range): number {
  return first + stride * (count - 1);
}

export function emptySection(name: Span): Error {
  return errorAt(name, 'the section has no elements; check the order of its bounds');
}

/** One dimension of a walk through a flat array. */
export interface Axis {
  readonly count: number;
  readonly step: number;
}

/** The flat index of the element at `position` in array element order. The first axis is the fastest. */
export function indexAt(base: number, axes: readonly Axis[], position: number): number {
  let index = base;
  let rest = position;
  for (const { count, step } of axes) {
    index += (rest % count) * step;
    rest = Math.floor(rest / count);
  }
  return index;
}
