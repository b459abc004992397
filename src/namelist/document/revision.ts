import type { Modes } from '../../edit/modes.js';
import { FortranIOError } from '../../errors/errors.js';
import { isGroupName } from '../declared/declarations.js';
import { separatorOf } from '../syntax/constants.js';
import { endOfFreeText } from '../syntax/free-text.js';
import { type Group, readGroup, startsWithDollar } from '../syntax/grammar.js';
import { ElementLimit } from '../syntax/limit.js';
import { errorAt, linesAfter, linesOfText } from '../syntax/lines.js';
import { Scanner, type Token } from '../syntax/scanner.js';
import { applySplices, type Splice } from './editing/splices.js';
import { leadOf, type Style, Styles } from './editing/style.js';
import type { Verdicts } from './rows.js';
import { inferVariables, type Variable } from './variables.js';

export interface InferredGroup extends Group {
  /** In lower case. */
  readonly name: string;
  readonly root: Variable;
  readonly verdicts: Verdicts;
}

/** Whether it is a Fortran name, right after its mark. */
function isPlain({ text, start, end }: Token): boolean {
  return isGroupName(text) && end - start === text.length + 1;
}

/** A document's text and what it means. An edit makes a new one, so that one that fails changes nothing. */
export class Revision {
  readonly groups: InferredGroup[] = [];
  /** The heads of the blocks of free text, by their names in lower case. */
  readonly freeText = new Map<string, Token>();
  /** The groups of each name, in the order of the first of each. */
  readonly byName = new Map<string, InferredGroup[]>();
  /** The names of groups that no Fortran program could declare, such as `run.v2`. */
  readonly oddNames = new Set<string>();
  private styles: Styles | undefined = undefined;

  /** `verdicts` are what is known already of each group in turn. */
  constructor(
    readonly text: string,
    readonly modes: Modes,
    readonly maxElements: number,
    verdicts: readonly (Verdicts | undefined)[] = [],
  ) {
    let scanner = new Scanner(linesOfText(text), separatorOf(modes));
    const limit = new ElementLimit(maxElements);
    for (let head = scanner.nextHead(true); head; head = scanner.nextHead(true)) {
      let group: InferredGroup;
      try {
        const read = readGroup(scanner, head, limit);
        const known = new Map(verdicts[this.groups.length]);
        const root = inferVariables(read, limit, modes, known);
        group = { ...read, name: head.text.toLowerCase(), root, verdicts: known };
      } catch (error) {
        const isMistake = error instanceof FortranIOError && error.code !== 'TOO_MANY_ELEMENTS';
        const resumesAt = isMistake ? this.skipText(head) : undefined;
        if (resumesAt === undefined) throw error;
        scanner = this.scannerAt(head, resumesAt);
        continue;
      }
      this.add(group);
    }
  }

  named(name: string): readonly InferredGroup[] {
    return this.byName.get(name.toLowerCase()) ?? [];
  }

  style(group?: Group): Style {
    this.styles ??= new Styles(this.text, this.groups, separatorOf(this.modes));
    return this.styles.of(group);
  }

  /** `verdicts` are for the groups of the new text. */
  edited(splices: readonly Splice[], verdicts: readonly (Verdicts | undefined)[]): Revision {
    return new Revision(applySplices(this.text, splices), this.modes, this.maxElements, verdicts);
  }

  private add(group: InferredGroup): void {
    const { name, head, assignments } = group;
    // As in `$5/kg`.
    if (assignments.length === 0 && !isPlain(head) && startsWithDollar(head)) return;
    if (name === '' || name === 'end') throw errorAt(head, "this group needs a name, and 'end' cannot be one");
    this.groups.push(group);
    if (!this.byName.get(name)?.push(group)) this.byName.set(name, [group]);
    if (!isGroupName(name)) this.oddNames.add(name);
  }

  /** Where to go on, if what could not be read as a group was never meant as one. */
  private skipText(head: Token): number | undefined {
    if (!isPlain(head)) return this.isMeant(head) ? undefined : head.end;
    const end = endOfFreeText(head, linesAfter(this.text, head.line));
    if (end === Number.POSITIVE_INFINITY) return this.groups.length > 0 ? end : undefined;
    if (end !== undefined) this.freeText.set(head.text.toLowerCase(), head);
    return end;
  }

  /** Prose has odd names too: `$5`, `$Id:`, `R&D.`, `$ make`. */
  private isMeant(head: Token): boolean {
    const written = this.text.slice(head.start, head.end);
    if (/^.(?:end)?$|^\$\s/i.test(written) || leadOf(head).trim() !== '') return false;
    return /^&\w/.test(written) || this.scannerAt(head, head.end).isAtName();
  }

  private scannerAt({ line }: Token, offset: number): Scanner {
    return new Scanner(linesAfter(this.text, line), separatorOf(this.modes)).movedTo(line, offset);
  }
}
