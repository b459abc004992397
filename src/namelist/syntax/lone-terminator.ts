// A bare `&` or `$` ends a group. Where it was meant otherwise, the rest of the group would be lost without a word.
import { FortranIOError } from '../../errors/errors.js';
import { errorAt } from './lines.js';
import { Form, type Scanner, type Token } from './scanner.js';

function isBare({ form, text }: Token): boolean {
  return form === Form.Terminator && (text === '&' || text === '$');
}

/** Whether values come next, and then a terminator with no group of its own. */
function groupGoesOn(ahead: Scanner): boolean {
  let hasValues = false;
  let hasNames = false;
  try {
    for (let token = ahead.next(); token.form !== Form.Head && token.form !== Form.EndOfFile; token = ahead.next()) {
      if (isBare(token)) continue;
      if (token.form === Form.Terminator) {
        // Prose has slashes too, but within its lines.
        if (hasNames && /\s/.test(token.line.text[token.end - token.line.offset] ?? ' ')) return true;
        const { form } = ahead.restOfLine().next();
        return hasValues && (form === Form.EndOfFile || form === Form.Head);
      }
      hasValues ||= token.form !== Form.Separator;
      hasNames ||= token.form === Form.Equals;
    }
  } catch (error) {
    // What is not namelist input is text between groups.
    if (!(error instanceof FortranIOError) || (error.code !== 'BAD_NAMELIST' && error.code !== 'LIMIT_EXCEEDED'))
      throw error;
  }
  return false;
}

export function checkLoneTerminator(scanner: Scanner, terminator: Token): void {
  if (!isBare(terminator)) return;
  const { text, line, start, end } = terminator;
  if (text === '$' && /[({]/.test(line.text[end - line.offset] ?? ''))
    throw errorAt(terminator, 'this $ would end the group; fill in the placeholder, or put it in quotes');
  // Looking over the same text from each group would take quadratic time.
  if (scanner.wasLookedPast) return;
  // A pipe's next line cannot be looked at, so there the usual place of a continuation mark is enough.
  const goesOn =
    scanner.lookAhead(groupGoesOn) ??
    (groupGoesOn(scanner.restOfLine()) || (text === '&' && line.text.slice(0, start - line.offset).trim() !== ''));
  if (goesOn)
    throw errorAt(terminator, `${text} does not continue a line in a namelist; take it out, or end the group with /`);
}
