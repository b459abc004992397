import { Edit, isBitEdit, OMITTED } from '../../edit/descriptor.js';
import { type Modes, roundsToNearest } from '../../edit/modes.js';
import { resolveInput } from '../../edit/resolve.js';
import { Op, type Program } from '../../format/program.js';
import { Field } from '../../kernels/field.js';
import { OPERAND } from '../../kernels/ts/registers.js';
import { scanField } from '../../kernels/ts/scan-number.js';
import type { ReadBuffer } from '../../storage/buffers/read-buffer.js';
import { Char } from '../../text/ascii.js';
import { decodeLatin1 } from '../../text/encoding.js';
import { ASSUMED, Category, Element, type Kind } from '../../types/kinds.js';
import { kindOfType } from '../../types/types.js';
import { suits } from '../item-type.js';
import { type LinePart, walkLine } from './template-cache.js';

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

function slotOf({ before, data, modes }: LinePart, type: unknown, gap: number): Slot | undefined {
  const kind = kindOfType(type);
  if (!data || !kind || !suits(data.edit, kind) || isBitEdit(data.edit) || data.edit > Edit.A) return undefined;
  const start = before.reduce((column, { op, w }) => (op === Op.Skip ? column + w : w - 1), gap);
  const field = new Field();
  if (kind.category === Category.Character) field.width = data.w === OMITTED ? kind.size : data.w;
  else resolveInput(field, data, kind, modes);
  const end = start + field.width;
  const plainNumber = kind.element !== Element.None && modes.blank === 'null' && roundsToNearest(modes);
  const plainString = kind.category === Category.Character && (kind.size === ASSUMED || kind.size === field.width);
  const usable = start >= gap && end > start && end <= LONGEST_LINE && (plainNumber || plainString);
  return usable ? { type, kind, gap, start, end, field } : undefined;
}

/** Where the scalars of a READ lie in its line. */
export class InputTemplate {
  /** SIZE=, since the line must hold every field. */
  readonly size: number;

  private constructor(
    readonly modes: Modes,
    private readonly slots: readonly Slot[],
  ) {
    this.size = slots.reduce((sum, { start, end }) => sum + end - start, 0);
  }

  /** Undefined unless the statement reads numbers and strings, left to right, from one record. */
  static of(program: Program, modes: Modes, targets: readonly unknown[], first: number): InputTemplate | undefined {
    const parts = walkLine(program, modes, targets.length - first);
    if (!parts || parts.some(({ before }) => before.some(({ op }) => op === Op.Literal))) return undefined;
    const slots: Slot[] = [];
    for (const [i, part] of parts.slice(0, -1).entries()) {
      const slot = slotOf(part, targets[first + i], slots.at(-1)?.end ?? 0);
      if (!slot) return undefined;
      slots.push(slot);
    }
    return new InputTemplate(modes, slots);
  }

  /** Reads the line that comes next in the buffer, and passes it; or gives undefined, having passed nothing. */
  read(buffer: ReadBuffer, targets: readonly unknown[], first: number): unknown[] | undefined {
    const { slots } = this;
    const { view, index, end: limit } = buffer;
    let at = (index + slots[slots.length - 1].end) | 0;
    if (at >= limit || targets.length - first !== slots.length) return undefined;
    const results = new Array(slots.length);
    for (let i = 0; i < slots.length; i++) {
      const { type, kind, gap, start, end, field } = slots[i];
      const { element } = kind;
      if (type !== targets[first + i] || !isPrintable(view, index + gap, index + start)) return undefined;
      if (element === Element.None) {
        if (!isPrintable(view, index + start, index + end)) return undefined;
        results[i] = decodeLatin1(buffer.bytes, index + start, index + end);
      } else if (!scanField(view, index + start, index + end, field, element)) return undefined;
      else if (element === Element.Real64 || element === Element.Real32) results[i] = operand[0];
      else if (!kind.holds(operand[0])) return undefined;
      else results[i] = kind.size === 8 ? BigInt(operand[0]) : operand[0] | 0;
    }
    while (at < limit && view.getUint8(at) > Char.Return) at++;
    if (at + 1 < limit && view.getUint16(at) === ((Char.Return << 8) | Char.LineFeed)) at++;
    if (at === limit || view.getUint8(at) !== Char.LineFeed) return undefined;
    buffer.index = at + 1;
    return results;
  }
}
