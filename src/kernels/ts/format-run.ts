import type { NumericArray } from '../../types/kinds.js';
import { Family, MAX_WIDTH } from '../field.js';
import { type Run, Stop } from '../kernels.js';
import { Cell, type Plan, Special, specialAt } from '../plan.js';
import { DECLINED, putBigInteger, putInteger, putReal } from './put-field.js';
import { OPERAND } from './registers.js';

const operand = OPERAND;

function putSpecial(out: DataView, at: number, text: Uint8Array, field: number): number {
  const value = operand[0];
  const from = specialAt(field, value > 0 ? Special.Positive : value < 0 ? Special.Negative : Special.NotANumber);
  for (let i = 0; i < text[from]; i++) out.setUint8(at + i, text[from + 1 + i]);
  return at + text[from];
}

/** Each branch keeps its element access to one or two array classes. False for a bigint. */
function load(column: NumericArray, row: number): boolean {
  if (column instanceof Float32Array) operand[0] = column[row];
  else if (column instanceof Float64Array) operand[0] = column[row];
  else if (column instanceof Int32Array) operand[0] = column[row];
  else if (typeof column[row] === 'number') operand[0] = column[row] as number;
  else return false;
  return true;
}

export function formatRun(
  plan: Plan,
  phase: number,
  { columns, from, count }: Run,
  bytes: Uint8Array,
  start: number,
  stop: Int32Array,
): number {
  const { cells, fields, text } = plan;
  const out = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const last = bytes.length - MAX_WIDTH;
  let cell = phase * Cell.Slots;
  let column = (from % columns.length) | 0;
  let row = Math.floor(from / columns.length);
  let end = start;
  let done = 0;
  for (; done < count; done++) {
    const textLength = cells[cell + Cell.TextLength];
    let at = end + textLength;
    if (at > last) break;
    for (let i = 0; i < textLength; i++) bytes[end + i] = text[cells[cell + Cell.TextStart] + i];
    const field = fields[cells[cell + Cell.Field]];
    if (!load(columns[column], row)) at = putBigInteger(out, at, field, columns[column][row] as bigint);
    else if (field.family === Family.Integer) at = putInteger(out, at, field);
    else if (Number.isFinite(operand[0])) at = putReal(out, at, field);
    else at = putSpecial(out, at, text, cells[cell + Cell.Field]);
    if (at === DECLINED) break;
    end = at;
    cell += Cell.Slots;
    if (cell === cells.length) cell = 0;
    if (++column === columns.length) {
      column = 0;
      row++;
    }
  }
  stop[Stop.Index] = end;
  return done;
}
