// The splices that give one group's variables other values.
import { inferredConstant } from '../../syntax/constants.js';
import { designatorText, indexAt, type Part } from '../../syntax/designator.js';
import { type Assignment, countOf } from '../../syntax/grammar.js';
import type { Token } from '../../syntax/scanner.js';
import { mapSelected, variableAt } from '../lookup.js';
import type { InferredGroup, Revision } from '../revision.js';
import { isOneElement, mixesTypes, namesOf } from '../rows.js';
import { isSame, rowOf, type Scalar, type Tree } from '../values.js';
import { forEachValue, type Placement, type Variable } from '../variables.js';
import type { Change } from './edit-plan.js';
import { Selection } from './selection.js';
import { addRun, assignmentText, type Draft, draftsOf, type Run, runsOf, runText, scalarText } from './spelling.js';
import {
  betweenAssignments,
  constantText,
  insertion,
  removals,
  runsSplice,
  type Splice,
  splitRepeat,
  valueSplice,
} from './splices.js';
import type { Style } from './style.js';

function isStructure({ isRow, values }: Draft): boolean {
  return isRow || rowOf(values as Scalar[]) !== undefined;
}

function startsAtOrigin({ subscripts }: Part): boolean {
  return subscripts?.some((one) => typeof one === 'object' && one.first === undefined) ?? true;
}

/** The variables that have values, among a variable and its components at any depth. */
function leavesOf(variable: Variable): Variable[] {
  return variable.placements.length > 0 ? [variable] : [...variable.components.values()].flatMap(leavesOf);
}

/** A variable's last value, unless its values are a structure's, where one says nothing of the next. */
function lastValueOf({ placements }: Variable): Token | undefined {
  const values = placements.at(-1)?.assignment.values ?? [];
  return mixesTypes(values) ? undefined : values.findLast(({ text }) => text !== '');
}

/** `q(0)=1` is all that shows where `q=1,2` starts, so it has to stay. */
function showsOrigin(variable: Variable, depth: number): boolean {
  if (variable.origin.every((origin) => origin >= 1)) return false;
  const placements = leavesOf(variable).flatMap((leaf) => leaf.placements);
  return placements.some(({ assignment: { parts } }) => depth <= parts.length && startsAtOrigin(parts[depth - 1]));
}

/** `p = 'a', 1, 'b', 2` beside `p(3) = 'c', 3` is shown as p(1), and may be more than that. */
function checkIsOneRow({ assignment, variable }: Placement): void {
  if (!variable.parent?.hasRows || assignment.parts.at(-1)?.subscripts) return;
  const isAsLong = ({ assignment: other }: Placement): boolean =>
    isOneElement(other.parts) && countOf(other) >= countOf(assignment);
  if (!variable.placements.some(isAsLong))
    throw new RangeError(`only declarations tell where each structure ends in the list of ${assignment.name.text}`);
}

/** An assignment, and the index of the designator that it lies within. */
interface Covered {
  readonly assignment: Assignment;
  readonly owner: number;
}

export class GroupEditor {
  private readonly text: string;
  private ownStyle: Style | undefined = undefined;
  private readonly models = new Map<Variable, Token | undefined>();
  /** The group's, as they are after the splices that have been given. */
  readonly verdicts: Map<string, boolean>;

  constructor(
    private readonly revision: Revision,
    private readonly group: InferredGroup,
  ) {
    this.text = revision.text;
    this.verdicts = new Map(group.verdicts);
  }

  private get style(): Style {
    this.ownStyle ??= this.revision.style(this.group);
    return this.ownStyle;
  }

