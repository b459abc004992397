// The output list: from what a caller passes to typed values.
import { describe } from '../errors/arguments.js';
import { attached, checkColumnsAttached } from '../types/attached.js';
import { toScalar } from '../types/conversion.js';
import { ArrayOf, type Column, Rows, Tagged } from '../types/items.js';
import { CHARACTER, INT64, Kind, kindOfArray, LOGICAL, REAL64, UNTAGGED, type Values } from '../types/kinds.js';
import { inFortranOrder, isStrided, sliceOf } from '../types/strided.js';
import { kindOfType } from '../types/types.js';
import type { OutputTransfer } from './output-transfer.js';

/** Values gathered at a time from a view that is not in Fortran order. */
const GATHERED = 1 << 16;

function notAnItem(out: OutputTransfer, item: unknown): TypeError {
  const type = item instanceof ArrayOf ? item.kind : kindOfType(item);
  const what = type ? `the type ${type.name}, with no value` : describe(item);
  const expected = 'a number, string, boolean, bigint, array, or a value tagged with its type, such as int32(3)';
  return new TypeError(`item ${out.item} is ${what}; expected ${expected}`);
}

function columnsOf(table: Rows<unknown>): readonly Column[] {
  checkColumnsAttached(table);
  const missing = table.columns.findIndex((column) => column instanceof Kind);
  if (missing < 0) return table.columns as Column[];
  throw new TypeError(`column '${table.names[missing]}' is a type; to write rows, give an array for each column`);
}

function writeCompound(out: OutputTransfer, item: unknown): void {
  const kind = kindOfArray(item);
  if (kind) out.array(kind, attached(item as Values));
  else if (item instanceof Rows) out.table(columnsOf(item), 0, item.count ?? 0);
  else if (Array.isArray(item)) for (const inner of item) writeNested(out, inner);
  else if (isStrided(item)) for (const piece of inFortranOrder(item, GATHERED)) writeCompound(out, piece);
  else throw notAnItem(out, item);
}

function writeNested(out: OutputTransfer, item: unknown): void {
  const before = out.valuesDone;
  out.valuesPerElement ||= 1;
  writeItem(out, item);
  if (typeof item !== 'object' || (item instanceof Tagged && !item.isArray)) out.valuesDone = before + 1;
}

function writeItem(out: OutputTransfer, item: unknown): void {
  if (item instanceof Tagged) {
    if (item.isArray) out.array(item.kind, attached(item.value as Values));
    else out.value(item.kind, item.value);
  } else if (typeof item === 'number') out.value(UNTAGGED, item);
  else if (typeof item === 'string') out.value(CHARACTER, item);
  else if (typeof item === 'boolean') out.value(LOGICAL, item);
  else if (typeof item === 'bigint') out.value(INT64, toScalar(INT64, item));
  else writeCompound(out, item);
}

/** Transfers `items` from index `first` on. */
export function writeItems(out: OutputTransfer, items: readonly unknown[], first: number): void {
  out.startItem(0);
  if (out.writeAtOnce(items, first)) return;
  for (let i = first; i < items.length; i++) {
    out.startItem(i - first + 1);
    writeItem(out, items[i]);
  }
  out.startItem(0);
}

function* arraySteps(out: OutputTransfer, kind: Kind, values: Values): Generator<number> {
  const step = out.sliceOf(kind) * kind.parts;
  for (let from = 0, { length } = attached(values); from < length; from += step) {
    const slice = sliceOf(values, from, from + step);
    out.array(kind, slice);
    yield slice.length / kind.parts;
  }
}

function* itemSteps(out: OutputTransfer, item: unknown): Generator<number> {
  const kind = kindOfArray(item);
  if (kind) yield* arraySteps(out, kind, item as Values);
  else if (item instanceof Tagged && item.isArray) yield* arraySteps(out, item.kind, item.value as Values);
  else if (item instanceof Rows) {
    const step = Math.ceil(GATHERED / item.columns.length);
    for (let from = 0, count = item.count ?? 0; from === 0 || from < count; from += step) {
      const to = Math.min(count, from + step);
      out.table(columnsOf(item), from, to);
      yield (to - from) * item.columns.length;
    }
  } else if (Array.isArray(item)) {
    for (const inner of item) {
      if (typeof inner === 'object' && !(inner instanceof Tagged && !inner.isArray)) yield* itemSteps(out, inner);
      else {
        writeNested(out, inner);
        if (out.valuesDone % GATHERED === 0) yield GATHERED;
      }
    }
  } else if (isStrided(item)) {
    for (const piece of inFortranOrder(item, out.sliceOf(kindOfArray(item.data) ?? REAL64)))
      yield* itemSteps(out, piece);
  } else writeItem(out, item);
}

/** Like `writeItems`, but pauses after each slice of a large item, and yields the slice's number of values. */
export function* writeSteps(out: OutputTransfer, items: readonly unknown[], first: number): Generator<number> {
  for (let i = first; i < items.length; i++) {
    out.startItem(i - first + 1);
    yield* itemSteps(out, items[i]);
  }
  out.startItem(0);
}
