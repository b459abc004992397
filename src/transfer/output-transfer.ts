import type { Column } from '../types/items.js';
import { Category, type Kind, type NumericArray, type Values } from '../types/kinds.js';
import { Transfer } from './transfer.js';

/** The output list of one statement, on its way to records. Subclasses edit the values. */
export abstract class OutputTransfer extends Transfer {
  /** How many values of `kind` take a few milliseconds to transfer. */
  abstract sliceOf(kind: Kind): number;

  /** One value that is not of a derived type. */
  protected abstract scalar(kind: Kind, value: unknown): void;

  /** Ends the statement, and its record if it `advances`. */
  abstract finish(advances: boolean): void;

  /** Transfers a whole list of plain scalars, if there is a short way; else nothing. */
  writeAtOnce(_items: readonly unknown[], _first: number): boolean {
    return false;
  }

  value(kind: Kind, value: unknown): void {
    if (kind.category !== Category.Derived) {
      this.scalar(kind, value);
      return;
    }
    for (const [i, component] of kind.components.entries()) {
      const given = (value as unknown[])[i];
      if (component.count === undefined) this.value(component.kind, given);
      else for (let k = 0; k < component.count; k++) this.elementOf(component.kind, given as Values, k);
    }
  }

  array(kind: Kind, values: Values): void {
    const split = this.splitsComplex ? kind.part : kind;
    this.valuesPerElement = kind.parts / split.parts;
    this.interleave([{ kind: split, values }], 0, values.length / split.parts, false);
  }

  /** Rows `from` up to `to` of an implied DO. */
  table(columns: readonly Column[], from: number, to: number): void {
    this.valuesPerElement = columns.length;
    this.interleave(columns, from * columns.length, to * columns.length, true);
  }

  /** Called before each row of a table that the general path starts. */
  protected startRow(): void {}

  /** Hands values to a kernel, just after the general path did the one before. Returns how many it did. */
  protected bulk(_columns: readonly Column[], _from: number, _to: number, _isTable: boolean): number {
    return 0;
  }

  private interleave(columns: readonly Column[], from: number, to: number, isTable: boolean): void {
    const width = columns.length;
    const bulky = this.isBulky(columns, to - from);
    for (let index = from; index < to; ) {
      const { kind, values } = columns[index % width];
      if (isTable && index % width === 0) this.startRow();
      this.elementOf(kind, values, Math.floor(index / width));
      index++;
      const done = bulky && this.backoff.isDue(to - index) ? this.bulk(columns, index, to, isTable) : 0;
      index += done;
      this.valuesDone += 1 + done;
    }
  }

  private elementOf(kind: Kind, values: Values, index: number): void {
    const parts = values as NumericArray;
    this.value(kind, kind.parts === 1 ? values[index] : { re: parts[2 * index], im: parts[2 * index + 1] });
  }
}
