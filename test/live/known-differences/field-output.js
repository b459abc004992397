import { bitsOf } from '../values.js';
import { formatOf, modeOf, onlyPackageFails, withFormats, withValues } from './cases.js';

const writesUnder = ({ played }, pattern) => played.some((step) => step.op === 'write' && pattern.test(formatOf(step)));

const isReal = (type) => /^(real|complex)/.test(type);
const isSubnormal = (value, type) => value !== 0 && Math.abs(value) < 2 ** (bitsOf(type) === 32 ? -126 : -1022);

function isNearPower(value, type) {
  const size = Math.abs(value);
  return Math.abs(size / Number(`1e${Math.round(Math.log10(size))}`) - 1) < (bitsOf(type) === 32 ? 1e-6 : 1e-14);
}

const misleadsEn = (value, type) => isReal(type) && (isSubnormal(value, type) || isNearPower(value, type));

export const fieldOutput = [
  {
    name: 'L needs a logical or an integer',
    reason: 'The standard requires a logical (13.7.3); gfortran takes the bits of any item as a truth value.',
    applies: (context) =>
      onlyPackageFails(context, /needs a logical/) &&
      context.statement.items.every(({ type }) => !/^(logical|int)/.test(type)),
  },
  {
    name: 'D0.0, E0.0, ES0.0 and EN0.0',
    reason: 'd is 0, as written; gfortran takes it as absent and writes every digit.',
    applies: (context) => writesUnder(context, /(D|E[SN]?)0\.0/),
    avoid: (testCase) => withFormats(testCase, /(D|E[SN]?)0\.0/g, (_, letters) => `${letters}40.0`),
  },
  {
    name: 'F0.0 of a negative value that rounds to zero',
    reason: 'A field of width 0 never overflows (13.7.2.1); under a directed ROUND gfortran writes ** for -0.',
    applies: (context) =>
      writesUnder(context, /F0\.0/) && /^\*\*/.test(context.expected.file.slice(context.difference.at)),
    avoid: (testCase) => withValues(testCase, (value) => (value < 0 && value > -1 ? 1 : value)),
  },
  {
    name: 'asterisks for an exponent too long when w is 0',
    reason: 'The standard gives no count; the package writes as many as the exponent part is wide.',
    applies: (context) => writesUnder(context, /E[SN]?0\.\d+E[12]/) && context.actual.file.includes('***'),
    avoid: (testCase) => withFormats(testCase, /(E[SN]?0\.\d+)E[12]/g, '$1E3'),
  },
  {
    name: 'EN near a power of ten or of a subnormal',
    reason: 'gfortran estimates the decade in floating point, and so rounds at the wrong digit.',
    applies: (context) => writesUnder(context, /EN/),
    avoid: (testCase) => withValues(testCase, (value, type) => (misleadsEn(value, type) ? 2 : value)),
  },
  {
    name: 'Bw.0, Ow.0 and Zw.0 of an int64',
    reason: 'gfortran takes the value for zero, and writes blanks, if its low 32 bits are.',
    applies: (context) => writesUnder(context, /[BOZ]\d+\.0/),
    avoid: (testCase) =>
      withValues(testCase, (value, type) => (type === 'int64' && BigInt.asIntN(32, value) === 0n ? 0n : value)),
  },
  {
    name: "G's bounds under RU, RD and RZ",
    reason: "The form follows from the rounded value (13.7.5.2.3); gfortran's bounds drift from the powers of ten.",
    applies: (context) =>
      writesUnder(context, /G\d/) &&
      (writesUnder(context, /R[UDZ],/) || ['up', 'down', 'zero'].includes(modeOf(context.testCase, 'round'))),
    avoid: (testCase) => withValues(testCase, (value, type) => (isReal(type) && isNearPower(value, type) ? 2 : value)),
  },
  {
    name: 'F with a scale factor that shifts out every digit',
    reason: 'The value rounds to zero; gfortran rounds on a stray digit, and may write a 1.',
    applies: (context) => {
      const [, k, d] = /-(\d+)P,F\d+\.(\d+)/.exec(formatOf(context.played[0])) ?? [];
      const directed = writesUnder(context, /R[UD],/) || ['up', 'down'].includes(modeOf(context.testCase, 'round'));
      const { file } = context.actual;
      return Number(k) > Number(d) + 1 && !directed && file[context.difference.at] === '0';
    },
    flang: 'agrees',
  },
];
