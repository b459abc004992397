// Items against records: one statement's list on its way to or from the file.
// The sub-folders have the formatted, list-directed and unformatted transfers, and the plans that speed them up.
import type { ErrorDetails } from '../errors/errors.js';
import type { Column } from '../types/items.js';
import { Element } from '../types/kinds.js';
import { KernelBackoff, LEAST_RUN } from './plan/kernel-backoff.js';

/** What input and output have in common: knowing where in the item list they are. */
export abstract class Transfer {
  /** The item in hand, from 1; 0 before the first and after the last. */
  item = 0;
  /** Within an item that holds several values. */
  valuesDone = 0;
  /** 0 for an item that is a single value. */
  valuesPerElement = 0;
  /** Whether a complex value is simply two reals, as it is everywhere but in list-directed I/O. */
  splitsComplex = true;
  protected readonly backoff = new KernelBackoff();

  startItem(item: number): void {
    this.item = item;
    this.valuesDone = this.valuesPerElement = 0;
  }

  /** For an error's message. */
  place(): ErrorDetails {
    if (this.item === 0) return {};
    const several = this.valuesPerElement > 0;
    return { item: this.item, element: several ? Math.floor(this.valuesDone / this.valuesPerElement) + 1 : undefined };
  }

  protected isBulky(columns: readonly Column[], count: number): boolean {
    return count > LEAST_RUN && columns.every(({ kind }) => kind.element !== Element.None);
  }
}
