import {
  formatOf,
  modeOf,
  onlyGfortranFails,
  onlyPackageFails,
  withFormats,
  withLongLines,
  withSteps,
  withText,
} from './cases.js';

const differing = ({ theirs, ours, difference: { item, at } }) => [theirs.values[item][at], ours.values[item][at]];
const blanksAreZeros = ({ testCase, statement }) =>
  formatOf(statement).includes('BZ') || modeOf(testCase, 'blank') === 'zero';

/** The significant decimal digits of the point halfway between two reals. */
function halfwayDigits(a, b) {
  let places = 0;
  while (!Number.isInteger(a * 2 ** places) || !Number.isInteger(b * 2 ** places)) if (++places > 200) return undefined;
  return String((BigInt(a * 2 ** places) + BigInt(b * 2 ** places)) * 5n ** BigInt(places + 1)).replace(/0+$/, '');
}

function isTieRoundedAway(context) {
  if (context.difference.kind !== 'value' || !context.testCase.before) return false;
  const [even, away] = differing(context).map((text) => Math.abs(Number(text)));
  const digits = away > even && halfwayDigits(even, away);
  const text = context.testCase.before.replace(/[.,]/g, '');
  return Boolean(digits) && [text.replace(/[ \t]/g, ''), text.replace(/[ \t]/g, '0')].some((t) => t.includes(digits));
}

function roundingToNearest(testCase) {
  const nearest = (modes) => (modes?.round === 'compatible' ? { ...modes, round: 'nearest' } : modes);
  const changed = withSteps(withFormats(testCase, 'RC', 'RN'), (step) =>
    step.modes ? { ...step, modes: nearest(step.modes) } : step,
  );
  return { ...changed, open: nearest(testCase.open) };
}

function isShiftedLeft(context) {
  const { difference, statement } = context;
  if (difference.kind !== 'value' || statement.items[difference.item].type !== 'character') return false;
  const [theirs, ours] = differing(context).map((text) => JSON.parse(text));
  return [...theirs].some((_, k) => theirs.slice(k + 1).padEnd(theirs.length) === ours);
}

export const fieldInput = [
  {
    name: 'a tab within a value',
    reason: 'It separates two values, of which gfortran may drop the second.',
    applies: ({ ours }) => /a tab separates two values/.test(ours?.message),
    avoid: (testCase) => withText(testCase, /\t/g, ' '),
  },
  {
    name: 'a tab in a field is a blank',
    reason: 'Editors put tabs in data files; gfortran refuses them.',
    applies: ({ statement }) => statement?.op === 'read' && statement.fmt !== '*',
    respell: (testCase) => withText(testCase, /\t/g, ' '),
  },
  {
    name: 'RC rounds a tie away from zero',
    reason: 'That is what COMPATIBLE means (13.7.2.3.8); on input gfortran rounds to even.',
    applies: isTieRoundedAway,
    avoid: roundingToNearest,
  },
  {
    name: 'A pads a short record first',
    reason:
      'The field is padded (12.6.4.5.3), then its rightmost characters taken; gfortran takes those of the record.',
    applies: (context) => /[AG]\d/.test(formatOf(context.statement)) && isShiftedLeft(context),
    avoid: withLongLines,
  },
  {
    name: 'blanks after Inf or NaN',
    reason: 'They are not digits, so BZ does not make zeros of them (13.7.2.3.2); gfortran does.',
    applies: (context) =>
      onlyGfortranFails(context, /Bad value/) &&
      blanksAreZeros(context) &&
      /^(-?Infinity|NaN)$/.test(context.ours.values[0][0]),
    avoid: (testCase) => withText(testCase, /inf(inity)?|nan(\(1f\))?/i, (word) => '1'.padEnd(word.length, '0')),
  },
  {
    name: "anything within NaN's parentheses",
    reason: 'The payload is ignored, so the package does not check it; gfortran refuses some.',
    applies: (context) => onlyGfortranFails(context, /Bad value/) && context.ours.values[0][0] === 'NaN',
    respell: (testCase) => withText(testCase, /(?<=NaN\()[^)]*/, (payload) => '1'.repeat(payload.length)),
  },
  {
    name: 'a malformed real',
    reason:
      'An exponent needs digits after its sign, a blank under BZ is a zero, and a name has none in it (13.7.2.3.2).',
    applies: (context) =>
      onlyPackageFails(context, /cannot read ".*[\d.EDQ][+-] +" as real/i) ||
      onlyPackageFails(context, /cannot read " *[+-]?(INF[INTY]* +[INTY]+|NAN +\(.*\)) *" as real/i),
  },
  {
    name: 'a point under decimal comma',
    reason: 'The decimal symbol is that of the mode (13.6); gfortran takes either.',
    applies: (context) =>
      context.theirs?.iostat <= 0 &&
      /cannot read "[^",]*\.[^",]*" as (real|complex)/.test(context.ours.message) &&
      (formatOf(context.statement).includes('DC') || modeOf(context.testCase, 'decimal') === 'comma'),
  },
  {
    name: 'a minus and blanks under BZ',
    reason: 'The blanks are zeros, so the value is -0; gfortran drops the sign.',
    applies: (context) =>
      context.difference.kind === 'value' &&
      differing(context).join() === '0,-0' &&
      blanksAreZeros(context) &&
      /^ *- +/.test(context.testCase.before),
  },
];
