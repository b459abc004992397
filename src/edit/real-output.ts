// F, E, D, EN, ES and G editing for any width, digit count and ROUND mode (13.7.2.3, 13.7.5.2.3).

import { FortranIOError } from '../errors/errors.js';
import { DEFAULT_EXPONENT, Family, type Field } from '../kernels/field.js';
import { decadeOf, scaledDigits, significantDigits } from './decimal-digits.js';
import { isNegative, type Round } from './rounding.js';

/** Under F, gfortran and flang round to zero, even upwards, what has no digit this near to the last one shown. */
function guardDigits({ single, quadruple }: Field): number {
  return single ? 12 : quadruple ? 39 : 20;
}

export function asterisks(width: number): string {
  return '*'.repeat(Math.max(width, 1));
}

export function justify(text: string, width: number): string {
  return width > 0 && text.length > width ? asterisks(width) : text.padStart(width);
}

export function signOf(value: number, field: Field): string {
  return isNegative(value) ? '-' : field.plus ? '+' : '';
}

export function nonFiniteText(value: number, field: Field): string {
  if (Number.isNaN(value)) return justify(field.blankNaN ? ' ' : 'NaN', field.width);
  const sign = signOf(value, field);
  if (field.width >= sign.length + 8) return justify(`${sign}Infinity`, field.width);
  // gfortran drops a plus that does not fit.
  return justify(field.width === 3 && value > 0 ? 'Inf' : `${sign}Inf`, field.width);
}

function compose(value: number, field: Field, before: string, after: string, suffix: string): string {
  const sign = signOf(value, field);
  const tail = String.fromCharCode(field.point) + after + suffix;
  const zero = before === '' && (after === '' || sign.length + tail.length < field.zeroWithin);
  return justify(sign + (zero ? '0' : before) + tail, field.width);
}

function withExponent(value: number, field: Field, before: string, after: string, exponent: number): string {
  // As in gfortran, a field of least width does without an exponent of zero.
  if (exponent === 0 && field.width === 0) return compose(value, field, before, after, '');
  const digits = String(Math.abs(exponent));
  const byDefault = field.exponentDigits === DEFAULT_EXPONENT;
  const count = byDefault ? Math.min(Math.max(digits.length, 2), 3) : field.exponentDigits || digits.length;
  const letter = byDefault && count === 3 ? '' : String.fromCharCode(field.letter);
  const text = compose(value, field, before, after, letter + (exponent < 0 ? '-' : '+') + digits.padStart(count, '0'));
  return digits.length > count ? asterisks(field.width || count + 2) : text;
}

function fixedText(value: number, field: Field, round: Round): string {
  const power = field.digits + field.scale;
  const directed = (round === 'up' || round === 'down') && power >= -1;
  const negligible =
    directed && Math.abs(value) < 1 && scaledDigits(value, power + guardDigits(field), 'nearest') === '';
  const digits = scaledDigits(negligible ? 0 : value, power, round).padStart(field.digits, '0');
  const point = digits.length - field.digits;
  return compose(value, field, digits.slice(0, point), digits.slice(point), '');
}

function exponentialText(value: number, field: Field, round: Round): string {
  const { scale, digits: d } = field;
  if (scale <= -d || scale > d + 1) {
    const reason = `a scale factor of ${scale} leaves no room for digits when d is ${d}; it must be from ${1 - d} to ${d + 1}`;
    throw new FortranIOError('BAD_FORMAT', reason);
  }
  const { digits, power } = significantDigits(value, scale > 0 ? d + 1 : d + scale, round);
  const exponent = value === 0 ? 0 : power + 1 - scale;
  if (scale > 0) return withExponent(value, field, digits.slice(0, scale), digits.slice(scale), exponent);
  return withExponent(value, field, '', '0'.repeat(-scale) + digits, exponent);
}

function engineeringText(value: number, field: Field, round: Round): string {
  let exponent = 3 * Math.floor(decadeOf(value) / 3);
  let digits = scaledDigits(value, field.digits - exponent, round).padStart(field.digits + 1, '0');
  if (digits.length > field.digits + 3) {
    digits = digits.slice(0, -3);
    exponent += 3;
  }
  const point = digits.length - field.digits;
  return withExponent(value, field, digits.slice(0, point), digits.slice(point), exponent);
}

/**
 * Under G, the power of ten of the first digit once the value is rounded. gfortran finds it by comparing with
 * bounds that it works out in the item's own precision, so a value within a few bits of one may count as beyond it.
 */
function generalPower(value: number, field: Field, round: Round): number {
  if (
    value === 0 ||
    field.quadruple ||
    (round !== 'processor_defined' && round !== 'nearest' && round !== 'compatible')
  ) {
    return significantDigits(value, field.significant, round).power;
  }
  const narrow = field.single ? Math.fround : (x: number): number => x;
  const magnitude = Math.abs(value);
  let top = 1;
  for (let i = 0; i < Math.min(field.significant, 400); i++) top = narrow(top * 10);
  const shrink = narrow(1 - narrow(0.5 / top));
  if (magnitude < narrow(0.1 * shrink)) return -2;
  if (narrow(top - magnitude) <= 0.5) return field.significant;
  let power = -1;
  for (let bound = 1; magnitude >= narrow(bound * shrink) && power + 1 < field.significant; bound = narrow(bound * 10))
    power++;
  return power;
}

function generalText(value: number, field: Field, round: Round): string {
  if (field.significant === 0) return exponentialText(value, field, round);
  const power = generalPower(value, field, round);
  if (power < -1 || power >= field.significant) return exponentialText(value, field, round);
  const places = field.significant - 1 - power;
  const digits = scaledDigits(value, places, round).padStart(places, '0');
  const point = digits.length - places;
  return compose(value, field, digits.slice(0, point), digits.slice(point), ' '.repeat(field.trailing));
}

export function realText(value: number, field: Field, round: Round): string {
  if (!Number.isFinite(value)) return nonFiniteText(value, field);
  switch (field.family) {
    case Family.Fixed:
      return fixedText(value, field, round);
    case Family.Engineering:
      return engineeringText(value, field, round);
    case Family.General:
      return generalText(value, field, round);
    default:
      return exponentialText(value, field, round);
  }
}
