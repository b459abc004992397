import { Edit, isRealEdit } from '../../edit/descriptor.js';
import { type Modes, roundsToNearest } from '../../edit/modes.js';
import { resolveInteger, resolveReal } from '../../edit/resolve.js';
import { type Instruction, Op, type Program } from '../../format/program.js';
import { Family, Field, isKernelField, MAX_WIDTH } from '../../kernels/field.js';
import { DECLINED, putInteger, putReal } from '../../kernels/ts/put-field.js';
import { OPERAND } from '../../kernels/ts/registers.js';
import type { WriteBuffer } from '../../storage/buffers/write-buffer.js';
import { Char } from '../../text/ascii.js';
import { Tagged } from '../../types/items.js';
import { Category, type Kind, REAL64, UNTAGGED } from '../../types/kinds.js';
import { type LinePart, walkLine } from './template-cache.js';

const operand = OPERAND;
const LONGEST_TEXT = 1 << 8;

interface Slot {
  /** The blanks and literals before it. */
  readonly text: Uint8Array;
  /** Undefined for a string. */
  readonly field: Field | undefined;
  /** The kind of the tag that it serves, or UNTAGGED. */
  readonly kind: Kind;
  /** For a string: the width, if the descriptor has one. */
  readonly width: number;
}

/** Blanks that nothing follows are not written. */
function textOf(before: readonly Instruction[], isLast: boolean): Uint8Array | undefined {
  const kept = isLast ? before.slice(0, before.findLastIndex(({ op }) => op === Op.Literal) + 1) : before;
  if (kept.some(({ op, w, text }) => op === Op.TabTo || Math.max(w, text.length) > LONGEST_TEXT)) return undefined;
  return Uint8Array.from(
    kept.flatMap(({ op, w, text }) => (op === Op.Skip ? new Array(w).fill(Char.Blank) : [...text])),
  );
}

function slotOf({ before, data, modes }: LinePart, item: unknown): Slot | undefined {
  const text = textOf(before, false);
  if (!text || !data) return undefined;
  const { edit, w } = data;
  if (edit === Edit.A) return w <= LONGEST_TEXT ? { text, field: undefined, kind: UNTAGGED, width: w } : undefined;
  const kind = item instanceof Tagged ? item.kind : UNTAGGED;
  const isReal = edit !== Edit.EX && (isRealEdit(edit) || (edit === Edit.G && w > 0));
  const field = new Field();
  if (isReal && roundsToNearest(modes) && (kind === UNTAGGED || kind.category === Category.Real)) {
    resolveReal(field, data, kind === UNTAGGED ? REAL64 : kind, modes);
  } else if (edit === Edit.I && w >= 0 && (kind === UNTAGGED || kind.category === Category.Integer)) {
    resolveInteger(field, data, kind, modes);
  } else return undefined;
  return isKernelField(field) ? { text, field, kind, width: w } : undefined;
}

function putString(bytes: Uint8Array, start: number, text: unknown, width: number): number {
  if (typeof text !== 'string' || text.length > LONGEST_TEXT) return DECLINED;
  let at = start;
  for (let blanks = width - text.length; blanks > 0; blanks--) bytes[at++] = Char.Blank;
  const kept = width > 0 && width < text.length ? width : text.length;
  let bits = 0;
  for (let i = 0; i < text.length; i++) {
    bits |= text.charCodeAt(i);
    bytes[at + i] = text.charCodeAt(i);
  }
  return bits < 128 ? at + kept : DECLINED;
}

/** The fields and literals that the scalars of a WRITE make a line of. */
export class OutputTemplate {
  private readonly room: number;

  private constructor(
    readonly modes: Modes,
    private readonly slots: readonly Slot[],
    private readonly tail: Uint8Array,
  ) {
    this.room = slots.reduce(
      (sum, { text, field }) => sum + text.length + (field ? MAX_WIDTH : LONGEST_TEXT),
      tail.length,
    );
  }

  /** Undefined unless the statement writes numbers and strings, left to right, in one record. */
  static of(program: Program, modes: Modes, items: readonly unknown[], first: number): OutputTemplate | undefined {
    const parts = walkLine(program, modes, items.length - first);
    const tail = parts && textOf(parts[parts.length - 1].before, true);
    const slots = parts?.slice(0, -1).map((part, i) => slotOf(part, items[first + i]));
    return tail && slots?.every((slot) => slot !== undefined) ? new OutputTemplate(modes, slots, tail) : undefined;
  }

  /** Puts the line after what the buffer holds, and returns its end or DECLINED. The buffer's length is unchanged. */
  write(buffer: WriteBuffer, items: readonly unknown[], first: number): number {
    const { slots, tail } = this;
    if (items.length - first !== slots.length) return DECLINED;
    buffer.reserve(this.room);
    const { bytes, view } = buffer;
    let at = buffer.length;
    for (let i = 0; i < slots.length && at !== DECLINED; i++) {
      const { text, field, kind, width } = slots[i];
      for (let k = 0; k < text.length; k++) bytes[at++] = text[k];
      let item = items[first + i];
      if (kind !== UNTAGGED) item = item instanceof Tagged && item.kind === kind ? item.value : undefined;
      if (!field) at = putString(bytes, at, item, width);
      else if (typeof item !== 'number') return DECLINED;
      else {
        operand[0] = item;
        if (field.family === Family.Integer) at = Number.isSafeInteger(item) ? putInteger(view, at, field) : DECLINED;
        else at = Number.isFinite(item) ? putReal(view, at, field) : DECLINED;
      }
    }
    for (let k = 0; k < tail.length && at !== DECLINED; k++) bytes[at++] = tail[k];
    return at;
  }
}
