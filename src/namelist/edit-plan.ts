// What `set` has to do, worked out against the shapes that a group has now.
import { designatorText, type Part, rangeOf, WHOLE } from './designator.js';
import { variableAt } from './lookup.js';
import { withSubscripts } from './spelling.js';
import { isScalar, type Scalar, type Tree } from './values.js';
import { BY_POSITION, type Variable } from './variables.js';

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

export class EditPlan {
  /** Single elements, whose text can change where it stands. */
  readonly elements: Change<Scalar>[] = [];
  /** Variables that the group does not have. */
  readonly additions: Change<Tree>[] = [];
  /** Variables whose shape changes, or that go if there is no value. */
  readonly replacements: Change<Tree | undefined>[] = [];

  constructor(private readonly root: Variable) {}

  add(parts: readonly Part[], value: Tree): void {
    if (this.addSection(parts, value)) return;
    const variable = variableAt(this.root, parts);
    const isElement = parts.at(-1)?.subscripts !== undefined;
    if (isElement && Array.isArray(value))
      throw new TypeError(`${designatorText(parts)} is one element; an array needs a section, such as (2:4)`);
    const isDerived = variable?.placements.length === 0;
    if (!variable) this.additions.push({ parts, value });
    else if (!isElement && variable.rank > 0) {
      if (hasShape(value, variable.shape, isDerived) && (!isDerived || holdsObjects(value)))
        this.add(
          withSubscripts(
            parts,
            variable.lower.map(() => WHOLE),
          ),
          value,
        );
      else this.replacements.push({ parts, value });
    } else if (!isDerived) {
      if (isScalar(value)) this.elements.push({ parts, value });
      else this.replacements.push({ parts, value });
    } else if (value instanceof Map && !value.has(BY_POSITION)) this.addComponents(parts, variable, value);
    else if (value === null && parts.some(({ subscripts }) => subscripts))
      this.replacements.push({ parts, value: undefined });
    else this.replacements.push({ parts, value });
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
