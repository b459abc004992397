// What `set` has to do, worked out against the shapes that a group has now.
import type { Modes } from '../../../edit/modes.js';
import { designatorText, type Part, rangeOf, WHOLE } from '../../syntax/designator.js';
import { valueAt, variableAt } from '../lookup.js';
import { isOneElement } from '../rows.js';
import { isSame, isScalar, rowOf, type Scalar, type Tree } from '../values.js';
import { BY_POSITION, type Variable } from '../variables.js';
import { withRows, withSubscripts } from './spelling.js';

export interface Change<Value> {
  /** With no sections. */
  readonly parts: readonly Part[];
  readonly value: Value;
}

function hasShape(tree: Tree, shape: readonly number[], isDerived: boolean): boolean {
  if (shape.length === 0) return isDerived ? tree === null || tree instanceof Map : isScalar(tree);
  const inner = shape.slice(0, -1);
  return Array.isArray(tree) && tree.length === shape.at(-1) && tree.every((one) => hasShape(one, inner, isDerived));
}

function holdsObjects(tree: Tree): boolean {
  return Array.isArray(tree) ? tree.some(holdsObjects) : tree instanceof Map;
}

/** `tree` with nulls for the rows of `shape` that it lacks. Undefined unless it is rows in that many dimensions. */
function paddedRows(tree: Tree, shape: readonly number[]): Tree | undefined {
  if (shape.length === 0)
    return tree === null || tree instanceof Map || (Array.isArray(tree) && tree.every(isScalar)) ? tree : undefined;
  if (tree !== null && !Array.isArray(tree)) return undefined;
  const length = Math.max(tree?.length ?? 0, shape[shape.length - 1]);
  const padded = Array.from({ length }, (_, i) => paddedRows(tree?.[i] ?? null, shape.slice(0, -1)));
  return padded.includes(undefined) ? undefined : (padded as Tree[]);
}

function holdsLists(tree: Tree, depth: number): boolean {
  return Array.isArray(tree) && (depth === 0 || tree.some((one) => holdsLists(one, depth - 1)));
}

function asStructure(row: Scalar[]): Tree {
  return new Map([[BY_POSITION, row]]);
}

export class EditPlan {
  /** Single elements, whose text can change where it stands. */
  readonly elements: Change<Scalar>[] = [];
  /** Variables that the group does not have. */
  readonly additions: Change<Tree>[] = [];
  /** Variables whose shape changes, or that go if there is no value. */
  readonly replacements: Change<Tree | undefined>[] = [];

  constructor(
    private readonly root: Variable,
    private readonly modes: Modes,
    { parts, value }: Change<Tree>,
  ) {
    this.add(parts, value);
  }

  private add(parts: readonly Part[], value: Tree): void {
    if (this.addSection(parts, value)) return;
    const variable = variableAt(this.root, parts);
    const isElement = parts.at(-1)?.subscripts !== undefined;
    if (isElement ? this.addRow(parts, variable, value) : this.addRows(parts, variable, value)) return;
    if (isElement && Array.isArray(value))
      throw new TypeError(
        `${designatorText(parts)} is one element; an array needs a section, such as (2:4), and a structure { '*': [...] }`,
      );
    const isDerived = variable?.placements.length === 0;
    if (!variable) this.additions.push({ parts, value });
    else if (!isElement && variable.rank > 0) {
      if (hasShape(value, variable.shape, isDerived) && (!isDerived || holdsObjects(value)))
        this.addElements(parts, variable, value);
      else this.replacements.push({ parts, value });
    } else if (!isDerived) {
      if (isScalar(value)) this.elements.push({ parts, value });
      else this.replacements.push({ parts, value });
    } else if (value instanceof Map && !value.has(BY_POSITION)) this.addComponents(parts, variable, value);
    else if (value === null && parts.some(({ subscripts }) => subscripts))
      this.replacements.push({ parts, value: undefined });
    else this.replacements.push({ parts, value });
  }

  /** Gives one element its values by position, if it is a structure that takes `value` so. */
  private addRow(parts: readonly Part[], variable: Variable | undefined, value: Tree): boolean {
    if (variable && variable.components.size === 0) return false;
    const isList = variable?.components.has(BY_POSITION) && Array.isArray(value) && value.every(isScalar);
    let row = isList ? (value as Scalar[]) : rowOf(value);
    if (variable?.hasRows) {
      const old = (valueAt(this.root, parts, this.modes) ?? []) as Scalar[];
      if (value === null && old.length === 0) return true;
      // As in Fortran, one value goes to the first component and leaves the others.
      if (value !== null && isScalar(value)) row = [value, ...old.slice(1)];
      if (row?.length === old.length && row.every((one, i) => isSame(one, old[i]))) return true;
    }
    if (row) (variable ? this.replacements : this.additions).push({ parts, value: asStructure(row) });
    return row !== undefined;
  }

  /** Gives an array that has rows new ones, each in the place of the old. */
  private addRows(parts: readonly Part[], variable: Variable | undefined, value: Tree): boolean {
    const rows = variable?.hasRows && holdsLists(value, variable.rank) && paddedRows(value, variable.shape);
    if (!rows) return false;
    const { length } = this.replacements;
    this.addElements(parts, variable, rows);
    // A list for the whole array cannot be changed a row at a time.
    const { placements } = variable.components.get(BY_POSITION) as Variable;
    const isWhole = this.replacements.length > length && parts.every(({ subscripts }) => !subscripts);
    if (isWhole && !placements.every(({ assignment }) => isOneElement(assignment.parts)))
      this.replacements.splice(length, Number.POSITIVE_INFINITY, { parts, value: withRows(value, variable.rank + 1) });
    return true;
  }

  private addElements(parts: readonly Part[], variable: Variable, value: Tree): void {
    const all = variable.lower.map(() => WHOLE);
    this.add(withSubscripts(parts, all), value);
  }

  private addComponents(parts: readonly Part[], variable: Variable, value: Map<string, Tree>): void {
    const given = new Set(Array.from(value.keys(), (name) => name.toLowerCase()));
    for (const [name, one] of value) this.add([...parts, { name }], one);
    for (const name of variable.components.keys())
      if (!given.has(name)) this.replacements.push({ parts: [...parts, { name }], value: undefined });
  }

  /** Splits the outermost section, if there is one, into its elements. In `d%k`, an array d is one too. */
  private addSection(parts: readonly Part[], value: Tree): boolean {
    let variable: Variable | undefined = this.root;
    for (const [depth, { name, subscripts: given }] of parts.entries()) {
      variable = variable?.components.get(name.toLowerCase());
      // With no components so far, its list of values may be those of one structure.
      const isParent = depth < parts.length - 1 && variable?.components.size !== 0;
      const subscripts = given ?? (isParent ? variable?.lower.map(() => WHOLE) : undefined) ?? [];
      const dimension = subscripts.findLastIndex((one) => typeof one === 'object');
      const triplet = subscripts[dimension];
      if (typeof triplet !== 'object') continue;
      const array = Array.isArray(value) ? value : [value];
      const { first, stride, count } = rangeOf(triplet, variable?.lower[dimension] ?? 1, Number.POSITIVE_INFINITY);
      if (triplet.last !== undefined && array.length !== count)
        throw new RangeError(`${designatorText(parts)} takes ${count} values; got ${array.length}`);
      for (const [i, one] of array.entries())
        this.add(parts.with(depth, { name, subscripts: subscripts.with(dimension, first + i * stride) }), one);
      return true;
    }
    return false;
  }
}
