import { changeMode, type Modes, sameModes } from '../../edit/modes.js';
import type { FormatControl, Loop } from '../../format/control.js';
import { Op, type Program } from '../../format/program.js';
import type { Plan } from '../../kernels/plan.js';
import type { Column } from '../../types/items.js';
import type { Kind } from '../../types/kinds.js';
import { suits } from '../item-type.js';
import { LEAST_RUN } from './kernel-backoff.js';
import type { PlanBuilder } from './plan-builder.js';

const LONGEST_PERIOD = 1 << 15;

function leastCommonMultiple(a: number, b: number): number {
  let multiple = a;
  while (multiple % b !== 0) multiple += a;
  return multiple;
}

/**
 * The part of a statement that one plan covers. Format control is always in the same place after the same number of
 * values, so a planned loop also serves later statements that have the same format.
 */
export class PlannedLoop<P extends Plan> {
  private readonly program: Program;
  /** The values before it, and before its end. */
  private readonly origin: number;
  private readonly limit: number;

  constructor(
    readonly plan: P,
    control: FormatControl,
    remaining: number,
    /** The kinds of the columns, from the one that the first cell takes. */
    private readonly kinds: readonly Kind[],
    /** The modes before each cell. */
    private readonly modes: readonly Modes[],
  ) {
    this.program = control.program;
    this.origin = control.count;
    this.limit = control.count + remaining;
  }

  phaseAt(control: FormatControl): number {
    return (control.count - this.origin) % this.plan.period;
  }

  remainingAt(control: FormatControl): number {
    return this.limit - control.count;
  }

  /** Whether the plan goes on from here, with value `index` of these columns next. */
  covers(control: FormatControl, modes: Modes, columns: readonly Column[], index: number): boolean {
    const { kinds } = this;
    if (control.program !== this.program || control.count < this.origin || control.count >= this.limit) return false;
    const phase = this.phaseAt(control);
    if (columns.length !== kinds.length || !sameModes(modes, this.modes[phase])) return false;
    return kinds.every((_, i) => kinds[(phase + i) % kinds.length] === columns[(index + i) % kinds.length].kind);
  }

  /** Moves format control past values that a kernel did, and gives the modes there. */
  advance(control: FormatControl, done: number): Modes {
    control.skip(done);
    return this.modes[this.phaseAt(control)];
  }
}

/** Walks one period, and gives the modes before each cell; undefined if kernels cannot do it or it does not repeat. */
function walk(
  control: FormatControl,
  start: Modes,
  kinds: Kind[],
  period: number,
  builder: PlanBuilder,
): Modes[] | undefined {
  const before = [start];
  let modes = start;
  while (before.length <= period) {
    const instruction = control.peek();
    if (instruction.op === Op.Data) {
      const kind = kinds[(before.length - 1) % kinds.length];
      if (!suits(instruction.edit, kind) || !builder.field(instruction, kind, modes)) return undefined;
      before.push(modes);
    } else if (instruction.change) modes = changeMode(modes, instruction.change);
    else if (!builder.between(instruction)) return undefined;
    if (instruction.op === Op.End) control.revert();
    else control.consume();
  }
  return sameModes(modes, start) ? before : undefined;
}

/** Plans the widest loop around the descriptor just consumed that kernels can run and `count` values make worthwhile. */
export function findPlannedLoop<Builder extends PlanBuilder>(
  control: FormatControl,
  modes: Modes,
  columns: readonly Column[],
  index: number,
  count: number,
  Builder: new () => Builder,
): PlannedLoop<ReturnType<Builder['build']>> | undefined {
  const kinds = columns.map((_, i) => columns[(index + i) % columns.length].kind);
  const isWorthwhile = ({ period, remaining }: Loop): boolean => period <= LONGEST_PERIOD && remaining >= LEAST_RUN;
  for (const loop of control.loops().filter(isWorthwhile)) {
    const period = leastCommonMultiple(loop.period, kinds.length);
    if (period > Math.min(LONGEST_PERIOD, count / 2, loop.remaining)) continue;
    const builder = new Builder();
    const before = walk(control.clone(), modes, kinds, period, builder);
    if (before)
      return new PlannedLoop(builder.build() as ReturnType<Builder['build']>, control, loop.remaining, kinds, before);
  }
  return undefined;
}
