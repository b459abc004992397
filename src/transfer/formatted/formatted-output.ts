import { Edit } from '../../edit/descriptor.js';
import { changeMode, DEFAULT_MODES, type Modes } from '../../edit/modes.js';
import { caretExcerpt, type ErrorDetails } from '../../errors/errors.js';
import { FormatControl } from '../../format/control.js';
import { programOf } from '../../format/parse-format.js';
import { formatError, type Instruction, Op, type Program } from '../../format/program.js';
import { MAX_WIDTH } from '../../kernels/field.js';
import { DECLINED } from '../../kernels/ts/put-field.js';
import type { TextWriter } from '../../records/text/text-writer.js';
import { type Encoding, encoderOf } from '../../text/encoding.js';
import type { Column } from '../../types/items.js';
import { Category, type Complex, type Kind, REAL64, UNTAGGED } from '../../types/kinds.js';
import { FieldWriter } from '../field-writer.js';
import { kindOfUntagged, mismatch, suits, suitsByExtension } from '../item-type.js';
import { OutputTransfer } from '../output-transfer.js';
import { formatInBulk, TEXT_SLICE } from '../plan/bulk-output.js';
import { OutputTemplate } from '../plan/output-template.js';
import { type OutputPlan, OutputPlanBuilder } from '../plan/plan-builder.js';
import { findPlannedLoop, type PlannedLoop } from '../plan/planned-loop.js';
import { TemplateCache } from '../plan/template-cache.js';

/** Output under an explicit format. */
export class FormattedOutput extends OutputTransfer {
  /** Whether the format had `$`, which keeps the record open as `advance: 'no'` does. */
  sawDollar = false;
  private readonly control = new FormatControl(programOf('()'));
  private readonly fields: FieldWriter;
  private readonly templates = new TemplateCache(OutputTemplate.of);
  private advances = true;
  /** Whether a template has stood in for format control. */
  private isDone = false;
  private modes = DEFAULT_MODES;
  private plannedLoop: PlannedLoop<OutputPlan> | undefined = undefined;

  constructor(
    private readonly writer: TextWriter,
    encoding: Encoding,
    private readonly isDirect: boolean,
  ) {
    super();
    this.fields = new FieldWriter(writer, encoding === 'utf-8', encoderOf(encoding));
  }

  begin(program: Program, modes: Modes, advances: boolean): void {
    this.advances = advances;
    this.isDone = false;
    this.control.start(program);
    this.modes = modes;
    this.sawDollar = false;
    this.fields.extraBytes = 0;
    this.writer.begin(program.tabs);
  }

  sliceOf(): number {
    // An asynchronous statement keeps a whole slice in memory.
    return Math.ceil(TEXT_SLICE / Math.max(1, this.control.program.widest / MAX_WIDTH));
  }

  override writeAtOnce(items: readonly unknown[], first: number): boolean {
    const { writer, modes } = this;
    const { program } = this.control;
    if (writer.furthest > 0 || writer.recl !== undefined || !this.advances) return false;
    const end = this.templates.get(program, modes)?.write(writer.buffer, items, first) ?? DECLINED;
    this.isDone = end !== DECLINED;
    if (this.isDone) writer.appended(end, 0);
    else this.templates.missed(program, modes, items, first);
    return this.isDone;
  }

  finish(advances: boolean): void {
    const { control, writer } = this;
    if (this.isDone) {
      writer.finish();
      return;
    }
    for (
      let next = control.peek();
      next.op !== Op.Data && next.op !== Op.Colon && next.op !== Op.End;
      next = control.peek()
    ) {
      this.execute(next);
    }
    if (advances && !this.sawDollar) writer.finish();
    else {
      if (advances) writer.column = Math.min(writer.column, writer.furthest);
      writer.pause();
    }
  }

  override place(): ErrorDetails {
    const { program, current } = this.control;
    return { ...super.place(), excerpt: caretExcerpt(program.source, current.start, current.end) };
  }

  protected scalar(kind: Kind, value: unknown): void {
    if (kind.category === Category.Complex) {
      this.scalar(kind.part, (value as Complex).re);
      this.scalar(kind.part, (value as Complex).im);
      return;
    }
    const { control } = this;
    let next = control.peek();
    for (; next.op !== Op.Data; next = control.peek()) this.execute(next);
    const actual = kind === UNTAGGED ? kindOfUntagged(value as number, next) : kind;
    if (next.edit === Edit.Q) throw formatError(control.program.source, next.start, next.end, 'Q is for input only');
    // A bare number has no bytes for A to show.
    const fits = suits(next.edit, actual) || suitsByExtension(next.edit, actual);
    if (!fits || (kind === UNTAGGED && actual === REAL64 && (next.edit <= Edit.Z || next.edit === Edit.A))) {
      throw mismatch(control.program, next, actual, value);
    }
    this.fields.write(next, actual, value, this.modes);
    control.consume();
  }

  protected override bulk(columns: readonly Column[], from: number, to: number): number {
    const { control, writer, backoff } = this;
    if (!writer.appends || control.program.tabs) return 0;
    if (!this.plannedLoop?.covers(control, this.modes, columns, from)) {
      this.plannedLoop = findPlannedLoop(control, this.modes, columns, from, to - from, OutputPlanBuilder);
    }
    const { plannedLoop } = this;
    if (!plannedLoop || (this.sawDollar && plannedLoop.plan.linesIn(0, plannedLoop.plan.period) > 0)) {
      backoff.record(0);
      return 0;
    }
    const count = Math.min(to - from, plannedLoop.remainingAt(control));
    const done = formatInBulk(writer, plannedLoop.plan, plannedLoop.phaseAt(control), columns, from, count, backoff);
    this.modes = plannedLoop.advance(control, done);
    return done;
  }

  private execute(instruction: Instruction): void {
    const { control, writer, fields } = this;
    switch (instruction.op) {
      case Op.Literal:
        writer.write(instruction.text);
        fields.countLiteral(instruction.text);
        break;
      case Op.Skip:
        writer.column += instruction.w;
        break;
      case Op.TabTo:
        writer.column = writer.leftTabLimit + instruction.w - 1 + fields.extraBytes;
        break;
      case Op.TabLeft:
        writer.column = Math.max(writer.leftTabLimit, writer.column - instruction.w);
        break;
      case Op.Dollar:
        this.sawDollar = true;
        break;
      case Op.Slash:
        this.nextRecord();
        break;
      case Op.End:
        control.checkReversion();
        this.nextRecord();
        control.revert();
        return;
      default:
        if (instruction.change) this.modes = changeMode(this.modes, instruction.change);
    }
    control.consume();
  }

  private nextRecord(): void {
    const { writer } = this;
    // As in gfortran, no line ends once `$` has been met, though tabs count from here as if one had.
    if (this.sawDollar && !this.isDirect) writer.leftTabLimit = writer.column = writer.furthest;
    else writer.nextRecord();
    this.fields.extraBytes = 0;
  }
}
