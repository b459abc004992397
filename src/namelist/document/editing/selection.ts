// Which of many designators each cell of a group lies within, found in one pass over each.
import type { Part } from '../../syntax/designator.js';
import { mapSelected, variableAt } from '../lookup.js';
import type { Variable } from '../variables.js';

export class Selection {
  private readonly whole = new Map<Variable, number>();
  /** For each cell, the index of its designator plus 1. */
  private readonly cells = new Map<Variable, Int32Array>();

  constructor(root: Variable, designators: readonly (readonly Part[])[]) {
    for (const [owner, parts] of designators.entries()) {
      const variable = variableAt(root, parts);
      if (!variable) continue;
      if (parts.every(({ subscripts }) => !subscripts)) this.whole.set(variable, owner);
      else {
        const cells = this.cells.get(variable) ?? new Int32Array(variable.cellCount);
        this.cells.set(variable, cells);
        mapSelected(root, parts, (_, index) => {
          cells[index] = owner + 1;
        });
      }
    }
  }

  /** The designator that takes in all of a variable with no subscripts, if one does. */
  ownerOfAll(variable: Variable | undefined): number | undefined {
    return variable && (this.whole.get(variable) ?? this.ownerOfAll(variable.parent));
  }

  /** Gives the designator that each of a variable's cells lies within. Undefined if none has subscripts that lead to it. */
  ownersIn(variable: Variable): ((index: number) => number | undefined) | undefined {
    const levels: { cells: Int32Array; each: number }[] = [];
    for (let outer: Variable | undefined = variable; outer; outer = outer.parent) {
      const cells = this.cells.get(outer);
      if (cells) levels.push({ cells, each: variable.cellCount / cells.length });
    }
    if (levels.length === 0) return undefined;
    return (index) => {
      for (const { cells, each } of levels) {
        const owner = cells[Math.floor(index / each)];
        if (owner > 0) return owner - 1;
      }
      return undefined;
    };
  }
}
