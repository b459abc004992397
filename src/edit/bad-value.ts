import { describe } from '../errors/arguments.js';
import { FortranIOError } from '../errors/errors.js';
import { codePointName } from '../text/encoding.js';
import { Category, type Kind } from '../types/kinds.js';

export const DECIMAL_COMMA = "the file seems to have decimal commas and semicolons; read it with decimal: 'comma'";

/** What spreadsheets and statistics programs write for a value that they lack. */
export const MISSING =
  /^(#?n\/a|#div\/0!|#(value|ref|num|null)!|#name\?|n\.?[ad]\.?|null|none|nil|missing|unknown|[?.]|[-\u2013\u2014]+)$/i;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)([edq][+-]?\d+)?/i;
const MINUS = /[\u2010-\u2015\u2212\ufe63\uff0d]/;
const SPACE = /[\u00a0\u2000-\u200b\u202f\u205f\u2060\u3000\ufeff]/;

function nameOf(text: string, pattern: RegExp): string {
  return codePointName(text.charCodeAt(text.search(pattern)));
}

/** For text with characters that no number has. */
function foreignCause(text: string, { category }: Kind): string | undefined {
  if (MISSING.test(text)) {
    const kind = category === Category.Integer ? ', and read it as real64' : '';
    return `it marks a missing value; write NaN in its place${kind}`;
  }
  if (MINUS.test(text)) return `it has a typographic minus or dash (${nameOf(text, MINUS)}); replace it with '-'`;
  if (SPACE.test(text)) {
    const mend = "delete it where it groups a number's digits, and elsewhere replace it with a blank";
    return `it has a non-breaking, thin or invisible space (${nameOf(text, SPACE)}); ${mend}`;
  }
  if (/^["'][\s+-]*\.?\d/.test(text)) return 'the number is in quotes; remove them';
  if (/^[#!%]/.test(text) && text !== '%') return `'${text[0]}' starts a comment; remove the comments`;
  if (/^\d{4}-\d\d-\d\d|^\d\d?:\d\d/.test(text)) return 'it is a date or a time; remove it, or read it as character';
  const rest = text.replace(NUMBER, '').trim();
  if (rest !== text && /^(?![edq]$)[\p{L}%°*][\p{L}%°/²³]*$/iu.test(rest))
    return `${describe(rest)} follows the number; remove it, or skip its columns with X in a format`;
  return undefined;
}

/** The likely cause, from the look of the text. */
function diagnose(text: string, kind: Kind): string {
  const { category } = kind;
  const asNaN = category === Category.Real ? "overflow: 'nan'" : '';
  if (/^\*+$/.test(text)) {
    const mend = asNaN && `; ${asNaN} reads it as NaN`;
    return `asterisks mean that the value overflowed its field when it was written, and is lost${mend}`;
  }
  if (text.includes('**')) {
    const mend = asNaN && `; read it with a fixed-width format and ${asNaN}`;
    return `a field that overflowed, and is lost, has run into its neighbour${mend}`;
  }
  if (category === Category.Logical || category === Category.Complex) return '';
  const foreign = foreignCause(text, kind);
  if (foreign) return foreign;
  if (/^[\d.,;+\-edq\s]*$/i.test(text) && text.includes(';'))
    return text.includes('.')
      ? 'semicolons do not separate numbers that have points; replace them with commas'
      : DECIMAL_COMMA;
  const isReal = /^[+-]?((\d+\.\d*|\.\d+|\d+(?=[ed]))([ed]?[+-]?\d+)?|nan|inf|infinity)$/i.test(text);
  if (category === Category.Integer && isReal) return 'it is a real number; read it as real32 or real64';
  if (
    /^[\d.+\-edq]+$/i.test(text) &&
    (/\d[+-]\d*\.\d|\d[+-]\d+[+-]\d/.test(text) || (category === Category.Integer && /\d[+-]\d/.test(text)))
  ) {
    return 'numbers run together here; read them with a fixed-width format, such as (5E16.9)';
  }
  if (/^[\d.+\-edq\s]+$/i.test(text))
    return /\..*\./.test(text) ? 'it has two points; check the widths of a fixed-width format' : '';
  return /^[+-]?[\d.,]+$/.test(text) ? '' : 'it is not a number';
}

export function badValue(
  text: string,
  kind: Kind,
  cause = diagnose(text.slice(0, 1000).replace(/^[ \t]+|[ \t]+$/g, ''), kind),
): FortranIOError {
  return new FortranIOError('BAD_VALUE', `cannot read ${describe(text)} as ${kind.name}${cause && `: ${cause}`}`);
}

/** gfortran's IOSTAT for this is that of any bad value, except in a fixed field. */
export function outOfRange(text: string, kind: Kind, radix: number, inField: boolean): FortranIOError {
  const digits = text.replace(/^[\s+0-]+|\s/g, '').length;
  const wider = radix !== 10 ? '' : `; read it as ${kind.size < 8 && digits < 19 ? 'int64' : 'real64'}`;
  const reason = `${describe(text.trim())} is out of range for ${kind.name}${wider}`;
  return new FortranIOError('VALUE_OVERFLOW', reason, inField ? {} : { iostat: 5010 });
}
