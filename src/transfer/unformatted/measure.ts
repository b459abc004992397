import { encodeText } from '../../text/encoding.js';
import { ArrayOf, type Column, Rows, Tagged } from '../../types/items.js';
import { ASSUMED, Kind, UNTAGGED, type Values } from '../../types/kinds.js';
import { kindOfType } from '../../types/types.js';
import { OutputTransfer } from '../output-transfer.js';
import { writeItems } from '../write-items.js';
import { untaggedNumber } from './unformatted-output.js';

const SMALL = 1 << 10;

/** Counts the bytes that unformatted output would write. */
class Measure extends OutputTransfer {
  length = 0;

  sliceOf(): number {
    return Number.MAX_SAFE_INTEGER;
  }

  finish(): void {}

  override array(kind: Kind, values: Values): void {
    if (kind.size === ASSUMED) super.array(kind, values);
    else this.length += (values.length / kind.parts) * kind.size;
  }

  override table(columns: readonly Column[], from: number, to: number): void {
    if (columns.some(({ kind }) => kind.size === ASSUMED || kind === UNTAGGED)) super.table(columns, from, to);
    else for (const { kind } of columns) this.length += (to - from) * kind.size;
  }

  protected scalar(kind: Kind, value: unknown): void {
    if (kind === UNTAGGED) throw untaggedNumber(this.item, value);
    this.length += kind.size === ASSUMED ? encodeText(value as string).length : kind.size;
  }
}

/** Whether any of the items may be so large that it reaches the file before its statement ends. */
export function hasLargeItem(items: readonly unknown[], first: number): boolean {
  for (let i = first; i < items.length; i++) {
    const item = items[i];
    const value = item instanceof Tagged ? item.value : item;
    if (item instanceof Tagged && item.kind.size > SMALL) return true;
    if (
      typeof value === 'string' || ArrayBuffer.isView(value)
        ? (value as string).length > SMALL
        : typeof value === 'object'
    )
      return true;
  }
  return false;
}

/** The bytes of `items` from index `first` on. */
export function lengthOfItems(items: readonly unknown[], first: number): number {
  const measure = new Measure();
  writeItems(measure, items, first);
  return measure.length;
}

/** The bytes that a target takes: NaN if only the data can tell, and undefined for what is an item and no target. */
export function lengthOfTarget(target: unknown): number | undefined {
  const sizeOf = (kind: Kind): number => (kind.size === ASSUMED ? Number.NaN : kind.size);
  const kind = kindOfType(target);
  if (kind) return sizeOf(kind);
  if (target instanceof ArrayOf) return sizeOf(target.kind) * (target.count ?? Number.NaN);
  if (!(target instanceof Rows) || !target.columns.some((column) => column instanceof Kind)) return undefined;
  const row = target.columns.reduce((sum, column) => sum + sizeOf(column instanceof Kind ? column : column.kind), 0);
  return row * (target.count ?? Number.NaN);
}
