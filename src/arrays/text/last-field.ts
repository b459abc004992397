import { Edit, OMITTED } from '../../edit/descriptor.js';
import { FormatControl } from '../../format/control.js';
import { Op, type Program } from '../../format/program.js';

/** Format items to follow before taking the format to be endless. */
const MOST_ITEMS = 1 << 12;
const ENDLESS = Number.POSITIVE_INFINITY;

/** The columns, from 0, where a format's furthest field starts and ends. */
export interface LastField {
  readonly start: number;
  readonly end: number;
}

export function lastFieldOf(program: Program): LastField {
  const control = new FormatControl(program);
  let last = { start: 0, end: 0 };
  for (let column = 0, items = 0; items < MOST_ITEMS; items++, control.consume()) {
    const { op, edit, w } = control.peek();
    if (op === Op.End) return last;
    if (op === Op.Skip) column += w;
    else if (op === Op.TabTo) column = w - 1;
    else if (op === Op.TabLeft) column = Math.max(0, column - w);
    else if (op === Op.Slash) column = 0;
    else if (op === Op.Data && edit !== Edit.Q) {
      const end = w === OMITTED ? ENDLESS : column + w;
      last = { start: Math.max(last.start, column), end: Math.max(last.end, end) };
      column = end;
    }
  }
  return { start: ENDLESS, end: ENDLESS };
}
