import { describe } from '../types/arguments.js';
import { FortranIOError } from '../types/errors.js';
import type { Kind } from '../types/kinds.js';

/** The likely cause, from the look of the text. */
function diagnose(text: string, integer: boolean): string {
  if (/^\*+$/.test(text)) return 'the program that wrote it had a value too wide for the field, and the value is lost';
  if (integer && /^[+-]?(\d+\.\d*|\.\d+|\d+(?=[ed]))([ed]?[+-]?\d+)?$/i.test(text)) {
    return 'it is a real number; read it as real32 or real64';
  }
  if (/\d[+-]\d*\.\d/.test(text)) return 'numbers run together here; read them with a format of the right widths';
  if (/\..*\./.test(text)) return 'it has two points; check the field widths';
  return '';
}

export function badValue(text: string, kind: Kind, integer = false): FortranIOError {
  const cause = diagnose(text.trim(), integer);
  return new FortranIOError('BAD_VALUE', `cannot read ${describe(text)} as ${kind.name}${cause && `: ${cause}`}`);
}

export function outOfRange(text: string, kind: Kind): FortranIOError {
  const reason = `${describe(text.trim())} is out of range for ${kind.name}; read it with a wider kind`;
  return new FortranIOError('VALUE_OVERFLOW', reason);
}
