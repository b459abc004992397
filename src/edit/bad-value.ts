import { describe } from '../types/arguments.js';
import { FortranIOError } from '../types/errors.js';
import { Category, type Kind } from '../types/kinds.js';

export const DECIMAL_COMMA = "the file seems to have decimal commas and semicolons; read it with decimal: 'comma'";

/** The likely cause, from the look of the text. */
function diagnose(text: string, { category }: Kind): string {
  if (/^\*+$/.test(text)) {
    const mend = category === Category.Real ? "; overflow: 'nan' reads it as NaN" : '';
    return `asterisks mean that the value overflowed its field when it was written, and is lost${mend}`;
  }
  if (text.includes('*'))
    return 'a field that overflowed has run into its neighbour; read it with a fixed-width format';
  if (text.includes(';')) return DECIMAL_COMMA;
  if (category === Category.Integer && /^[+-]?(\d+\.\d*|\.\d+|\d+(?=[ed]))([ed]?[+-]?\d+)?$/i.test(text)) {
    return 'it is a real number; read it as real32 or real64';
  }
  if (
    /^[\d.+\-edq]+$/i.test(text) &&
    (/\d[+-]\d*\.\d|\d[+-]\d+[+-]\d/.test(text) || (category === Category.Integer && /\d[+-]\d/.test(text)))
  ) {
    return 'numbers run together here; read them with a fixed-width format, such as (5E16.9)';
  }
  if (/^[\d.+\-edq\s]+$/i.test(text))
    return /\..*\./.test(text) ? 'it has two points; check the widths of a fixed-width format' : '';
  if (category === Category.Logical || category === Category.Complex || /^[+-]?[\d.,]+$/.test(text)) return '';
  return "it is not a number; pass a title or header line with skipLines, or with an empty read('*')";
}

export function badValue(text: string, kind: Kind, cause = diagnose(text.trim().slice(0, 200), kind)): FortranIOError {
  return new FortranIOError('BAD_VALUE', `cannot read ${describe(text)} as ${kind.name}${cause && `: ${cause}`}`);
}

/** gfortran's IOSTAT for this is that of any bad value, except in a fixed field. */
export function outOfRange(text: string, kind: Kind, radix: number, inField: boolean): FortranIOError {
  const digits = text.replace(/^[\s+0-]+|\s/g, '').length;
  const wider = radix !== 10 ? '' : `; read it as ${kind.size < 8 && digits < 19 ? 'int64' : 'real64'}`;
  const reason = `${describe(text.trim())} is out of range for ${kind.name}${wider}`;
  return new FortranIOError('VALUE_OVERFLOW', reason, inField ? {} : { iostat: 5010 });
}
