// Changes to a document's text, each as small as it can be.
import type { Assignment, Group } from '../../syntax/grammar.js';
import type { Line, Span } from '../../syntax/lines.js';
import { Form, type Token } from '../../syntax/scanner.js';
import { addRun, listText, type Run, runText } from './spelling.js';
import { leadOf, type Style } from './style.js';

export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Splices must not overlap. */
export function applySplices(text: string, splices: readonly Splice[]): string {
  let result = '';
  let at = 0;
  for (const splice of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(at, splice.start) + splice.text;
    at = splice.end;
  }
  return result + text.slice(at);
}

export function endOf({ offset, text }: Line): number {
  return offset + text.length;
}

function find(pattern: RegExp, text: string, from: number): RegExpExecArray {
  pattern.lastIndex = from;
  return pattern.exec(text) as RegExpExecArray;
}

/** Takes text out with the blanks after it, and its line too if nothing else is there. */
function removal(text: string, from: Span, to: number): Splice {
  const [rest, blanks, lineEnd] = find(/([ \t]*)(\r\n?|\n|$)?/y, text, to);
  let { start } = from;
  if (lineEnd === undefined) return { start, end: to + blanks.length, text: '' };
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  return { start, end: start === from.line.offset ? to + rest.length : to, text: '' };
}

/** Takes out spans of text, which are in order. */
export function removals(text: string, spans: readonly { from: Span; to: number }[]): Splice[] {
  const joined: { from: Span; to: number }[] = [];
  for (const { from, to } of spans) {
    const before = joined.at(-1);
    if (before && /^[ \t]*$/.test(text.slice(before.to, from.start))) before.to = to;
    else joined.push({ from, to });
  }
  return joined.map(({ from, to }) => removal(text, from, to));
}

export function constantText(text: string, { constantStart, end }: Token): string {
  return text.slice(constantStart, end);
}

/** Puts `items` in a value's place. One that had no width may need blanks to keep it apart. */
export function valueSplice(text: string, token: Token, items: readonly string[], style: Style): Splice {
  const { start, end, line } = token;
  const list = listText(items, style, Math.min(start - line.offset, style.indent.length + 20));
  if (end > start) return { start, end, text: list };
  const before = text[start - 1] === '=' && style.equals.endsWith(' ') ? ' ' : '';
  return { start, end, text: before + list + (/[\s,;/]/.test(text[end]) ? '' : ' ') };
}

/** The runs that `r*c` splits into when some of its positions, counted from 0 and in order, get other texts. */
export function splitRepeat(text: string, token: Token, changes: readonly [number, string][]): Run[] {
  const runs: Run[] = [];
  const old = constantText(text, token);
  let done = 0;
  for (const [position, changed] of changes) {
    addRun(runs, old, position - done);
    addRun(runs, changed);
    done = position + 1;
  }
  addRun(runs, old, token.repeat - done);
  return runs;
}

export function runsSplice(text: string, token: Token, runs: readonly Run[], style: Style): Splice[] {
  const isSame = runs.length === 1 && runs[0][0] === constantText(text, token) && runs[0][1] === token.repeat;
  return isSame ? [] : [valueSplice(text, token, runs.map(runText), style)];
}

/** What comes between new assignments that take the place of `old`. */
export function betweenAssignments({ name }: Assignment, style: Style): string {
  const lead = leadOf(name);
  return lead.trim() === '' ? style.afterValues + style.lineEnd + lead : `${style.separator} `;
}

/** Adds assignments after `anchor`, or first in the group. They get lines of their own where the others have. */
export function insertion(
  text: string,
  group: Group,
  anchor: Assignment | undefined,
  added: readonly string[],
  style: Style,
): Splice {
  const last = anchor?.last ?? group.head;
  const isSeparated = last.form === Form.Separator;
  const [rest, lineEnd] = find(/[ \t]*(?:[!#][^\r\n]*)?(?=([\r\n]|$)|)/y, text, last.end);
  const lines = added.map((one) => style.lineEnd + style.indent + one);
  if (lineEnd !== undefined) {
    const at = last.end + rest.length;
    return { start: at, end: at, text: lines.map((line) => line + style.afterValues).join('') };
  }
  const sharesLine = !anchor || leadOf(anchor.name).trim() !== '' || anchor !== group.assignments.at(-1);
  const list = sharesLine
    ? `${anchor && !isSeparated ? style.separator : ''} ${added.join(`${style.separator} `)}`
    : lines.join(style.afterValues);
  const after = isSeparated ? style.separator : '';
  return { start: last.end, end: last.end, text: list + after + (/[ \t/]/.test(text[last.end]) ? '' : ' ') };
}
