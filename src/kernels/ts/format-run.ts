import type { NumericArray } from '../../types/kinds.js';
import { viewOf } from '../../types/kinds.js';
import { Family, MAX_WIDTH } from '../field.js';
import { type Run, Stop } from '../kernels.js';
import { Cell, type Plan, Special, specialAt } from '../plan.js';
import { type Filler, fillerFor, Progress, putFrame, STAGED } from './format-uniform.js';
import { DECLINED, putBigInteger, putInteger, putReal } from './put-field.js';
import { OPERAND } from './registers.js';

const operand = OPERAND;

/** Writes OPERAND in the field of a cell. */
function putOperand(out: DataView, at: number, { cells, fields, text }: Plan, cell: number): number {
  const index = cells[cell + Cell.Field];
  const value = operand[0];
  if (fields[index].family === Family.Integer) return putInteger(out, at, fields[index]);
  if (Number.isFinite(value)) return putReal(out, at, fields[index]);
  const from = specialAt(index, value > 0 ? Special.Positive : value < 0 ? Special.Negative : Special.NotANumber);
  for (let i = 0; i < text[from]; i++) out.setUint8(at + i, text[from + 1 + i]);
  return at + text[from];
}

/** Each branch keeps its element access to one or two array classes. False for a bigint. */
function load(column: NumericArray, row: number): boolean {
  if (column instanceof Float64Array) operand[0] = column[row];
  else if (column instanceof Float32Array) operand[0] = column[row];
  else if (column instanceof Int32Array) operand[0] = column[row];
  else if (typeof column[row] === 'number') operand[0] = column[row] as number;
  else return false;
  return true;
}

function formatAny(plan: Plan, phase: number, run: Run, out: DataView, start: number, stop: Int32Array): number {
  const { cells, fields, text } = plan;
  const { columns, from, count } = run;
  const last = out.byteLength - MAX_WIDTH;
  let cell = phase * Cell.Slots;
  let column = (from % columns.length) | 0;
  let row = Math.floor(from / columns.length);
  let end = start;
  let done = 0;
  for (; done < count; done++) {
    const textLength = cells[cell + Cell.TextLength];
    let at = end + textLength;
    if (at > last) break;
    for (let i = 0; i < textLength; i++) out.setUint8(end + i, text[cells[cell + Cell.TextStart] + i]);
    if (load(columns[column], row)) at = putOperand(out, at, plan, cell);
    else at = putBigInteger(out, at, fields[cells[cell + Cell.Field]], columns[column][row] as bigint);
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

function formatUniform(
  fill: Filler,
  plan: Plan,
  phase: number,
  run: Run,
  out: DataView,
  start: number,
  stop: Int32Array,
): number {
  const { cells } = plan;
  const { from, count } = run;
  const progress = new Progress();
  progress.cell = phase * Cell.Slots;
  progress.at = start;
  let done = 0;
  for (let staged = 0; done < count && progress.index === staged; done += progress.index) {
    staged = Math.min(STAGED.length, count - done);
    STAGED.set(viewOf(run.columns[0] as Float64Array, from + done, from + done + staged));
    progress.index = 0;
    for (fill(plan, out, progress, staged); progress.index < staged; fill(plan, out, progress, staged)) {
      operand[0] = STAGED[progress.index];
      const end = putOperand(out, progress.at + cells[progress.cell + Cell.TextLength], plan, progress.cell);
      if (end === DECLINED) break;
      progress.at = end;
      progress.cell = (progress.cell + Cell.Slots) % cells.length;
      progress.index++;
    }
  }
  stop[Stop.Index] = progress.at;
  return done;
}

export function formatRun(
  plan: Plan,
  phase: number,
  run: Run,
  bytes: Uint8Array,
  start: number,
  stop: Int32Array,
): number {
  const out = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const uniform = plan.fields.length === 1 && run.columns.length === 1 && typeof run.columns[0][0] === 'number';
  const fill = uniform && run.count >= plan.period ? fillerFor(plan.fields[0]) : undefined;
  if (fill && putFrame(plan, phase, run.count, bytes, start) >= 0)
    return formatUniform(fill, plan, phase, run, out, start, stop);
  return formatAny(plan, phase, run, out, start, stop);
}
