// gfortran loses its place in a record in too many ways to model, so most of these entries ask flang.
import { formatOf, onlyPackageFails, withFormats, withLongLines, withSteps } from './cases.js';

const MOVES_LEFT = /TL?\d/;
const MOVES = /T[LR]?\d|\dX|\//;
const LAST_MOVES = /(?:\s*,\s*(?:T[LR]?\d+|\d+X))+(?=(?:\s*,\s*(?:B[NZ]|SP|-?\dP))*\s*\)+$)/i;

/** Whether a move left may start from beyond the record. */
const movesBack = (step) => /T\d/.test(formatOf(step)) || (/TL/.test(formatOf(step)) && /\dX|TR/.test(formatOf(step)));

export const formatControl = [
  {
    name: 'an unlimited group that ends in a group',
    reason: 'gfortran looks for the data edit descriptor only in the last inner group.',
    applies: ({ theirs }) => /^'\*' requires/.test(theirs?.message),
    respell: (testCase) => withFormats(testCase, '*(', '99('),
  },
  {
    name: 'items left over with no descriptor',
    reason: 'The format is at fault (13.4); gfortran repeats its slashes until the file ends.',
    applies: ({ theirs, ours }) => theirs?.iostat === -1 && /has no data edit descriptor/.test(ours.message),
  },
  {
    name: "a field beyond the record under pad 'no'",
    reason: 'The record must hold the field (12.6.4.5.3); gfortran pads if a move has reached the end.',
    applies: ({ testCase, statement, theirs, ours }) =>
      testCase.open.pad === 'no' &&
      MOVES.test(formatOf(statement)) &&
      theirs.iostat !== -2 &&
      /has 0 left/.test(ours.message),
  },
  {
    name: 'X before reversion in non-advancing output',
    reason: 'A move writes nothing by itself (13.8.1.1); gfortran ends each record with blanks.',
    applies: ({ difference, expected, actual, played }) =>
      difference.kind === 'file' &&
      played.some(({ advance }) => advance === 'no') &&
      actual.file[difference.at] === '\n' &&
      /^ +\n/.test(expected.file.slice(difference.at)),
    avoid: (testCase) => withFormats(testCase, /,(\dX|TR?\d)(?=\)+$)/, ''),
  },
  {
    name: 'T and TL',
    reason: 'gfortran misplaces a move left that follows another move, ends a format, or starts beyond the record.',
    applies: ({ played }) => played.some((step) => MOVES_LEFT.test(formatOf(step))),
    flang: 'agrees',
  },
  {
    name: 'moves in non-advancing transfers',
    reason: 'gfortran drops a last slash, and takes a last X beyond the record for an end of record (12.11.4).',
    applies: ({ played }) => played.some((step) => step.advance === 'no' && MOVES.test(formatOf(step))),
    flang: 'agrees',
  },
  // flang 19 is wrong too in some of the following.
  {
    name: 'a move that ends an advancing format',
    reason: 'It has no effect, since the record ends there; gfortran may read part of the record again.',
    applies: ({ played }) => played.every(({ advance }) => advance !== 'no'),
    respell: (testCase) => withFormats(testCase, LAST_MOVES, ''),
  },
  {
    name: 'an empty string after a move',
    reason: 'It writes nothing; gfortran loses a column.',
    applies: ({ played }) => played.some((step) => MOVES_LEFT.test(formatOf(step))),
    respell: (testCase) => withFormats(testCase, /(?<=[(,] ?)''(?= ?[,)])/g, 'BN'),
  },
  {
    name: 'T and TL beside a doubled apostrophe',
    reason: 'flang can judge these only once the string is spelt another way.',
    applies: ({ played }) => played.some((step) => MOVES_LEFT.test(formatOf(step))),
    respell: (testCase) => withFormats(testCase, /''''/g, `"'"`),
  },
  {
    name: 'a move left after a move beyond the record',
    reason: 'Moves add up (13.8.1.1); gfortran stops the first at the end of the record.',
    applies: ({ played }) => played.some((step) => step.op === 'read' && movesBack(step)),
    flang: 'dissents',
    avoid: withLongLines,
  },
  {
    name: 'a last move beyond the record in non-advancing input',
    reason: 'No character is needed there, so it is no end of record (12.11.4).',
    applies: (context) =>
      context.theirs?.iostat === -2 &&
      context.statement.advance === 'no' &&
      /(\dX|TR?\d)\)$/.test(context.statement.fmt),
    avoid: (testCase, { statement }) =>
      withSteps(testCase, (step) => (step === statement ? { ...step, fmt: step.fmt.replace(LAST_MOVES, '') } : step)),
  },
  {
    name: 'T and TL across non-advancing reads',
    reason:
      "gfortran forgets a statement's last tab, and after an end of record tabs from its place in the old record.",
    applies: ({ played }) => played.some(({ op, advance }) => op === 'read' && advance === 'no'),
    flang: 'dissents',
    avoid: (testCase, { actual }) =>
      withSteps(testCase, (step, k) => {
        const followsEnd = actual.steps[k]?.iostat === -2;
        const fmt = step.fmt?.replace(/,TL?\d\)$/, ')');
        return { ...step, fmt: followsEnd ? fmt?.replace(/^\(TL?\d,/, '(') : fmt };
      }),
  },
  {
    name: 'reversion after an end of record',
    reason:
      'The statement ends there (12.11.4); gfortran goes on to the next record, and may meet the end of the file.',
    applies: ({ statement, theirs, ours }) =>
      theirs?.iostat === -1 && ours.iostat === -2 && statement.advance === 'no' && statement.items[0].count > 2,
  },
  {
    name: 'a last slash in non-advancing input',
    reason: 'It moves to the next record (13.8.2), and here there is none; gfortran ignores it.',
    applies: (context) =>
      onlyPackageFails(context, /record \d+: end of file/) &&
      context.statement.advance === 'no' &&
      context.statement.fmt.endsWith(',/)'),
  },
];
