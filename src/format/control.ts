import { formatError, type Instruction, Op, type Program, UNLIMITED } from './program.js';

/** A part of the format that repeats around the current data edit descriptor. */
export interface Loop {
  /** Values in one pass. */
  readonly period: number;
  /** Values from here on that the passes still to come will take. */
  readonly remaining: number;
}

/** Format control (13.4): a place in a program, with groups, repeat counts and reversion. */
export class FormatControl {
  private instructions: readonly Instruction[];
  private index = 0;
  /** How often the current instruction has been used. */
  private used = 0;
  /** For each open group, the passes after this one; UNLIMITED stays negative. */
  private passes: number[] = [];
  private depth = 0;
  /** Data edit descriptors consumed so far. */
  count = 0;

  constructor(public program: Program) {
    this.instructions = program.instructions;
  }

  start(program: Program): void {
    this.program = program;
    this.instructions = program.instructions;
    this.index = this.used = this.depth = this.count = 0;
  }

  clone(): FormatControl {
    return Object.assign(new FormatControl(this.program), this, { passes: [...this.passes] });
  }

  /** The instruction that `peek` last gave. */
  get current(): Instruction {
    return this.instructions[this.index];
  }

  get inUnlimitedGroup(): boolean {
    return this.passes.some((passes, depth) => depth < this.depth && passes < 0);
  }

  /** The next instruction that is not a group's parenthesis. It comes again until it is consumed. */
  peek(): Instruction {
    for (;;) {
      const instruction = this.instructions[this.index];
      if (instruction.op === Op.Open) {
        this.passes[this.depth++] = instruction.repeat === UNLIMITED ? UNLIMITED : instruction.repeat - 1;
      } else if (instruction.op === Op.Close) this.closeGroup(instruction);
      else if (this.used < instruction.repeat) return instruction;
      this.used = 0;
      this.index++;
    }
  }

  consume(): void {
    this.used++;
    if (this.current.op === Op.Data) this.count++;
  }

  /** Consumes what is left of the current data edit descriptor's repeat count. */
  consumeAll(): void {
    this.skip(this.current.repeat - this.used);
  }

  /** Makes this pass the last of each group around the current instruction, up to one that ends a record. */
  dropPasses(): void {
    const { instructions, passes } = this;
    for (let i = this.current.groupEnd, depth = this.depth; depth > 0; i = instructions[i].groupEnd) {
      const { values, endsRecord } = instructions[i];
      if (endsRecord) return;
      if (passes[--depth] > 0) this.count += passes[depth] * values;
      passes[depth] = 0;
    }
  }

  /** Throws unless going back from the last parenthesis would reach a data edit descriptor. */
  checkReversion(): void {
    const { source, instructions, reversion } = this.program;
    const end = instructions[instructions.length - 1];
    if (end.values > 0) return;
    const part = instructions.some(({ op }) => op === Op.Data) ? 'the part of the format that repeats' : 'the format';
    const reason = `items remain, but ${part} has no data edit descriptor`;
    throw formatError(source, instructions[reversion].start, end.end, reason);
  }

  revert(): void {
    this.index = this.program.reversion;
    this.used = this.depth = 0;
  }

  /** Just after a data edit descriptor was consumed: the loops around it, outermost first. */
  loops(): Loop[] {
    const { instructions, index } = this;
    const loops: Loop[] = [{ period: 1, remaining: this.current.repeat - this.used }];
    let { groupEnd } = this.current;
    for (let depth = this.depth; depth > 0; groupEnd = instructions[groupEnd].groupEnd) {
      const { values } = instructions[groupEnd];
      const passes = this.passes[--depth];
      loops.push({ period: values, remaining: passes < 0 ? Number.POSITIVE_INFINITY : passes * values });
    }
    if (index >= this.program.reversion)
      loops.push({ period: instructions[groupEnd].values, remaining: Number.POSITIVE_INFINITY });
    return loops.reverse();
  }

  /** Consumes `count` data edit descriptors and all between them, without stepping through each pass. */
  skip(count: number): void {
    this.count += count;
    for (let left = count; left > 0; ) {
      const instruction = this.instructions[this.index];
      const { op, repeat, values } = instruction;
      if (op === Op.Data) {
        const taken = Math.min(left, repeat - this.used);
        this.used += taken;
        left -= taken;
        if (left === 0) return;
      } else if (op === Op.End) {
        left = ((left - 1) % values) + 1;
        this.revert();
        continue;
      } else if (op === Op.Open) this.passes[this.depth++] = repeat === UNLIMITED ? UNLIMITED : repeat - 1;
      else if (op === Op.Close) {
        const passes = this.passes[this.depth - 1];
        const whole = Math.min(passes < 0 ? left : passes, values === 0 ? passes : Math.floor((left - 1) / values));
        if (passes > 0) this.passes[this.depth - 1] -= whole;
        if (whole > 0) left -= whole * values;
        this.closeGroup(instruction);
      }
      this.used = 0;
      this.index++;
    }
  }

  private closeGroup(close: Instruction): void {
    const passes = this.passes[this.depth - 1];
    if (passes === 0) this.depth--;
    else {
      if (passes > 0) this.passes[this.depth - 1] = passes - 1;
      this.index = close.partner;
    }
  }
}
