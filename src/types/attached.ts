import type { Rows } from './items.js';
import type { Values } from './kinds.js';

/** An array whose memory has been transferred, or shrunk from under it, would otherwise pass for an empty one. */
export function attached<Array extends Values>(values: Array): Array {
  if (values.length > 0) return values;
  try {
    values.at(0);
    return values;
  } catch (cause) {
    throw new TypeError("an array's memory has been detached or shrunk, as by a transfer to another thread", { cause });
  }
}

export function checkColumnsAttached({ columns, names, count = 0 }: Rows<unknown>): void {
  const short = columns.findIndex((each) => 'values' in each && each.values.length < count * each.kind.parts);
  if (short >= 0) throw new TypeError(`column '${names[short]}' has been detached or shrunk since rows() took it`);
}
