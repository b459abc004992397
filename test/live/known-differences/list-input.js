import { isListRead, modeOf, onlyGfortranFails, withText } from './cases.js';

const readsList = ({ played }) => played.some(isListRead);
const underDecimalComma = (context) => readsList(context) && modeOf(context.testCase, 'decimal') === 'comma';

const QUOTED = /(?<=^|[\s,;]|\d\*)(?:(?:'[^']*')+|(?:"[^"]*")+)/;

/** Replaces what lies outside quoted strings. */
function withBareText(testCase, pattern, replace) {
  const either = new RegExp(`(${QUOTED.source})|${pattern.source}`, 'g');
  return withText(testCase, either, (text, quoted) => quoted ?? replace(text));
}

export const listInput = [
  {
    name: 'a semicolon that starts a line',
    reason: 'The end of a record is a blank (13.10.2), so the two make one separator; gfortran sees a null between.',
    applies: underDecimalComma,
    respell: (testCase) =>
      withBareText(testCase, /\s*\n\s*;(?:\s*;)*/, (text) => text.replace(/\s/g, '') + text.replaceAll(';', '')),
  },
  {
    name: 'a real that starts with its decimal comma',
    reason: 'Under DECIMAL=COMMA a comma is no separator (13.10.2); gfortran takes this one for one.',
    applies: underDecimalComma,
    respell: (testCase) => withBareText(testCase, /(?<=^|[\s;*]),(?=\d)/, () => '0,'),
  },
  {
    name: 'a decimal comma in an integer',
    reason: 'A real where an integer is due is an error; gfortran stops at the comma.',
    applies: (context) =>
      underDecimalComma(context) &&
      context.theirs?.iostat <= 0 &&
      /cannot read "[+-]?\d*,.*" as int/.test(context.ours.message),
  },
  {
    name: 'the separator after a logical word',
    reason: 'gfortran looks ahead for a namelist name after True or Fred, and loses track of the separator.',
    applies: readsList,
    respell: (testCase) => withBareText(testCase, /True|Fred/, (word) => word[0]),
  },
  {
    name: 'a repeat over items of different types',
    reason: 'r*c stands for r copies of c (13.10.2); gfortran converts it once, for the first item.',
    applies: (context) => onlyGfortranFails(context, /^Read (kind|type) .* where/),
  },
  {
    name: 'an unclosed complex value',
    reason: 'Both fail; the package looks for the parenthesis first, and so meets the end of the file.',
    applies: ({ theirs, ours }) => theirs?.iostat > 0 && /end of file within a complex value/.test(ours.message),
  },
];
