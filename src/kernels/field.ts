import { Char } from '../text/ascii.js';
import { fillTables } from './ts/tables.js';

export const enum Family {
  Integer,
  Fixed,
  /** E and D; ES is E with a scale factor of 1. */
  Exponential,
  /** Fixed within a range of magnitudes, else exponential. */
  General,
  Engineering,
}

/** Two exponent digits, or three in place of the letter. */
export const DEFAULT_EXPONENT = -1;

/** The widest field, and the most digits, that kernels take. */
export const MAX_WIDTH = 64;
const MAX_DIGITS = 18;

/** A numeric edit descriptor with the modes and the item's kind applied. */
export class Field {
  family = Family.Integer;
  /** 0 for the least that fits. */
  width = 0;
  /** m for an integer. For a real, d; under General, that of the exponential form. */
  digits = 0;
  scale = 0;
  /** 0 for the least that fit. */
  exponentDigits = DEFAULT_EXPONENT;
  /** Under General, the digits of the fixed form, and the blanks after it. */
  significant = 0;
  trailing = 0;
  letter: number = Char.E;
  point: number = Char.Point;
  /** 1 if a positive value has a sign. */
  plus = 0;
  /** A real below one has a zero before its point if it is then no longer than this. */
  zeroWithin = 0;
  /** 1 for a real32. */
  single = 0;
  /** Whether it is a real128, which no kernel takes. */
  quadruple = false;
  /** Whether NaN is written as blanks. Kernels take its spelling from their plan. */
  blankNaN = false;

  constructor() {
    fillTables();
  }

  /** The members in the order of native/common/plan.h. */
  packed(): number[] {
    const { family, width, digits, scale, exponentDigits, significant, trailing, letter, point, plus } = this;
    return [
      family,
      width,
      digits,
      scale,
      exponentDigits,
      significant,
      trailing,
      letter,
      point,
      plus,
      this.zeroWithin,
      this.single,
    ];
  }
}

/** Whether kernels can write this field, given rounding to nearest. */
export function isKernelField(field: Field): boolean {
  if (field.quadruple || field.width > MAX_WIDTH || field.digits > MAX_DIGITS) return false;
  if (field.family === Family.Integer) return field.digits > 0;
  if (field.family === Family.Fixed) return Math.abs(field.scale) <= MAX_DIGITS;
  if (field.family === Family.Engineering || field.exponentDigits > 4) return false;
  if (field.family === Family.General && (field.significant < 1 || field.significant > MAX_DIGITS)) return false;
  const count = field.digits + field.scale;
  return (field.scale === 0 || field.scale === 1) && count >= 1 && count <= MAX_DIGITS;
}
