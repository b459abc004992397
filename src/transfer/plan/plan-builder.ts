// The fast path: what repeats in a statement is worked out once, as a plan that kernels can run.
// Whatever stops a plan goes to the general path, which owns odd cases and messages.
import { type Descriptor, Edit, isBitEdit } from '../../edit/descriptor.js';
import { type Modes, roundsToNearest } from '../../edit/modes.js';
import { nonFiniteText } from '../../edit/real-output.js';
import { resolveInput, resolveInteger, resolveReal } from '../../edit/resolve.js';
import { type Instruction, Op } from '../../format/program.js';
import { Family, Field, isKernelField, MAX_WIDTH } from '../../kernels/field.js';
import { Cell, Plan, Special, specialAt, TEXT_PADDING } from '../../kernels/plan.js';
import { Char } from '../../text/ascii.js';
import { encodeText } from '../../text/encoding.js';
import { Category, type Kind } from '../../types/kinds.js';

/** The most bytes or columns between two fields of a plan. */
const LONGEST_GAP = 1 << 12;
/** The most bytes between all the fields of a plan. */
const LONGEST_TEXT = 1 << 20;

/** Turns a loop of a format into cells. Either method returns false for what kernels cannot do. */
export abstract class PlanBuilder {
  protected readonly fields: Field[] = [];
  protected readonly cells: number[] = [];
  private readonly known = new Map<Descriptor, { kind: Kind; modes: Modes; index: number }>();

  /** A control edit descriptor or a literal, other than one that sets a mode. */
  abstract between(instruction: Instruction): boolean;

  abstract build(): Plan;

  field(descriptor: Descriptor, kind: Kind, modes: Modes): boolean {
    let entry = this.known.get(descriptor);
    if (entry?.kind !== kind || entry.modes !== modes) {
      const { edit } = descriptor;
      const field = new Field();
      const rounds = kind.category === Category.Integer || roundsToNearest(modes);
      if (isBitEdit(edit) || edit === Edit.Q || !rounds || !this.resolve(field, descriptor, kind, modes)) return false;
      entry = { kind, modes, index: this.fields.push(field) - 1 };
      this.known.set(descriptor, entry);
    }
    this.addCell(entry.index);
    return true;
  }

  protected abstract resolve(field: Field, descriptor: Descriptor, kind: Kind, modes: Modes): boolean;

  protected abstract addCell(field: number): void;
}

/** The total for `count` cells from `phase` on, given the running sums over one period. */
function totalOf(sums: readonly number[], phase: number, count: number): number {
  const period = sums.length - 1;
  const end = phase + count;
  return Math.floor(end / period) * sums[period] + sums[end % period] - sums[phase];
}

/** A plan for output, with what its caller needs to size buffers and count records. */
export class OutputPlan extends Plan {
  /** Line ends before each cell's field, counted from the start of the period. */
  private readonly lines = [0];
  private readonly bytes = [0];

  constructor(fields: readonly Field[], cells: Int32Array, text: Uint8Array) {
    super(fields, cells, text);
    for (let at = 0, i = 0; at < cells.length; at += Cell.Slots, i++) {
      const [start, length] = [cells[at + Cell.TextStart], cells[at + Cell.TextLength]];
      let lines = 0;
      for (let k = start; k < start + length; k++) lines += +(text[k] === Char.LineFeed);
      this.lines.push(this.lines[i] + lines);
      this.bytes.push(this.bytes[i] + length + (fields[cells[at + Cell.Field]].width || MAX_WIDTH));
    }
  }

  linesIn(phase: number, count: number): number {
    return totalOf(this.lines, phase, count);
  }

  /** At most this many bytes come of `count` values. */
  bytesIn(phase: number, count: number): number {
    return totalOf(this.bytes, phase, count);
  }
}

export class OutputPlanBuilder extends PlanBuilder {
  private readonly text: number[] = [];
  private cellStart = 0;
  /** Blanks that X has made due, which a line end cancels. */
  private blanks = 0;

  between({ op, w, text }: Instruction): boolean {
    if (op === Op.Skip) this.blanks += w;
    else if (op === Op.Slash || op === Op.End) this.newLine();
    else if (op !== Op.Literal) return op === Op.Colon;
    else if (text.length > LONGEST_GAP || text.includes(Char.LineFeed)) return false;
    else this.literal(text);
    return this.text.length - this.cellStart + this.blanks <= LONGEST_GAP && this.text.length <= LONGEST_TEXT;
  }

  newLine(): void {
    this.blanks = 0;
    this.text.push(Char.LineFeed);
  }

  literal(bytes: Iterable<number>): void {
    for (; this.blanks > 0; this.blanks--) this.text.push(Char.Blank);
    this.text.push(...bytes);
  }

  build(): OutputPlan {
    const literalsAt = specialAt(this.fields.length, Special.NotANumber);
    const text = new Uint8Array(literalsAt + this.text.length + TEXT_PADDING);
    text.set(this.text, literalsAt);
    for (const [index, field] of this.fields.entries()) {
      if (field.family === Family.Integer) continue;
      for (const [special, value] of [Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY].entries()) {
        const spelling = encodeText(nonFiniteText(value, field));
        text[specialAt(index, special)] = spelling.length;
        text.set(spelling, specialAt(index, special) + 1);
      }
    }
    const cells = Int32Array.from(this.cells);
    for (let at = Cell.TextStart; at < cells.length; at += Cell.Slots) cells[at] += literalsAt;
    return new OutputPlan(this.fields, cells, text);
  }

  protected resolve(field: Field, descriptor: Descriptor, kind: Kind, modes: Modes): boolean {
    (kind.category === Category.Real ? resolveReal : resolveInteger)(field, descriptor, kind, modes);
    return descriptor.edit !== Edit.EX && isKernelField(field);
  }

  protected addCell(field: number): void {
    this.literal([]);
    this.cells.push(field, this.cellStart, this.text.length - this.cellStart);
    this.cellStart = this.text.length;
  }
}

/** A plan for input, which can tell how many characters its fields have taken. */
export class InputPlan extends Plan {
  private readonly widths = [0];

  constructor(fields: readonly Field[], cells: Int32Array) {
    super(fields, cells, new Uint8Array(0));
    for (let at = 0, i = 0; at < cells.length; at += Cell.Slots, i++)
      this.widths.push(this.widths[i] + fields[cells[at + Cell.Field]].width);
  }

  widthOf(phase: number, count: number): number {
    return totalOf(this.widths, phase, count);
  }
}

export class InputPlanBuilder extends PlanBuilder {
  private lines = 0;
  private skip = 0;

  between({ op, w }: Instruction): boolean {
    if (op === Op.Skip) this.skip += w;
    else if (op === Op.Slash || op === Op.End) {
      this.lines++;
      this.skip = 0;
    } else if (op !== Op.Colon) return false;
    return this.lines + this.skip <= LONGEST_GAP;
  }

  build(): InputPlan {
    return new InputPlan(this.fields, Int32Array.from(this.cells));
  }

  protected resolve(field: Field, descriptor: Descriptor, kind: Kind, modes: Modes): boolean {
    resolveInput(field, descriptor, kind, modes);
    const modest = field.width <= MAX_WIDTH && field.digits <= MAX_WIDTH && Math.abs(field.scale) <= MAX_WIDTH;
    return modes.blank === 'null' && field.width > 0 && modest;
  }

  protected addCell(field: number): void {
    this.cells.push(field, this.lines, this.skip);
    this.lines = this.skip = 0;
  }
}