  /** Changes elements where they get their values, and adds assignments for the rest. */
  update(elements: readonly Change<Scalar>[], additions: readonly Change<Tree>[]): Splice[] {
    const wanted = new Map<Variable, Map<number, Change<Scalar>>>();
    const unplaced = new Set(elements);
    for (const change of elements) {
      mapSelected(this.group.root, change.parts, (variable, index) => {
        wanted.set(variable, (wanted.get(variable) ?? new Map()).set(index, change));
        if (change.value === null && variable.rank > 0) unplaced.delete(change);
      });
    }
    // The last assignment is the one that counts, but a null value lets an earlier one show.
    const splices = [...wanted].flatMap(([variable, changes]) =>
      variable.placements.toReversed().flatMap((placement) =>
        this.rewriteCells(placement, (index, token) => {
          const change = changes.get(index);
          if (!change) return undefined;
          if (placement.substring) return '';
          const isLast = unplaced.delete(change);
          return isLast || change.value === null ? this.spell(change.value, token, variable) : undefined;
        }),
      ),
    );
    return splices.concat(this.add([...unplaced, ...additions].flatMap(({ parts, value }) => draftsOf(parts, value))));
  }

  /** Takes away all that each change's `parts` are given, and writes its value in their place if they had one. */
  replace(changes: readonly Change<Tree | undefined>[]): { splices: Splice[]; unwritten: Draft[] } {
    if (changes.length === 0) return { splices: [], unwritten: [] };
    const { covered, nulls } = this.clear(changes.map(({ parts }) => parts));
    const firsts = new Map(covered.toReversed().map(({ owner, assignment }) => [owner, assignment]));
    const kept = new Set<Assignment>();
    const unwritten: Draft[][] = [];
    const rewritten = changes.flatMap(({ parts, value }, owner) => {
      const variable = variableAt(this.group.root, parts);
      const drafts = value === undefined ? [] : draftsOf(parts, value, variable?.lower);
      const first = firsts.get(owner);
      if (!first || drafts.length === 0) {
        unwritten.push(drafts);
        return [];
      }
      kept.add(first);
      return this.overwrite(first, drafts, variable);
    });
    const going = covered.map(({ assignment }) => assignment).filter((one) => !kept.has(one));
    const spans = going.map(({ name, last }) => ({ from: name, to: last.end }));
    return { splices: nulls.concat(removals(this.text, spans), rewritten), unwritten: unwritten.flat() };
  }

  /** Each goes after the last assignment to its variable, or else after the group's last. */
  add(drafts: readonly Draft[]): Splice[] {
    if (drafts.length === 0) return [];
    const { group, style } = this;
    this.noteRows(drafts);
    const lastOfName = new Map(group.assignments.map((one) => [one.parts[0].name.toLowerCase(), one]));
    const added = new Map<Assignment | undefined, string[]>();
    for (const draft of drafts) {
      const anchor = lastOfName.get(draft.parts[0].name.toLowerCase()) ?? group.assignments.at(-1);
      const texts = added.get(anchor) ?? [];
      texts.push(assignmentText(draft, style, this.modelOf(variableAt(group.root, draft.parts), draft)));
      added.set(anchor, texts);
    }
    return Array.from(added, ([anchor, texts]) => insertion(this.text, group, anchor, texts, style));
  }

  private overwrite(old: Assignment, drafts: readonly Draft[], variable: Variable | undefined): Splice[] {
    const { text, style } = this;
    const { name, values, last } = old;
    const [draft] = drafts;
    this.noteRows(drafts);
    if (drafts.length === 1 && namesOf(draft.parts) === namesOf(old.parts))
      return this.rename(old, draft).concat(this.rewriteList(values, draft));
    const written = drafts
      .map((one) => assignmentText(one, style, this.modelOf(variable, one)))
      .join(betweenAssignments(old, style));
    const end = Math.max(values[values.length - 1].end, last.text === style.separator ? 0 : last.end);
    return [{ start: name.start, end, text: written + (/[\s,;/]/.test(text[end]) ? '' : ' ') }];
  }

