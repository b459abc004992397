// The splices that give one group's variables other values.
import { inferredConstant } from './constants.js';
import { designatorText, indexAt, type Part } from './designator.js';
import type { Change } from './edit-plan.js';
import { isComplex } from './given-values.js';
import type { Assignment } from './grammar.js';
import { mapSelected, variableAt } from './lookup.js';
import type { InferredGroup, Revision } from './revision.js';
import type { Token } from './scanner.js';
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
import type { Scalar, Tree } from './values.js';
import { forEachValue, type Placement, type Variable } from './variables.js';

function isSame(a: Scalar, b: Scalar): boolean {
  return isComplex(a) && isComplex(b) ? Object.is(a.re, b.re) && Object.is(a.im, b.im) : Object.is(a, b);
}

/** A variable's last value, for what is added to it to look like. */
function modelOf(variable: Variable | undefined): Token | undefined {
  return variable?.placements.at(-1)?.assignment.values.findLast(({ text }) => text !== '');
}

function startsAtOrigin({ subscripts }: Part): boolean {
  return subscripts?.some((one) => typeof one === 'object' && one.first === undefined) ?? true;
}

export class GroupEditor {
  private readonly text: string;
  private readonly style: Style;

  constructor(
    private readonly revision: Revision,
    private readonly group: InferredGroup,
  ) {
    this.text = revision.text;
    this.style = revision.style(group);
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
    return splices.concat(
      this.additions([...unplaced, ...additions].flatMap(({ parts, value }) => draftsOf(parts, value))),
    );
  }

  /** Takes away all that `parts` are given, and gives them `value` instead if there is one. */
  replace(parts: readonly Part[], value: Tree | undefined): Splice[] {
    const { text, style, group } = this;
    const variable = variableAt(group.root, parts);
    const { covered, nulls } = variable ? this.clear(variable, parts) : { covered: [], nulls: [] };
    const drafts = value === undefined ? [] : draftsOf(parts, value, variable?.lower);
    const kept = drafts.length > 0 ? covered[0] : undefined;
    const splices = nulls.concat(
      removals(
        text,
        covered.filter((one) => one !== kept),
      ),
    );
    if (!kept) return splices.concat(this.additions(drafts));
    const { name, values, last } = kept;
    const [draft] = drafts;
    const names = (list: readonly Part[]): string => list.map((part) => part.name.toLowerCase()).join('%');
    if (drafts.length === 1 && names(draft.parts) === names(kept.parts))
      return splices.concat(this.rename(kept, draft), this.rewriteList(values, draft.values));
    const written = drafts
      .map((one) => assignmentText(one, style, modelOf(variable)))
      .join(betweenAssignments(kept, style));
    const end = Math.max(values[values.length - 1].end, last.text === style.separator ? 0 : last.end);
    return [...splices, { start: name.start, end, text: written + (/[\s,;/]/.test(text[end]) ? '' : ' ') }];
  }

  /** The assignments that lie wholly within `parts`, and splices that make null what the others give to them. */
  private clear(variable: Variable, parts: readonly Part[]): { covered: Assignment[]; nulls: Splice[] } {
    const placements = variable.allPlacements().sort((a, b) => a.assignment.name.start - b.assignment.name.start);
    if (parts.every(({ subscripts }) => !subscripts))
      return { covered: placements.map((one) => one.assignment), nulls: [] };
    const selected = new Uint8Array(variable.cellCount);
    mapSelected(this.group.root, parts, (_, index) => selected.fill(1, index, index + 1));
    // `q(0)=1` is all that shows where `q=1,2` starts, so it has to stay.
    const showsOrigin =
      variable.origin.some((origin) => origin < 1) &&
      placements.some(({ assignment }) => startsAtOrigin(assignment.parts[parts.length - 1]));
    const covered: Assignment[] = [];
    const nulls = placements.flatMap((placement) => {
      const cellsEach = placement.variable.cellCount / selected.length;
      let hits = 0;
      const splices = this.rewriteCells(placement, (index) => {
        if (!selected[Math.floor(index / cellsEach)]) return undefined;
        hits++;
        return '';
      });
      if (hits < placement.count || showsOrigin) return splices;
      covered.push(placement.assignment);
      return [];
    });
    return { covered, nulls };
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
  private rewriteList(tokens: readonly Token[], values: readonly Scalar[]): Splice[] {
    const { text, style } = this;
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
      const items = runs.concat(runsOf(values.slice(from), style, token)).map(runText);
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
    return scalarText(value, this.style, token.end > token.constantStart ? token : modelOf(variable));
  }

  /** Each goes after the last assignment to its variable, or else after the group's last. */
  private additions(drafts: readonly Draft[]): Splice[] {
    const { group, style } = this;
    const lastOfName = new Map(group.assignments.map((one) => [one.parts[0].name.toLowerCase(), one]));
    const added = new Map<Assignment | undefined, string[]>();
    for (const draft of drafts) {
      const anchor = lastOfName.get(draft.parts[0].name.toLowerCase()) ?? group.assignments.at(-1);
      const texts = added.get(anchor) ?? [];
      texts.push(assignmentText(draft, style, modelOf(variableAt(group.root, draft.parts))));
      added.set(anchor, texts);
    }
    return Array.from(added, ([anchor, texts]) => insertion(this.text, group, anchor, texts, style));
  }
}
