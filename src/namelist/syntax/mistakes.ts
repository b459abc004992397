// The advice for characters that do not belong where they are.
import type { FortranIOError } from '../../errors/errors.js';
import { errorAt, type Line, readable, type Span } from './lines.js';

const TYPOGRAPHY: readonly [RegExp, string][] = [
  [/[\f\xa0\u2000-\u200a\u202f]/, 'type a plain blank in its place'],
  [/[\u2018-\u201e]/, 'type plain quotes around the string'],
  [/[\u2013\u2212]/, 'type a plain minus in its place'],
  [/[\0\u200b\ufeff]/, 'take it out'],
];

function semicolon(span: Span): FortranIOError {
  const commas = 'put commas in place of the semicolons';
  const mend = /\d\.\d/.test(span.line.text)
    ? commas
    : `if the file has decimal commas, read it with decimal: 'comma'; if not, ${commas}`;
  return errorAt(span, `a semicolon is no separator here; ${mend}`);
}

function typography(span: Span, text: string): FortranIOError | undefined {
  for (const [pattern, mend] of TYPOGRAPHY) {
    const code = pattern.exec(text)?.[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
    if (code) return errorAt(span, `U+${code} is not Fortran; ${mend}`);
  }
  return undefined;
}

/** Refuses what would otherwise be taken for a string with no quotes. */
export function checkWord(word: Span & { readonly text: string }, separator: string): void {
  if (!/[^ -:<-~]/.test(word.text)) return;
  if (separator === ',' && word.text.includes(';')) throw semicolon(word);
  const error = typography(word, readable(word.line, word.text));
  if (error) throw error;
}

/** For the character at `span`, just after a value that starts in `opening`. `quote` is empty unless it is a string. */
export function unendedValue(span: Span, opening: Line, quote: string, separator: string): FortranIOError {
  const { line, start } = span;
  const reason = 'a value must be followed by a blank, a separator or the end of the line';
  if (quote && line !== opening)
    return errorAt(
      span,
      `${reason}; if the string that starts in record ${opening.record} should end there, close it with ${quote}`,
    );
  const next = readable(line, line.text.slice(start - line.offset))[0];
  if (next === ';') return semicolon(span);
  if (next === ',') return errorAt(span, `${reason}; with decimal commas, the separator is ${separator}`);
  return typography(span, next) ?? errorAt(span, quote ? `${reason}; within a string, write ${quote} twice` : reason);
}
