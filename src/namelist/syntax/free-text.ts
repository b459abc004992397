// Text that starts as a group does and is none, such as GAMESS's `$DATA … $END`.
import { GROUP_NAME, NAME } from './designator.js';
import { startsWithDollar } from './grammar.js';
import type { Line, Lines } from './lines.js';
import type { Token } from './scanner.js';

const END = /\$end(?!\w)/i;
const NEXT_HEAD = new RegExp(`^[&$]${GROUP_NAME}(?:\\s|$)|[&$]${GROUP_NAME}[ \\t]+${NAME}[ \\t]*[=(%]`);
const ASSIGNS = new RegExp(`(?:^|,)[ \\t]*${NAME}[ \\t]*(?:[(%][^=]{0,80})?=`);
const STARTS_WITH_WORD = /^(?![tf]\b)[a-z]/i;

/** A group with a mistake in it must not be taken for text, so most of the lines have to be unlike a group's. */
function isProse(lines: readonly string[]): boolean {
  const others = lines.filter((line) => !ASSIGNS.test(line));
  // A title may have `, r=1` in it, so that counts for less.
  const leading = lines.filter((line) => ASSIGNS.exec(line)?.index === 0).length;
  const assigning = leading + (lines.length - others.length - leading) / 2;
  // After `x=`, lines of numbers or strings may be its values.
  const opensAsGroup = ASSIGNS.exec(lines[0] ?? '')?.index === 0;
  return (opensAsGroup ? others.filter((line) => STARTS_WITH_WORD.test(line)) : others).length > assigning;
}

/**
 * Where the free text after a `$name` stops: after its `$END`, or at Infinity if the file ends with no more than words.
 * Undefined if it is not free text. `following` are the lines after the head's.
 */
export function endOfFreeText(head: Token, following: Lines): number | undefined {
  if (!startsWithDollar(head)) return undefined;
  const body: string[] = [];
  for (let line: Line | undefined = head.line; line; line = following()) {
    const from = Math.max(head.end, line.offset);
    const text = line.text.slice(from - line.offset);
    const end = END.exec(text);
    const content = text.slice(0, end?.index).trim();
    if (NEXT_HEAD.test(content)) return undefined;
    if (/^[^!#]/.test(content)) body.push(content);
    if (end) return isProse(body) ? from + end.index + end[0].length : undefined;
  }
  return body.some((line) => /[=/]/.test(line)) ? undefined : Number.POSITIVE_INFINITY;
}
