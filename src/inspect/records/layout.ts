// What a record holds, in Fortran's spelling: 'integer*4, character*16, real*8(*)'.
import { FortranIOError } from '../../errors/errors.js';
import { ASSUMED, Category, type Kind } from '../../types/kinds.js';
import * as types from '../../types/types.js';

export interface LayoutItem {
  readonly kind: Kind;
  /** Undefined for a scalar, and ASSUMED for as many as the record has room for. */
  readonly count: number | undefined;
}

const { int8, int16, int32, int64, real32, real64, real128, logical, logical8, logical16, logical64, complex } = types;

/** By bytes in all, as after an asterisk. The default is listed under 0. */
const KINDS: Record<string, Record<number, types.AnyType>> = {
  integer: { 0: int32, 1: int8, 2: int16, 4: int32, 8: int64 },
  real: { 0: real32, 4: real32, 8: real64, 16: real128 },
  complex: { 0: complex(real32), 8: complex(real32), 16: complex(real64) },
  logical: { 0: logical, 1: logical8, 2: logical16, 4: logical, 8: logical64 },
  doubleprecision: { 0: real64 },
  doublecomplex: { 0: complex(real64) },
  byte: { 0: int8 },
  ...Object.fromEntries(
    [int8, int16, int32, int64, real32, real64, real128].map((type) => [type.kind.name, { 0: type }]),
  ),
};

const ITEM = /^([a-z][a-z\d]*)(?:\*(\d+|\(\*\)))?((?:\([^()]*\)){0,2})$/;

function kindOf(name: string, size: string | undefined, text: string): Kind {
  if (name === 'character') return types.character(size?.includes('*') ? undefined : Number(size ?? 1)).kind;
  const kinds = Object.hasOwn(KINDS, name) ? KINDS[name] : undefined;
  if (!kinds)
    throw new Error(`'${text}' is no type; use integer, real, double precision, complex, logical or character.`);
  const type = size === '0' ? undefined : kinds[Number(size ?? 0)];
  if (type) return type.kind;
  const sizes = Object.keys(kinds).slice(1);
  throw new Error(
    `'${text}' has no such kind; write ${[name, ...sizes.map((each) => `${name}*${each}`)].join(' or ')}, and then any extents.`,
  );
}

function parseItem(text: string): LayoutItem {
  const match = ITEM.exec(text.toLowerCase().replace(/\s/g, ''));
  if (!match) throw new Error(`'${text}' is not a type with extents, such as real*8(3,4) or integer*4(*).`);
  const [, name, starred, groups] = match;
  const lists = groups.match(/[^()]+/g) ?? [];
  let size: string | undefined = starred;
  // As in a declaration, the first parentheses after a bare type hold its kind or length.
  const takesKind = /^(integer|real|complex|logical|character)$/.test(name) && size === undefined;
  const selector = takesKind ? /^(?:kind=|len=)?(\d+|\*)$/.exec(lists[0] ?? '')?.[1] : undefined;
  if (selector && (selector !== '*' || name === 'character')) {
    size = name === 'complex' ? String(2 * Number(selector)) : selector;
    lists.shift();
  }
  const kind = kindOf(name, size, text);
  const [extents, extra] = lists;
  if (extents === undefined) return { kind, count: undefined };
  if (extra !== undefined || kind.size <= 0 || !/^(\*|\d+(,\d+)*)$/.test(extents)) {
    throw new Error(`'${text}' needs extents such as (3), (3,4) or (*), after a type of a known size.`);
  }
  return {
    kind,
    count: extents === '*' ? ASSUMED : extents.split(',').reduce((total, extent) => total * Number(extent), 1),
  };
}

export function parseLayout(text: string): LayoutItem[] {
  const items = text.split(/,(?![^(]*\))/).map((part) => parseItem(part.trim()));
  if (items.filter(isOpen).length > 1) throw new Error('Only one item can take the rest of the record with *.');
  return items;
}

function isOpen({ kind, count }: LayoutItem): boolean {
  return count === ASSUMED || kind.size === ASSUMED;
}

export function lengthOf(items: readonly LayoutItem[]): number {
  return items.reduce((sum, { kind, count }) => sum + kind.size * (count ?? 1), 0);
}

/** The layout with its `*` made definite, for a record of this many bytes. */
export function fitLayout(items: readonly LayoutItem[], length: number): LayoutItem[] {
  const fixed = lengthOf(items.filter((item) => !isOpen(item)));
  const rest = length - fixed;
  if (rest < 0)
    throw new FortranIOError('SHORT_RECORD', `the record holds ${length} bytes, but the layout needs ${fixed}`);
  return items.map((item) => {
    const { kind } = item;
    if (kind.size === ASSUMED) return { kind: types.character(rest).kind, count: undefined };
    if (item.count !== ASSUMED) return item;
    if (rest % kind.size === 0) return { kind, count: rest / kind.size };
    const reason = `the record leaves ${rest} bytes for ${spellLayout([item])}, which is not a whole number of them`;
    throw new FortranIOError('SHAPE_MISMATCH', reason);
  });
}

const NAMES: Partial<Record<Category, string>> = {
  [Category.Integer]: 'integer',
  [Category.Real]: 'real',
  [Category.Complex]: 'complex',
  [Category.Logical]: 'logical',
  [Category.Character]: 'character',
};

export function spellLayout(items: readonly LayoutItem[]): string {
  const spell = ({ kind, count }: LayoutItem): string =>
    `${NAMES[kind.category]}*${kind.size}${count === undefined ? '' : `(${count === ASSUMED ? '*' : count})`}`;
  return items.map(spell).join(', ');
}
