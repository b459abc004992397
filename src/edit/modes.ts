import { choice } from '../errors/arguments.js';

const CHOICES = {
  blank: ['null', 'zero'],
  decimal: ['point', 'comma'],
  delim: ['none', 'apostrophe', 'quote'],
  empty: ['zero', 'nan'],
  leadingZero: ['processor_defined', 'print', 'suppress'],
  overflow: ['error', 'nan'],
  pad: ['yes', 'no'],
  round: ['processor_defined', 'up', 'down', 'zero', 'nearest', 'compatible'],
  sign: ['processor_defined', 'plus', 'suppress'],
} as const;

/** The changeable modes (12.5.2), which OPEN sets and a statement may change for its own length. */
export type ModeSpecifiers = { -readonly [Name in keyof typeof CHOICES]?: (typeof CHOICES)[Name][number] };

/** Modes are never changed in place, so statements and plans can share them. */
export type Modes = Readonly<Required<ModeSpecifiers> & { scale: number }>;

export const MODE_NAMES = Object.keys(CHOICES) as (keyof ModeSpecifiers)[];

export const DEFAULT_MODES: Modes = {
  blank: 'null',
  decimal: 'point',
  delim: 'none',
  empty: 'zero',
  leadingZero: 'processor_defined',
  overflow: 'error',
  pad: 'yes',
  round: 'processor_defined',
  sign: 'processor_defined',
  scale: 0,
};

/** The modes after a control edit descriptor. */
export function changeMode(modes: Modes, change: Partial<Modes>): Modes {
  for (const name in change) {
    if (change[name as keyof Modes] !== modes[name as keyof Modes]) return { ...modes, ...change };
  }
  return modes;
}

export function sameModes(a: Modes, b: Modes): boolean {
  if (a === b) return true;
  const numeric = a.scale === b.scale && a.round === b.round && a.sign === b.sign && a.decimal === b.decimal;
  return (
    numeric &&
    a.leadingZero === b.leadingZero &&
    a.blank === b.blank &&
    a.pad === b.pad &&
    a.delim === b.delim &&
    a.empty === b.empty &&
    a.overflow === b.overflow
  );
}

export function withSpecifiers(modes: Modes, specifiers: ModeSpecifiers): Modes {
  let result = modes;
  for (const name of MODE_NAMES) {
    const value = specifiers[name];
    if (value !== undefined) result = { ...result, [name]: choice(name, value, CHOICES[name]) };
  }
  return result;
}

export function roundsToNearest(modes: Modes): boolean {
  return modes.round === 'processor_defined' || modes.round === 'nearest';
}
