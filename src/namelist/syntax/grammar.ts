// The text of a namelist: groups and their name-value subsequences (13.11.2, 13.11.3).
// One grammar serves input with declarations and input without.

import { FortranIOError } from '../../errors/errors.js';
import { isUndelimitedString } from './constants.js';
import { type Part, parseDesignator } from './designator.js';
import { type ElementLimit, OBJECTS_PER_NAME } from './limit.js';
import { errorAt, type Span, unfinished } from './lines.js';
import { checkLoneTerminator } from './lone-terminator.js';
import { checkWord } from './mistakes.js';
import { Form, type Scanner, type Token } from './scanner.js';

/** A name-value subsequence. */
export interface Assignment {
  readonly name: Token;
  readonly parts: readonly Part[];
  readonly equals: Token;
  /** At least one: no value at all is a null one. A null value with no `r*` has no width. */
  readonly values: Token[];
  /** The last value, or the separator after it. */
  last: Token;
}

export interface Group {
  readonly head: Token;
  readonly assignments: readonly Assignment[];
  readonly terminator: Token;
}

function nullAt({ line }: Span, at: number): Token {
  return { form: Form.Null, text: '', repeat: 1, line, start: at, constantStart: at, end: at };
}

/** An unquoted path would end the group at its first slash, and the rest would be lost without a word. */
function checkSlash(slash: Token, before: Token): void {
  const { line, start, end } = slash;
  if (slash.text !== '/' || !/[\w.]/.test(line.text[end - line.offset] ?? '') || before.line !== line) return;
  if (before.form === Form.Equals || (before.end === start && isUndelimitedString(before)))
    throw errorAt(slash, 'this slash would end the group; put a path in quotes');
}

/** Reads on from a group's head to its terminator. */
export function readGroup(scanner: Scanner, head: Token, limit: ElementLimit): Group {
  limit.countObjects(OBJECTS_PER_NAME, head);
  const assignments: Assignment[] = [];
  let current: Assignment | undefined;
  const close = (): void => {
    if (current?.values.length === 0) current.values.push(nullAt(current.equals, current.equals.end));
  };
  for (let token = scanner.next(); ; ) {
    const { form } = token;
    if (form === Form.Terminator) {
      if (current) checkSlash(token, current.last);
      checkLoneTerminator(scanner, token);
      close();
      return { head, assignments, terminator: token };
    }
    if (form === Form.EndOfFile) throw unfinished(head, `the file ends within group ${head.text}; end it with /`);
    if (form === Form.Head) throw errorAt(token, `group ${head.text} has not ended; put / before this one`);
    if (form === Form.Equals) throw errorAt(token, "'=' must follow a name");
    if (form === Form.Word) checkWord(token, scanner.separator);
    const next = scanner.next();
    if (form === Form.Word && next.form === Form.Equals && token.start === token.constantStart) {
      const name = token;
      close();
      const parts = parseDesignator(name.text, (reason) => errorAt(name, reason));
      limit.countObjects(
        parts.reduce((sum, part) => sum + OBJECTS_PER_NAME + (part.subscripts?.length ?? 0), 0),
        name,
      );
      current = { name, parts, equals: next, values: [], last: next };
      assignments.push(current);
      token = scanner.next();
      continue;
    }
    if (current) {
      const afterValue = current.last.form !== Form.Equals && current.last.form !== Form.Separator;
      if (form !== Form.Separator || !afterValue) limit.countObjects(1, token);
      if (form !== Form.Separator) current.values.push(token);
      else if (!afterValue) current.values.push(nullAt(token, token.start));
      current.last = token;
    } else if (form !== Form.Separator) throw errorAt(token, "expected a name and '=' here");
    token = next;
  }
}

/** Only this form of head may start free text, or dangle at the end of a file. */
export function startsWithDollar({ line, start }: Token): boolean {
  return line.text[start - line.offset] === '$';
}

/** Skips a group that is not wanted, whatever is wrong with it. Gives the head of the next. */
export function skipGroup(scanner: Scanner, head: Token): Token | undefined {
  if (startsWithDollar(head) && !scanner.isAtName()) return scanner.nextHead();
  scanner.mayBeText = startsWithDollar(head);
  const next = skipTokens(scanner);
  scanner.mayBeText = false;
  return next;
}

function skipTokens(scanner: Scanner): Token | undefined {
  for (;;) {
    try {
      const token = scanner.next();
      if (token.form === Form.Head) return token;
      if (token.form === Form.Terminator || token.form === Form.EndOfFile) return scanner.nextHead();
    } catch (error) {
      if (!(error instanceof FortranIOError) || error.code !== 'BAD_NAMELIST' || error.iostat < 0) throw error;
      scanner.skipLine();
    }
  }
}

export function countOf({ values }: Assignment): number {
  return values.reduce((count, { repeat }) => count + repeat, 0);
}

export function tooManyValues({ name }: Assignment, value: Token, room: number): FortranIOError {
  const mend = isUndelimitedString(value) ? "; if this is a name, it needs '=' after it" : '';
  return errorAt(value, `too many values for ${name.text}, which takes ${room}${mend}`);
}
