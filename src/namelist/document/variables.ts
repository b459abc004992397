// What a group's assignments tell of its variables when nothing is declared: their shapes, and where each value goes.

import type { Modes } from '../../edit/modes.js';
import { newList } from '../../settings/limits.js';
import { sizeOfShape } from '../../types/shape.js';
import { type Constant, inferredConstant, withSubstring } from '../syntax/constants.js';
import {
  type Axis,
  checkStridesAreBounded,
  emptySection,
  indexAt,
  lastOf,
  type Part,
  type Range,
  rangeOf,
  type Triplet,
  WHOLE,
} from '../syntax/designator.js';
import { type Assignment, countOf, type Group, tooManyValues } from '../syntax/grammar.js';
import type { ElementLimit } from '../syntax/limit.js';
import { errorAt } from '../syntax/lines.js';
import { Form, type Token } from '../syntax/scanner.js';
import { namesOf, showsRows } from './rows.js';

/** Holds the values that a derived variable is given by position, when it has rows or also components by name. */
export const BY_POSITION = '*';

/** Where one assignment's values go among its variable's cells. */
export interface Placement {
  readonly assignment: Assignment;
  readonly variable: Variable;
  readonly base: number;
  readonly axes: readonly Axis[];
  /** The values that have a place. Null values may go on beyond them. */
  readonly count: number;
  readonly substring: Triplet | undefined;
}

/**
 * A variable, a component, or at the root the group. As in Fortran, a component has one shape in all the elements of
 * its parent, so each of its cells has a flat index: that of the parent's element times `size`, plus its own.
 */
export class Variable {
  readonly components = new Map<string, Variable>();
  readonly placements: Placement[] = [];
  /** For each dimension, where a whole array starts: at 1, unless a subscript shows that it must be lower. */
  origin: number[] = [];
  /** For each dimension, the lowest and highest subscript in use. */
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  /** No string among its cells is longer. */
  longest = 0;
  private held: (Constant | null | undefined)[] | undefined = undefined;

  constructor(readonly parent?: Variable) {}

  get rank(): number {
    return this.origin.length;
  }

  /** Whether it is an array of structures that get their values by position alone. */
  get hasRows(): boolean {
    return this.components.size === 1 && this.components.has(BY_POSITION);
  }

  get shape(): number[] {
    return this.lower.map((lower, i) => this.upper[i] - lower + 1);
  }

  get size(): number {
    return sizeOfShape(this.shape);
  }

  get cellCount(): number {
    return this.size * (this.parent?.cellCount ?? 1);
  }

  component(name: string): Variable {
    const component = this.components.get(name.toLowerCase()) ?? new Variable(this);
    this.components.set(name.toLowerCase(), component);
    return component;
  }

  /** Undefined where no value reaches. They are made only when asked for, since a short text can stand for many. */
  cells(modes: Modes): readonly (Constant | null | undefined)[] {
    if (this.held) return this.held;
    const cells = newList<Constant | null>(this.cellCount);
    for (const placement of this.placements) {
      const { substring } = placement;
      forEachValue(placement, (token, from, to) => {
        const value = inferredConstant(token, modes);
        for (let position = from; position < to; position++) {
          const index = indexAt(placement.base, placement.axes, position);
          if (value === null) cells[index] ??= null;
          else cells[index] = substring ? spliced(cells[index], token.text, substring) : value;
        }
      });
    }
    this.held = cells;
    return cells;
  }
}

function spliced(cell: unknown, text: string, range: Triplet): string {
  const old = typeof cell === 'string' ? cell : '';
  const { first = 1, last = Math.max(old.length, first + text.length - 1) } = range;
  return withSubstring(old, text, first, last);
}

/** Calls `visit` with each value and the positions that it fills. */
export function forEachValue(
  { assignment, count }: Placement,
  visit: (token: Token, from: number, to: number) => void,
): void {
  let from = 0;
  for (const token of assignment.values) {
    if (from >= count) return;
    visit(token, from, Math.min(count, from + token.repeat));
    from += token.repeat;
  }
}

