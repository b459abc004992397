// Transfers under an explicit format: format control gives each item its edit descriptor, and moves between fields.
// This is the input half.
import { Edit } from '../../edit/descriptor.js';
import { changeMode, type Modes } from '../../edit/modes.js';
import type { FortranIOError } from '../../errors/errors.js';
import { FormatControl } from '../../format/control.js';
import { programOf } from '../../format/parse-format.js';
import { formatError, type Instruction, Op, type Program } from '../../format/program.js';
import { kernels } from '../../kernels/backend.js';
import { checkListLength, limitExceeded, raise } from '../../settings/limits.js';
import { settings } from '../../settings/settings.js';
import { isContinuationByte } from '../../text/encoding.js';
import { Category, type Kind } from '../../types/kinds.js';
import type { Destination } from '../destination.js';
import { kindOfEdit, mismatch, suits, suitsByExtension } from '../item-type.js';
import { parseInBulk } from '../plan/bulk-input.js';
import { InputTemplate } from '../plan/input-template.js';
import { type InputPlan, InputPlanBuilder } from '../plan/plan-builder.js';
import { findPlannedLoop, type PlannedLoop } from '../plan/planned-loop.js';
import { TemplateCache } from '../plan/template-cache.js';
import { FieldInput } from './field-input.js';

/** A statement with no targets pays for no check until it has given this many. */
const UNCHECKED_VALUES = 1 << 8;

