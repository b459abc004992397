// A constant's text to its value, by the routines of list-directed input.

import { LIST_DIRECTED } from '../../edit/descriptor.js';
import { parseInteger } from '../../edit/integer-input.js';
import { parseLogical } from '../../edit/logical-input.js';
import { type Modes, roundsToNearest } from '../../edit/modes.js';
import { parseReal } from '../../edit/real-input.js';
import { resolveInput } from '../../edit/resolve.js';
import { describe } from '../../errors/arguments.js';
import { located } from '../../errors/errors.js';
import { Field } from '../../kernels/field.js';
import { checkStringLength } from '../../settings/limits.js';
import { complexParts } from '../../transfer/list/list-input.js';
import { Category, COMPLEX64, type Complex, type Kind, REAL64 } from '../../types/kinds.js';
import { errorAt, placeOf, readable } from './lines.js';
import { Form, type Token } from './scanner.js';

export type Constant = number | bigint | boolean | string | Complex;

const INTEGER = /^[+-]?\d+$/;
const REAL =
  /^[+-]?(?:(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[edq][+-]?\d+|[+-]\d+)?|0x[\da-f]*(?:\.[\da-f]*)?p[+-]?\d+|inf|infinity|nan(?:\([^()]*\))?)$/i;
/** JavaScript reads these as Fortran does. */
const PLAIN_REAL = /^[+-]?\d{1,15}(?:\.\d{0,5})?$|^[+-]?\d{1,2}\.\d{0,18}(?:e[+-]?\d{1,3})?$/i;
/** Any word that starts with T or F reads as a logical, but only these are taken for one unasked. */
const LOGICAL = /^(?:\.?(?:t|f|true|false)\.?|\.[tf][a-z]*\.)$/i;

let field: Field | undefined;

export function separatorOf({ decimal }: Modes): string {
  return decimal === 'comma' ? ';' : ',';
}

export function isReal({ form, text }: Token): boolean {
  return form === Form.Word && !INTEGER.test(text) && REAL.test(text);
}

export function isLogical({ form, text }: Token): boolean {
  return form === Form.Word && LOGICAL.test(text);
}

export function isUndelimitedString(token: Token): boolean {
  return token.form === Form.Word && !REAL.test(token.text) && !isLogical(token);
}

function real(text: string, kind: Kind, modes: Modes): number {
  if (kind === REAL64 && modes.decimal === 'point' && roundsToNearest(modes) && PLAIN_REAL.test(text)) return +text;
  if (modes.overflow === 'nan' && /^\*+$/.test(text)) return Number.NaN;
  field ??= new Field();
  resolveInput(field, LIST_DIRECTED, kind, modes);
  return parseReal(text, kind, field, modes.round, false, true);
}

function convert(text: string, kind: Kind, modes: Modes): Constant {
  if (kind.category === Category.Logical) return parseLogical(text, kind);
  if (kind.category === Category.Integer) return parseInteger(text, kind, 10, false);
  if (kind.category === Category.Real) return real(text, kind, modes);
  const [re, im] = complexParts(text, separatorOf(modes), kind).map((part) => real(part, kind.part, modes));
  return { re, im };
}

/** A number or a logical of a declared kind. */
export function typedConstant(token: Token, kind: Kind, modes: Modes): Constant {
  const text = readable(token.line, token.text);
  const isNumeric = kind.category !== Category.Logical;
  if (token.form === Form.String || (isNumeric && /^\.?[a-z]/i.test(text) && !REAL.test(text))) {
    const cause =
      token.form === Form.String ? 'it is in quotes' : "it is not a number; if it is a name, put '=' after it";
    throw errorAt(token, `cannot read ${describe(text)} as ${kind.name}: ${cause}`, 'BAD_VALUE');
  }
  try {
    return convert(text, kind, modes);
  } catch (error) {
    throw located(error, placeOf(token));
  }
}

/** A constant whose type is known only from how it is written. */
export function inferredConstant(token: Token, modes: Modes): Constant | null {
  const { form, text } = token;
  if (form === Form.Null) return null;
  if (form === Form.Complex) return typedConstant(token, COMPLEX64, modes);
  if (form === Form.String) return text;
  if (INTEGER.test(text) && text.length < 300) return Number.isSafeInteger(+text) ? +text || 0 : BigInt(text);
  if (REAL.test(text)) return typedConstant(token, REAL64, modes);
  return isLogical(token) ? /^\.?t/i.test(text) : text;
}

/** `old` with its characters from `first` to `last` replaced, as assignment to a substring does. */
export function withSubstring(old: string, text: string, first: number, last: number): string {
  checkStringLength(last);
  const length = last - first + 1;
  return old.slice(0, first - 1).padEnd(first - 1) + text.slice(0, length).padEnd(length) + old.slice(last);
}
