import { Edit, isBitEdit, OMITTED } from '../edit/descriptor.js';
import { resolveInput } from '../edit/resolve.js';
import { FormatControl } from '../format/control.js';
import { Op, type Program } from '../format/program.js';
import { Field } from '../kernels/field.js';
import { OPERAND } from '../kernels/ts/registers.js';
import { scanField } from '../kernels/ts/scan-number.js';
import type { ReadBuffer } from '../storage/read-buffer.js';
import { Char } from '../types/ascii.js';
import { decodeLatin1 } from '../types/encoding.js';
import { ASSUMED, Category, Element, type Kind } from '../types/kinds.js';
import { changeMode, type Modes, roundsToNearest } from '../types/modes.js';
import { kindOfType } from '../types/types.js';
import { suits } from './item-type.js';

const operand = OPERAND;
const LONGEST_LINE = 1 << 12;

interface Slot {
  /** The target that it serves. */
  readonly type: unknown;
  readonly kind: Kind;
  /** Where the field before it ends, and where its own starts and ends. */
  readonly gap: number;
  readonly start: number;
  readonly end: number;
  readonly field: Field;
}

function isPrintable(text: DataView, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (text.getInt8(at) < Char.Blank) return false;
  return true;
}

/**
 * Where the scalars of a READ lie in its line. A loop repeats one statement millions of times, and with this it need
 * not run the format each time. Any line out of the ordinary is left to format control.
 */
export class LineTemplate {
  private constructor(
    readonly program: Program,
    readonly modes: Modes,
    private readonly slots: readonly Slot[],
  ) {}

  /** Undefined unless the statement reads numbers and strings, left to right, from one record. */
  static of(program: Program, initial: Modes, targets: readonly unknown[], first: number): LineTemplate | undefined {
    const control = new FormatControl(program);
    const slots: Slot[] = [];
    let modes = initial;
    for (let column = 0, steps = 0; column <= LONGEST_LINE && steps < LONGEST_LINE; control.consume(), steps++) {
      const next = control.peek();
      const full = first + slots.length === targets.length;
      const gap = slots.at(-1)?.end ?? 0;
      if (full && (next.op === Op.Data || next.op === Op.Colon || next.op === Op.End)) {
        return new LineTemplate(program, initial, slots);
      }
      if (next.op === Op.Skip) column += next.w;
      else if (next.op === Op.TabTo && next.w > gap) column = next.w - 1;
      else if (next.change) modes = changeMode(modes, next.change);
      else if (next.op === Op.Data) {
        const type = targets[first + slots.length];
        const kind = kindOfType(type);
        if (!kind || !suits(next.edit, kind) || isBitEdit(next.edit) || next.edit > Edit.A) return undefined;
        const field = new Field();
        if (kind.category === Category.Character) field.width = next.w === OMITTED ? kind.size : next.w;
        else resolveInput(field, next, kind, modes);
        const plainNumber = kind.element !== Element.None && modes.blank === 'null' && roundsToNearest(modes);
        const plainString =
          kind.category === Category.Character && (kind.size === ASSUMED || kind.size === field.width);
        if (field.width <= 0 || !(plainNumber || plainString)) return undefined;
        slots.push({ type, kind, gap, start: column, end: column + field.width, field });
        column += field.width;
      } else if (next.op !== Op.Colon) return undefined;
    }
    return undefined;
  }

  serves(targets: readonly unknown[], first: number): boolean {
    const { slots } = this;
    if (targets.length - first !== slots.length) return false;
    for (let i = 0; i < slots.length; i++) if (targets[first + i] !== slots[i].type) return false;
    return true;
  }

  /** Reads the line that comes next in the buffer, and passes it; or gives undefined, having passed nothing. */
  read(buffer: ReadBuffer): unknown[] | undefined {
    const { slots } = this;
    const { view, index, end: limit } = buffer;
    let at = index + slots[slots.length - 1].end;
    if (at >= limit) return undefined;
    const results = new Array(slots.length);
    for (let i = 0; i < slots.length; i++) {
      const { kind, gap, start, end, field } = slots[i];
      const isString = kind.element === Element.None;
      if (!isPrintable(view, index + gap, index + (isString ? end : start))) return undefined;
      if (isString) results[i] = decodeLatin1(buffer.bytes, index + start, index + end);
      else if (!scanField(view, index + start, index + end, field, kind.element)) return undefined;
      else if (kind.category === Category.Real) results[i] = operand[0];
      else if (!kind.holds(operand[0])) return undefined;
      else results[i] = kind.size === 8 ? BigInt(operand[0]) : operand[0] | 0;
    }
    while (at < limit && view.getUint8(at) > Char.Return) at++;
    if (at + 1 < limit && view.getUint8(at) === Char.Return) at += +(view.getUint8(at + 1) === Char.LineFeed);
    if (at === limit || view.getUint8(at) !== Char.LineFeed) return undefined;
    buffer.index = at + 1;
    return results;
  }
}