function narrowed(value: unknown): unknown {
  return typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** Input under an explicit format. */
export class FormattedInput extends FieldInput {
  private readonly control = new FormatControl(programOf('()'));
  private leftTabLimit = 0;
  private plannedLoop: PlannedLoop<InputPlan> | undefined = undefined;
  /** Whether format control has been sent back out of turn, so that its count no longer tells its place. */
  private outOfStep = false;
  private recordHasValue = false;
  private readonly templates = new TemplateCache(InputTemplate.of);
  private inferred: unknown[] = [];
  private progressAtStart = 0;
  /** Bytes that the statement's strings have taken, under a format with tabs. */
  private copied = 0;

  begin(program: Program, modes: Modes, advances: boolean): void {
    this.control.start(program);
    this.modes = modes;
    this.advances = advances;
    this.leftTabLimit = this.reader.column;
    if (this.outOfStep) this.plannedLoop = undefined;
    this.ranOut = this.outOfStep = this.recordHasValue = false;
    if (this.inferred.length > 0) this.inferred = [];
    this.progressAtStart = this.reader.offset;
    this.copied = this.size = 0;
  }

  /** A whole line by its template, in place of a statement; undefined if it is not so simple. */
  readAtOnce(program: Program, modes: Modes, targets: readonly unknown[], first: number): unknown[] | undefined {
    const { reader } = this;
    if (reader.inRecord || reader.recl !== undefined || this.countsCharacters) return undefined;
    const template = this.templates.get(program, modes);
    const results = template?.read(this.buffer, targets, first);
    if (template && results) {
      reader.countLine();
      this.size = template.size;
    } else this.templates.missed(program, modes, targets, first);
    return results;
  }

  /** One pass over the format, with the types that its descriptors imply. `*( )` goes on to the end of the record. */
  inferValues(): unknown[] {
    const { control, inferred } = this;
    for (let next = control.peek(); next.op !== Op.End; next = control.peek()) {
      if (next.op !== Op.Data) this.execute(next);
      else if (control.inUnlimitedGroup && this.reader.restIsBlank()) break;
      else {
        if (inferred.length >= UNCHECKED_VALUES) {
          this.checkProgress(inferred.length, this.progressAtStart);
          checkListLength(inferred.length + 1);
        }
        inferred.push(narrowed(this.scalar(kindOfEdit(next.edit))));
      }
    }
    return inferred;
  }

  /** What `inferValues` had when the file or the record ended. */
  inferredSoFar(): unknown[] {
    return this.padded === undefined ? [...this.inferred] : [...this.inferred, narrowed(this.padded)];
  }

  finish(advances: boolean): void {
    const { control, reader } = this;
    if (this.ranOut) return;
    for (
      let next = control.peek();
      next.op !== Op.Data && next.op !== Op.Colon && next.op !== Op.End;
      next = control.peek()
    ) {
      this.execute(next);
    }
    if (advances) reader.finish();
    else {
      reader.begin();
      reader.available(0);
      reader.release();
    }
  }

  protected scalar(kind: Kind): unknown {
    const { control, reader } = this;
    const next = this.nextData();
    if (!suits(next.edit, kind) && !suitsByExtension(next.edit, kind)) throw mismatch(control.program, next, kind);
    if ((next.w === 0 && next.edit !== Edit.L) || next.edit === Edit.AT) {
      const reason = `${next.w === 0 ? 'a width of zero' : 'AT'} is for output only`;
      throw formatError(control.program.source, next.start, next.end, reason);
    }
    reader.begin();
    const value = this.readField(next, kind);
    if (!control.program.tabs) reader.release();
    control.consume();
    this.recordHasValue = true;
    return value;
  }

  protected hasMore(destination: Destination): boolean {
    const { control, reader } = this;
    const { columns } = destination;
    const textual = columns.every(({ kind }) => kind.category === Category.Character);
    for (let idleSteps = 0; ; idleSteps++) {
      const next = control.peek();
      if (next.op === Op.Slash || next.op === Op.End) idleSteps = 0;
      else if (idleSteps > settings.limits.formatLength) throw this.goesRound(next);
      // Only a line end needs a record to be there; other moves wait for a field.
      if ((next.op === Op.Data || next.op === Op.Slash || next.op === Op.End) && !reader.tryBegin()) break;
      if (next.op !== Op.Data) this.execute(next);
      else if (textual ? !this.recordHasValue || reader.available(1) > 0 : !reader.restIsBlank()) return true;
      else if (this.blanksAreValue(next, destination) && reader.available(next.w) === next.w) return true;
      else if (control.inUnlimitedGroup) {
        this.nextRecord();
        control.revert();
        this.plannedLoop = undefined;
        this.outOfStep = true;
        idleSteps = 0;
      } else this.skipBlankFields();
    }
    this.ranOut = true;
    reader.abandon();
    return false;
  }

  protected override bulk(destination: Destination): void {
    const { control, backoff } = this;
    const { columns, index, end } = destination;
    if (control.program.tabs || this.countsCharacters) return;
    if (!this.plannedLoop?.covers(control, this.modes, columns, index)) {
      this.plannedLoop = findPlannedLoop(control, this.modes, columns, index, end - index, InputPlanBuilder);
    }
    const { plannedLoop } = this;
    if (!plannedLoop) {
      backoff.record(0);
      return;
    }
    const phase = plannedLoop.phaseAt(control);
    const count = Math.min(end - index, plannedLoop.remainingAt(control));
    const done = parseInBulk(this.reader, destination, count, backoff, (...rest) =>
      kernels.parseRun(plannedLoop.plan, phase, ...rest),
    );
    this.size += plannedLoop.plan.widthOf(phase, done);
    this.modes = plannedLoop.advance(control, done);
  }

  /** Zero under Iw.0 is written as blanks, and so is NaN under `empty: 'nan'`. */
  private blanksAreValue({ edit, d }: Instruction, { index, expected }: Destination): boolean {
    return edit <= Edit.Z ? d === 0 : edit <= Edit.G && this.modes.empty === 'nan' && index < expected;
  }

  /** With no tab to go back, later passes over the same blanks can find nothing either. */
  private skipBlankFields(): void {
    const { control } = this;
    control.consumeAll();
    if (!control.program.tabs) control.dropPasses();
    if (Number.isSafeInteger(control.count)) return;
    control.count = 0;
    this.plannedLoop = undefined;
    this.outOfStep = true;
  }

  private goesRound({ start, end }: Instruction): FortranIOError {
    const reason = `the format goes through ${settings.limits.formatLength} items and finds no value or line end`;
    return formatError(this.control.program.source, start, end, `${reason}; ${raise('formatLength')}`);
  }

  private nextData(): Instruction {
    let next = this.control.peek();
    for (; next.op !== Op.Data; next = this.control.peek()) this.execute(next);
    return next;
  }

  private execute(instruction: Instruction): void {
    const { control, reader } = this;
    switch (instruction.op) {
      case Op.Skip:
        reader.column += this.span(instruction.w);
        break;
      case Op.TabTo:
        reader.column = this.leftTabLimit;
        reader.column += this.span(instruction.w - 1);
        break;
      case Op.TabLeft:
        this.moveLeft(instruction.w);
        break;
      case Op.Slash:
        this.nextRecord();
        break;
      case Op.End:
        control.checkReversion();
        this.nextRecord();
        control.revert();
        return;
      case Op.Literal: {
        const reason = 'a format for input cannot have a string; skip the columns with X';
        throw formatError(control.program.source, instruction.start, instruction.end, reason);
      }
      default:
        if (instruction.change) this.modes = changeMode(this.modes, instruction.change);
    }
    control.consume();
  }

  private nextRecord(): void {
    this.reader.finish();
    this.leftTabLimit = 0;
    this.recordHasValue = false;
  }

  private moveLeft(count: number): void {
    const { reader } = this;
    if (!this.countsCharacters || !reader.tryBegin())
      reader.column = Math.max(this.leftTabLimit, reader.column - count);
    else {
      for (let left = count; left > 0 && reader.column > this.leftTabLimit; ) {
        reader.column--;
        if (!isContinuationByte(reader.peek())) left--;
      }
    }
  }

  /** Tabs can have one short line copied until the heap is full. */
  protected countCopied(length: number): void {
    if (!this.control.program.tabs) return;
    const { elements } = settings.limits;
    if (this.copied - (this.reader.offset - this.progressAtStart) > elements)
      throw limitExceeded(`the format's tabs read over ${elements} characters again; ${raise('elements')}`);
    this.copied += length;
  }
}