interface Step {
  readonly part: Part;
  readonly variable: Variable;
  ranges: Range[];
}

function follow(root: Variable, { name, parts }: Assignment): Step[] {
  checkStridesAreBounded(parts, (reason) => errorAt(name, reason));
  let variable = root;
  return parts.map((part) => {
    variable = variable.component(part.name);
    const { subscripts } = part;
    if (subscripts) {
      const { rank, origin } = variable;
      if (rank > 0 && rank !== subscripts.length)
        throw errorAt(name, `'${part.name}' has rank ${subscripts.length} here, and rank ${rank} earlier`);
      variable.origin = subscripts.map((one, i) =>
        Math.min(origin[i] ?? 1, ...(typeof one === 'number' ? [one] : [one.first ?? 1, one.last ?? 1])),
      );
    }
    return { part, variable, ranges: [] };
  });
}

function hasSection({ part }: Step): boolean {
  return part.subscripts?.some((one) => typeof one === 'object') ?? false;
}

function isWholeArray({ part, variable }: Step): boolean {
  return !part.subscripts && variable.rank > 0;
}

/** Finds the arrays that have rows, and adds to `verdicts` what it finds. */
function inferRows(assignments: readonly Assignment[], paths: readonly Step[][], verdicts: Map<string, boolean>): void {
  const byArray = new Map<Variable, Assignment[]>();
  for (const [i, steps] of paths.entries()) {
    const { variable } = steps[steps.length - 1];
    // In `d%q(1) = 1, 2` the values go to the elements of d.
    if (variable.rank === 0 || steps.some((step) => step.variable !== variable && isWholeArray(step))) continue;
    if (!byArray.get(variable)?.push(assignments[i])) byArray.set(variable, [assignments[i]]);
  }
  for (const [variable, own] of byArray) {
    const names = namesOf(own[0].parts);
    const isDerived = variable.components.size > 0;
    const verdict = isDerived || (verdicts.get(names) ?? showsRows(own));
    if (verdict !== undefined) verdicts.set(names, verdict);
    if (verdict && !isDerived) variable.component(BY_POSITION).origin = [1];
  }
}

/** A list of values shows that its variable is an array. */
function inferRank(steps: Step[], count: number): void {
  const { variable } = steps[steps.length - 1];
  if (variable.components.size > 0)
    steps.push({ part: { name: BY_POSITION }, variable: variable.component(BY_POSITION), ranges: [] });
  const last = steps[steps.length - 1].variable;
  const spreads = last === variable && steps.some((step) => hasSection(step) || isWholeArray(step));
  if (count > 1 && last.rank === 0 && !spreads) last.origin = [1];
}

/** The step and dimension that take as many values as there are, if any does. */
function openDimension(steps: readonly Step[]): [Step, number] | undefined {
  const last = steps[steps.length - 1];
  if (last.part.name === BY_POSITION || !steps.some(hasSection)) return [steps.findLast(isWholeArray) ?? last, 0];
  for (const step of steps.toReversed()) {
    const open = step.part.subscripts?.findIndex((one) => typeof one === 'object' && one.last === undefined) ?? -1;
    if (open >= 0) return [step, open];
  }
  return undefined;
}