  /** The assignments that lie wholly within `designators`, in order, and splices that make null what others give them. */
  private clear(designators: readonly (readonly Part[])[]): { covered: Covered[]; nulls: Splice[] } {
    const { root } = this.group;
    const selection = new Selection(root, designators);
    const covered: Covered[] = [];
    const staying = new Map<Variable, boolean>();
    const stays = (parts: readonly Part[]): boolean => {
      const variable = variableAt(root, parts) as Variable;
      if (!staying.has(variable)) staying.set(variable, showsOrigin(variable, parts.length));
      return staying.get(variable) as boolean;
    };
    const nulls = leavesOf(root).flatMap((variable) => {
      const ownerOfAll = selection.ownerOfAll(variable);
      if (ownerOfAll !== undefined) {
        for (const { assignment } of variable.placements) covered.push({ assignment, owner: ownerOfAll });
        const parts = variable.placements[0]?.assignment.parts ?? [];
        for (let depth = designators[ownerOfAll].length; depth <= parts.length; depth++)
          this.verdicts.delete(namesOf(parts.slice(0, depth)));
        return [];
      }
      const ownerOf = selection.ownersIn(variable);
      if (!ownerOf) return [];
      return variable.placements.flatMap((placement) => {
        let hits = 0;
        let owner = 0;
        const splices = this.rewriteCells(placement, (index) => {
          const found = ownerOf(index);
          if (found === undefined) return undefined;
          if (hits++ === 0) owner = found;
          return '';
        });
        if (hits > 0) checkIsOneRow(placement);
        if (hits < placement.count || stays(designators[owner])) return splices;
        covered.push({ assignment: placement.assignment, owner });
        return [];
      });
    });
    return { covered: covered.sort((a, b) => a.assignment.name.start - b.assignment.name.start), nulls };
  }

  /** `textFor` gives a cell's new text, or undefined to leave it. */
  private rewriteCells(placement: Placement, textFor: (index: number, token: Token) => string | undefined): Splice[] {
    const splices: Splice[] = [];
    forEachValue(placement, (token, from, to) => {
      const changes: [number, string][] = [];
      for (let position = from; position < to; position++) {
        const text = textFor(indexAt(placement.base, placement.axes, position), token);
        if (text !== undefined) changes.push([position - from, text]);
      }
      if (changes.length > 0)
        splices.push(...runsSplice(this.text, token, splitRepeat(this.text, token, changes), this.style));
    });
    return splices;
  }

  /** Gives an assignment a list of another length, value by value, so that its line breaks and comments stay. */
  private rewriteList(tokens: readonly Token[], draft: Draft): Splice[] {
    const { text, style } = this;
    const { values } = draft;
    const splices: Splice[] = [];
    let from = 0;
    for (const token of tokens) {
      const runs: Run[] = [];
      for (const value of values.slice(from, from + token.repeat)) addRun(runs, this.spell(value, token));
      from += token.repeat;
      if (from < values.length && token !== tokens.at(-1)) {
        splices.push(...runsSplice(text, token, runs, style));
        continue;
      }
      const items = runs.concat(runsOf(values.slice(from), style, isStructure(draft) ? undefined : token)).map(runText);
      splices.push({ ...valueSplice(text, token, items, style), end: tokens[tokens.length - 1].end });
      break;
    }
    return splices;
  }

  /** Changes subscripts that no longer suit, and keeps the names as they are spelled. */
  private rename({ name, parts }: Assignment, draft: Draft): Splice[] {
    const text = designatorText(parts.map((part, i) => ({ name: part.name, subscripts: draft.parts[i].subscripts })));
    return text === name.text.replace(/[ \t]/g, '') ? [] : [{ start: name.start, end: name.end, text }];
  }

  /** A value that is there already keeps its text. */
  private spell(value: Scalar, token: Token, variable?: Variable): string {
    if (isSame(value, inferredConstant(token, this.revision.modes))) return constantText(this.text, token);
    return scalarText(value, this.style, token.end > token.constantStart ? token : this.modelOf(variable));
  }

  /** A value for what is added to a variable to look like. */
  private modelOf(variable: Variable | undefined, draft?: Draft): Token | undefined {
    if (!variable || (draft && isStructure(draft))) return undefined;
    if (!this.models.has(variable)) this.models.set(variable, lastValueOf(variable));
    return this.models.get(variable);
  }

  private noteRows(drafts: readonly Draft[]): void {
    for (const { parts, isRow } of drafts) if (isRow) this.verdicts.set(namesOf(parts), true);
  }
}
