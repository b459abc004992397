import type { Modes } from '../types/modes.js';
import { separatorOf } from './constants.js';
import { type Group, readGroup } from './grammar.js';
import { ElementLimit } from './limit.js';
import { linesOfText } from './lines.js';
import { Scanner } from './scanner.js';
import { applySplices, type Splice } from './splices.js';
import { type Style, styleOf } from './style.js';
import { inferVariables, type Variable } from './variables.js';

export interface InferredGroup extends Group {
  /** In lower case. */
  readonly name: string;
  readonly root: Variable;
}

/** A document's text and what it means. An edit makes a new one, so that one that fails changes nothing. */
export class Revision {
  readonly groups: InferredGroup[] = [];

  constructor(
    readonly text: string,
    readonly modes: Modes,
    readonly maxElements: number,
  ) {
    const scanner = new Scanner(linesOfText(text), separatorOf(modes));
    const limit = new ElementLimit(maxElements);
    for (let head = scanner.nextHead(); head; head = scanner.nextHead()) {
      const group = readGroup(scanner, head, limit);
      this.groups.push({ ...group, name: head.text.toLowerCase(), root: inferVariables(group, limit, modes) });
    }
  }

  named(name: string): InferredGroup[] {
    return this.groups.filter((group) => group.name === name.toLowerCase());
  }

  style(group?: Group): Style {
    return styleOf(this.text, this.groups, group, separatorOf(this.modes));
  }

  edited(splices: readonly Splice[]): Revision {
    return splices.length === 0 ? this : new Revision(applySplices(this.text, splices), this.modes, this.maxElements);
  }
}