/** Sets the steps' ranges, widens the variables' bounds to hold them, and gives the number of values placed. */
function measure(assignment: Assignment, steps: readonly Step[], limit: ElementLimit): number {
  const { name, values } = assignment;
  const count = countOf(assignment);
  const room = (): number => sizeOfShape(steps.flatMap(({ ranges }) => ranges.map((range) => range.count)));
  for (const step of steps) {
    step.ranges = step.variable.origin.map((origin, i) => {
      const subscript = step.part.subscripts?.[i] ?? WHOLE;
      return rangeOf(subscript, origin, typeof subscript === 'number' ? subscript : (subscript.first ?? origin));
    });
  }
  if (room() === 0) throw emptySection(name);
  const [open, dimension = 0] = openDimension(steps) ?? [];
  if (open?.ranges.length) open.ranges[dimension] = { ...open.ranges[dimension], count: Math.ceil(count / room()) };
  for (const { variable, ranges } of steps) {
    for (const [i, range] of ranges.entries()) {
      variable.lower[i] = Math.min(variable.lower[i] ?? range.first, range.first, lastOf(range));
      variable.upper[i] = Math.max(variable.upper[i] ?? range.first, range.first, lastOf(range));
    }
  }
  limit.check(steps[steps.length - 1].variable.cellCount, name);
  const placed = Math.min(count, room());
  let end = 0;
  for (const value of values) {
    end += value.repeat;
    if (end > placed && value.form !== Form.Null) throw tooManyValues(assignment, value, placed);
  }
  return placed;
}

function place(assignment: Assignment, steps: readonly Step[], count: number, limit: ElementLimit): void {
  const { variable, part } = steps[steps.length - 1];
  const { substring } = part;
  const axes: Axis[] = [];
  let base = 0;
  let step = 1;
  for (const {
    variable: { lower, shape },
    ranges,
  } of steps.toReversed()) {
    for (const [i, range] of ranges.entries()) {
      if (range.count > 1) axes.push({ count: range.count, step: range.stride * step });
      base += (range.first - lower[i]) * step;
      step *= shape[i];
    }
  }
  const longest = assignment.values.reduce((most, { text }) => Math.max(most, text.length), 0);
  if (substring) {
    const { first = 1, last = first } = substring;
    if (first < 1 || last < first) throw errorAt(assignment.name, `${first}:${last} is no substring`);
    variable.longest = Math.max(variable.longest, last, first - 1 + longest);
    // Each cell's string is made anew.
    limit.countElements(variable.longest * count, assignment.name);
    limit.countObjects(count, assignment.name);
  } else variable.longest = Math.max(variable.longest, longest);
  if (variable.placements.length === 0) limit.countElements(variable.cellCount, assignment.name);
  for (const value of assignment.values) if (value.form === Form.Complex) limit.countObjects(value.repeat, value);
  variable.placements.push({ assignment, variable, base, axes, count, substring });
}

/** The arrays, structures and properties that hold a variable's cells, when it is given as plain data. */
function containersOf(variable: Variable): number {
  let each = variable.parent?.cellCount ?? 1;
  let total = 0;
  for (const extent of variable.shape.reverse()) {
    total += each;
    each *= extent;
  }
  return variable.components.size > 0 || variable.rank === 0 ? total + each : total;
}

/** Each pass needs all of the one before, since a later subscript can change what an earlier name means. */
export function inferVariables(
  { assignments }: Group,
  limit: ElementLimit,
  modes: Modes,
  verdicts: Map<string, boolean>,
): Variable {
  const root = new Variable();
  for (const assignment of assignments) {
    limit.countValues(assignment);
    // The only constants that can be wrong, and better found now than when they are asked for.
    for (const value of assignment.values)
      if (value.form === Form.Complex || modes.decimal === 'comma') inferredConstant(value, modes);
  }
  const paths = assignments.map((assignment) => follow(root, assignment));
  inferRows(assignments, paths, verdicts);
  for (const [i, steps] of paths.entries()) inferRank(steps, countOf(assignments[i]));
  const counts = paths.map((steps, i) => measure(assignments[i], steps, limit));
  for (const [i, steps] of paths.entries()) place(assignments[i], steps, counts[i], limit);
  const counted = new Set<Variable>();
  for (const [i, steps] of paths.entries()) {
    for (const { variable } of steps) {
      if (!counted.has(variable)) limit.countObjects(containersOf(variable), assignments[i].name);
      counted.add(variable);
    }
  }
  return root;
}
