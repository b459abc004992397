// `set` and `delete` as the least changes to a document's text, in the style that it already has.
// They lead from one revision to the next, and read the text only a few times however much they change.
import type { Part } from '../../syntax/designator.js';
import { variableAt } from '../lookup.js';
import { findGroup, type Path } from '../path.js';
import type { InferredGroup, Revision } from '../revision.js';
import { isOneElement, namesOf, type Verdicts } from '../rows.js';
import { groupsOf, rowOf, type Tree } from '../values.js';
import { type Change, EditPlan } from './edit-plan.js';
import { GroupEditor } from './group-editor.js';
import { type Draft, draftsOf, groupText } from './spelling.js';
import { endOf, removals, type Splice } from './splices.js';
import { isCapitals, leadOf } from './style.js';

/** One step of an edit, in each group that has work in it. `work` is by the groups' indices. */
function editGroups<Work>(
  revision: Revision,
  work: ReadonlyMap<number, Work>,
  edit: (editor: GroupEditor, work: Work, index: number) => Splice[],
): Revision {
  const verdicts = revision.groups.map((group) => group.verdicts);
  const splices = [...work].flatMap(([index, one]) => {
    const editor = new GroupEditor(revision, revision.groups[index]);
    verdicts[index] = editor.verdicts;
    return edit(editor, one, index);
  });
  return splices.length > 0 ? revision.edited(splices, verdicts) : revision;
}

function setInGroups(before: Revision, changes: ReadonlyMap<InferredGroup, Change<Tree>>): Revision {
  const plans = new Map<number, EditPlan>();
  for (const [index, group] of before.groups.entries()) {
    const change = changes.get(group);
    if (change) plans.set(index, new EditPlan(group.root, before.modes, change));
  }
  const updated = editGroups(before, plans, (editor, plan) => editor.update(plan.elements, plan.additions));
  // What takes no assignment's place is added last, since the one that it would follow may be going.
  const leftOver = new Map<number, Draft[]>();
  const replaced = editGroups(updated, plans, (editor, plan, index) => {
    const { splices, unwritten } = editor.replace(plan.replacements);
    if (unwritten.length > 0) leftOver.set(index, unwritten);
    return splices;
  });
  return editGroups(replaced, leftOver, (editor, drafts) => editor.add(drafts));
}

/** To give an element a row is to say that its array has rows, where the text left that open. */
function readAsRows(revision: Revision, group: InferredGroup, parts: readonly Part[], value: Tree): Revision {
  if (parts.length === 0 || !isOneElement(parts) || !rowOf(value)) return revision;
  const placements = variableAt(group.root, parts)?.placements ?? [];
  if (placements.length === 0 || !placements.every(({ assignment }) => isOneElement(assignment.parts))) return revision;
  const known = new Map(group.verdicts).set(namesOf(parts), true);
  const verdicts = revision.groups.map((one) => (one === group ? known : one.verdicts));
  return revision.edited([], verdicts);
}

function verdictsOf(drafts: readonly Draft[]): Verdicts {
  return new Map(drafts.filter(({ isRow }) => isRow).map(({ parts }) => [namesOf(parts), true]));
}

/** They go after the last of their name, or the last of all: text after the groups may be data that is read next. */
function addGroups(revision: Revision, name: string, added: readonly Map<string, Tree>[]): Revision {
  if (added.length === 0) return revision;
  const { text, groups } = revision;
  const model = revision.named(name).at(-1) ?? groups.at(-1);
  const next = model ? groups.indexOf(model) + 1 : 0;
  const style = revision.style(model);
  const { lineEnd } = style;
  const drafts = added.map((variables) => draftsOf([], variables));
  const old = groups.map((group) => group.verdicts);
  const verdicts = old.slice(0, next).concat(drafts.map(verdictsOf), old.slice(next));
  const insert = (at: number, inserted: string): Revision =>
    revision.edited([{ start: at, end: at, text: inserted }], verdicts);
  if (!model) {
    const lead = /[^\r\n\ufeff]/.test(text.slice(-1)) ? lineEnd : '';
    return insert(text.length, lead + drafts.map((one) => groupText(`&${name}`, '/', one, style) + lineEnd).join(''));
  }
  const { head, terminator } = model;
  const indents = [head, terminator].map((token) => (leadOf(token).trim() ? '' : leadOf(token)));
  const opening = text[head.start] + (isCapitals(head.text) ? name.toUpperCase() : name);
  const isSpaced =
    groups.length > 1 &&
    /(\r\n|\r(?!\n)|\n)[ \t]*[\r\n]/.test(text.slice(groups[0].terminator.end, groups[1].head.start));
  const gap = lineEnd.repeat(isSpaced ? 2 : 1);
  const inserted = drafts.map((one) => gap + groupText(opening, terminator.text, one, style, indents)).join('');
  const sharesLine = [groups[next]?.head, ...revision.freeText.values()].some(
    (other) => other?.line.offset === terminator.line.offset && other.start > terminator.start,
  );
  return sharesLine ? insert(terminator.end, inserted + lineEnd) : insert(endOf(terminator.line), inserted);
}

function removeGroups(revision: Revision, groups: readonly InferredGroup[]): Revision {
  if (groups.length === 0) return revision;
  const going = new Set(groups);
  const spans = groups.map(({ head, terminator }) => ({ from: head, to: terminator.end }));
  const verdicts = revision.groups.filter((group) => !going.has(group)).map((group) => group.verdicts);
  return revision.edited(removals(revision.text, spans), verdicts);
}

function setInOne(before: Revision, path: Path, value: Tree): Revision {
  const { name, occurrence = 1, parts } = path;
  const group = findGroup(before, path);
  if (group) {
    const revision = readAsRows(before, group, parts, value);
    return setInGroups(revision, new Map([[revision.groups[before.groups.indexOf(group)], { parts, value }]]));
  }
  const count = before.named(name).length;
  if (occurrence > count + 1)
    throw new RangeError(`cannot add ${name}(${occurrence}): the next is ${name}(${count + 1})`);
  if (parts.length === 0) return addGroups(before, name, [value as Map<string, Tree>]);
  return setInOne(addGroups(before, name, [new Map()]), path, value);
}

export function setPath(before: Revision, path: Path, value: Tree): Revision {
  const { name, occurrence, parts } = path;
  if (parts.length > 0) return setInOne(before, path, value);
  const given = groupsOf(name, value);
  if (occurrence !== undefined) {
    if (Array.isArray(value)) throw new TypeError(`${name}(${occurrence}) is one group; got an array`);
    return setInOne(before, path, given[0]);
  }
  const kept = before.named(name).slice(0, given.length);
  const changed = setInGroups(before, new Map(kept.map((group, i) => [group, { parts, value: given[i] }])));
  const revision = addGroups(changed, name, given.slice(kept.length));
  return removeGroups(revision, revision.named(name).slice(given.length));
}

export function deletePath(revision: Revision, path: Path): Revision {
  const { name, occurrence, parts } = path;
  const group = findGroup(revision, path);
  if (!group) return revision;
  if (parts.length === 0) return removeGroups(revision, occurrence === undefined ? revision.named(name) : [group]);
  const work = new Map([[revision.groups.indexOf(group), [{ parts, value: undefined }]]]);
  return editGroups(revision, work, (editor, changes) => editor.replace(changes).splices);
}
