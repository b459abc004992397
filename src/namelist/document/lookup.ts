// Finding a designator among inferred variables, and its value as plain data.

import type { Modes } from '../../edit/modes.js';
import { listOfLength } from '../../settings/limits.js';
import { putOwn } from '../declared/declarations.js';
import { type Part, rangeOf, type Subscript, WHOLE } from '../syntax/designator.js';
import { markedAsRow } from './rows.js';
import type { NamelistData } from './values.js';
import { BY_POSITION, type Variable } from './variables.js';

type Nested<T> = T | undefined | Nested<T>[];

/** The variable that `parts` name, whatever their subscripts. */
export function variableAt(root: Variable, parts: readonly Part[]): Variable | undefined {
  return parts.reduce<Variable | undefined>((outer, { name }) => outer?.components.get(name.toLowerCase()), root);
}

/** Maps the elements that `subscripts` pick in one element of the parent. The last subscript is outermost. */
function mapElements<T>(
  variable: Variable,
  outer: number,
  given: readonly Subscript[] | undefined,
  visit: (index: number) => Nested<T>,
): Nested<T> {
  if (!given && variable.rank === 0) return visit(outer);
  // One value may be all that an array is given, so a scalar answers to subscript 1.
  const [lower, upper] = variable.rank > 0 ? [variable.lower, variable.upper] : [[1], [1]];
  const subscripts = given ?? lower.map(() => WHOLE);
  if (subscripts.length !== lower.length) return undefined;
  const nest = (dimension: number, above: number): Nested<T> => {
    const subscript = subscripts[dimension];
    const [low, high] = [lower[dimension], upper[dimension]];
    const element = (at: number): Nested<T> => {
      if (at < low || at > high) return undefined;
      const index = above * (high - low + 1) + at - low;
      return dimension === 0 ? visit(index) : nest(dimension - 1, index);
    };
    if (typeof subscript === 'number') return element(subscript);
    const { first, stride, count } = rangeOf(subscript, low, high);
    return listOfLength(count, (i) => element(first + i * stride));
  };
  return nest(subscripts.length - 1, outer);
}

/** Maps each element that `parts` pick. Those beyond the bounds are undefined. */
export function mapSelected<T>(
  root: Variable,
  parts: readonly Part[],
  visit: (variable: Variable, index: number) => Nested<T>,
  outer = 0,
): Nested<T> {
  if (parts.length === 0) return visit(root, outer);
  const variable = root.components.get(parts[0].name.toLowerCase());
  const rest = parts.slice(1);
  return (
    variable && mapElements(variable, outer, parts[0].subscripts, (index) => mapSelected(variable, rest, visit, index))
  );
}

/** Unset elements become null. An array with nothing else is not there at all. */
function settled(value: Nested<NamelistData>): NamelistData | undefined {
  if (!Array.isArray(value)) return value;
  let isThere = false;
  for (let i = 0; i < value.length; i++) {
    const element = settled(value[i]);
    isThere ||= element !== undefined;
    value[i] ??= null;
  }
  return isThere ? (value as NamelistData) : undefined;
}

export function valueAt(root: Variable, parts: readonly Part[], modes: Modes): NamelistData | undefined {
  const element = (variable: Variable, index: number): NamelistData | undefined => {
    if (variable.placements.length > 0) {
      const cell = variable.cells(modes)[index];
      return typeof cell === 'object' && cell ? { ...cell } : cell;
    }
    if (variable.hasRows) {
      const list = variable.components.get(BY_POSITION) as Variable;
      const row = mapElements(list, index, undefined, (inner) => element(list, inner)) as Nested<NamelistData>[];
      // Each row is as long as it is written.
      row.length = row.findLastIndex((one) => one !== undefined) + 1;
      return settled(markedAsRow(row));
    }
    let object = variable === root ? {} : undefined;
    for (const [name, component] of variable.components) {
      const value = settled(mapElements(component, index, undefined, (inner) => element(component, inner)));
      if (value === undefined) continue;
      object ??= {};
      putOwn(object, name, value);
    }
    return object;
  };
  return settled(mapSelected(root, parts, element));
}
