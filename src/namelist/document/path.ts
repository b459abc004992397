import { describe } from '../../errors/arguments.js';
import { sizeOfShape } from '../../types/shape.js';
import { checkGroupName } from '../declared/declarations.js';
import { checkStridesAreBounded, GROUP_NAME, type Part, parseDesignator, rangeOf } from '../syntax/designator.js';
import { errorAt } from '../syntax/lines.js';
import { variableAt } from './lookup.js';
import type { InferredGroup, Revision } from './revision.js';

/** `mesh(2).a%b(3)`: a group, which of that name it is, and a designator. */
export interface Path {
  readonly name: string;
  readonly occurrence: number | undefined;
  readonly parts: readonly Part[];
}

const LEADING_NAME = new RegExp(`^${GROUP_NAME}`);
const AFTER_NAME = /^(?:\(([1-9]\d*)\))?(?:\.(.*))?$/;

/** The longest of the document's odd names that `path` starts with. */
function oddNameIn(path: string, { oddNames }: Revision): string | undefined {
  if (oddNames.size === 0) return undefined;
  const starts = Array.from(path.matchAll(/[.(]|$/g), ({ index }) => path.slice(0, index));
  return starts.findLast((name) => oddNames.has(name.toLowerCase()));
}

export function parsePath(path: unknown, revision: Revision): Path {
  const { maxElements } = revision;
  if (typeof path !== 'string')
    throw new TypeError(`a path must be a string, such as 'group.x(2)'; got ${describe(path)}`);
  const complaint = (reason: string): Error => new RangeError(`bad path ${describe(path)}: ${reason}`);
  const oddName = oddNameIn(path, revision);
  const name = oddName ?? LEADING_NAME.exec(path)?.[0] ?? '';
  const match = AFTER_NAME.exec(path.slice(name.length));
  if (!name || !match)
    throw complaint('expected one such as group, group.x, group.a%b(2), or group(2).x in the second of a name');
  const [, occurrence, designator] = match;
  if (!oddName) checkGroupName(name);
  const parts = designator === undefined ? [] : parseDesignator(designator, complaint);
  checkStridesAreBounded(parts, complaint);
  if (parts.at(-1)?.substring) throw complaint('a path names a whole string, not a substring');
  const counts = parts.flatMap(({ subscripts = [] }) => subscripts.map((one) => rangeOf(one, 1, 1).count || 1));
  if (sizeOfShape(counts) > maxElements) throw complaint(`it has more than ${maxElements} elements`);
  return { name, occurrence: occurrence === undefined ? undefined : Number(occurrence), parts };
}

/** A block of free text has no variables to give or take, and to say that it is absent would hide a mistake in it. */
export function checkIsNotText(revision: Revision, { name }: Path): void {
  const head = revision.freeText.get(name.toLowerCase());
  if (head && revision.named(name).length === 0)
    throw errorAt(head, `$${head.text} holds free text, and not names with '=' and values`);
}

/** With no number, the first group of the name that has the variable, or else the first. */
export function findGroup(revision: Revision, { name, occurrence, parts }: Path): InferredGroup | undefined {
  const groups = revision.named(name);
  if (occurrence !== undefined) return groups[occurrence - 1];
  return groups.find(({ root }) => variableAt(root, parts.slice(0, 1))) ?? groups[0];
}
