import { changeMode, type Modes } from '../../edit/modes.js';
import { FormatControl } from '../../format/control.js';
import { type Instruction, Op, type Program } from '../../format/program.js';

/** A prime, so that each of a few statements in a loop gets its turn. */
const MISSES_BEFORE_TEMPLATE = 61;
const LONGEST_WALK = 1 << 10;

/** A data edit descriptor with its modes, or the statement's end; and the moves and literals before it. */
export interface LinePart {
  readonly before: readonly Instruction[];
  readonly data: Instruction | undefined;
  readonly modes: Modes;
}

/** What format control does in a statement of `count` values; undefined unless that stays in one record. */
export function walkLine(program: Program, initial: Modes, count: number): LinePart[] | undefined {
  const control = new FormatControl(program);
  const parts: LinePart[] = [];
  let before: Instruction[] = [];
  let modes = initial;
  for (let steps = 0; steps < LONGEST_WALK; control.consume(), steps++) {
    const next = control.peek();
    const { op } = next;
    if (parts.length === count && (op === Op.Data || op === Op.Colon || op === Op.End)) {
      return [...parts, { before, data: undefined, modes }];
    }
    if (op === Op.Data) {
      parts.push({ before, data: next, modes });
      before = [];
    } else if (next.change) modes = changeMode(modes, next.change);
    else if (op === Op.Skip || op === Op.TabTo || op === Op.Literal) before.push(next);
    else if (op !== Op.Colon) return undefined;
  }
  return undefined;
}

/**
 * A loop repeats one statement millions of times. A template holds what its format comes to, so that format control
 * need not run each time. Anything out of the ordinary is still left to format control.
 */
export class TemplateCache<Template extends { readonly modes: Modes }> {
  private readonly templates = new WeakMap<Program, Template>();
  private program: Program | undefined = undefined;
  private template: Template | undefined = undefined;
  private misses = 0;

  constructor(
    private readonly make: (
      program: Program,
      modes: Modes,
      list: readonly unknown[],
      first: number,
    ) => Template | undefined,
  ) {}

  get(program: Program, modes: Modes): Template | undefined {
    if (program !== this.program) this.template = this.templates.get(program);
    this.program = program;
    return this.template?.modes === modes ? this.template : undefined;
  }

  /** A statement that runs only a few times is not worth a template. */
  missed(program: Program, modes: Modes, list: readonly unknown[], first: number): void {
    if (++this.misses < MISSES_BEFORE_TEMPLATE) return;
    this.misses = 0;
    this.program = undefined;
    const template = this.make(program, modes, list, first);
    if (template) this.templates.set(program, template);
  }
}
