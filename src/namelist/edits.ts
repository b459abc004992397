// `set` and `delete`, from one revision to the next.
import type { Part } from './designator.js';
import { EditPlan } from './edit-plan.js';
import { GroupEditor } from './group-editor.js';
import { findGroup, type Path } from './path.js';
import type { InferredGroup, Revision } from './revision.js';
import { groupText } from './spelling.js';
import { endOf, removal } from './splices.js';
import { isCapitals, leadOf } from './style.js';
import { groupsOf, type Tree } from './values.js';

function setInGroup(before: Revision, group: InferredGroup, parts: readonly Part[], value: Tree): Revision {
  const index = before.groups.indexOf(group);
  const plan = new EditPlan(group.root);
  plan.add(parts, value);
  let revision = before.edited(new GroupEditor(before, group).update(plan.elements, plan.additions));
  for (const change of plan.replacements)
    revision = revision.edited(new GroupEditor(revision, revision.groups[index]).replace(change.parts, change.value));
  return revision;
}

/** It goes after the last of its name, or the last of all: text after the groups may be data that is read next. */
function addGroup(revision: Revision, name: string, variables: Map<string, Tree>): Revision {
  const { text, groups } = revision;
  const model = revision.named(name).at(-1) ?? groups.at(-1);
  const style = revision.style(model);
  const { lineEnd } = style;
  if (!model) {
    const lead = /[^\r\n\ufeff]/.test(text.slice(-1)) ? lineEnd : '';
    const added = lead + groupText(`&${name}`, '/', variables, style) + lineEnd;
    return revision.edited([{ start: text.length, end: text.length, text: added }]);
  }
  const { head, terminator } = model;
  const [headIndent, endIndent] = [head, terminator].map((token) => (leadOf(token).trim() ? '' : leadOf(token)));
  const opening = text[head.start] + (isCapitals(head.text) ? name.toUpperCase() : name);
  const added = groupText(opening, terminator.text, variables, style, [headIndent, endIndent]);
  const isSpaced =
    groups.length > 1 &&
    /(\r\n|\r(?!\n)|\n)[ \t]*[\r\n]/.test(text.slice(groups[0].terminator.end, groups[1].head.start));
  const sharesLine = groups[groups.indexOf(model) + 1]?.head.line === terminator.line;
  const at = sharesLine ? terminator.end : endOf(terminator.line);
  return revision.edited([
    { start: at, end: at, text: lineEnd.repeat(isSpaced ? 2 : 1) + added + (sharesLine ? lineEnd : '') },
  ]);
}

function removeGroups(revision: Revision, groups: readonly InferredGroup[]): Revision {
  const splices = groups.map(({ head, terminator }) => removal(revision.text, head, terminator.end));
  return revision.edited(splices);
}

function setInOne(before: Revision, path: Path, value: Tree): Revision {
  const { name, occurrence = 1, parts } = path;
  const group = findGroup(before, path);
  if (group) return setInGroup(before, group, parts, value);
  const count = before.named(name).length;
  if (occurrence > count + 1)
    throw new RangeError(`cannot add ${name}(${occurrence}): the next is ${name}(${count + 1})`);
  if (parts.length === 0) return addGroup(before, name, value as Map<string, Tree>);
  return setInOne(addGroup(before, name, new Map()), path, value);
}

export function setPath(before: Revision, path: Path, value: Tree): Revision {
  if (path.parts.length > 0) return setInOne(before, path, value);
  const groups = groupsOf(path.name, value);
  if (path.occurrence !== undefined) {
    if (Array.isArray(value)) throw new TypeError(`${path.name}(${path.occurrence}) is one group; got an array`);
    return setInOne(before, path, groups[0]);
  }
  const revision = groups.reduce((last, one, i) => setInOne(last, { ...path, occurrence: i + 1 }, one), before);
  return removeGroups(revision, revision.named(path.name).slice(groups.length));
}

export function deletePath(revision: Revision, path: Path): Revision {
  const group = findGroup(revision, path);
  if (!group) return revision;
  if (path.parts.length > 0) return revision.edited(new GroupEditor(revision, group).replace(path.parts, undefined));
  return removeGroups(revision, path.occurrence === undefined ? revision.named(path.name) : [group]);
}
