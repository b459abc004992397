import { isListRead, onlyGfortranFails, onlyPackageFails, withText } from './cases.js';

const isTextStream = ({ access, form }) => access === 'stream' && form === 'formatted';
const isTransfer = ({ op }) => op === 'read' || op === 'write';

/** Whether gfortran believes itself within a record when it comes to this ENDFILE. */
function isLateEndfile({ open, steps }, k) {
  const transfer = steps.slice(0, k).findLast(isTransfer);
  return (
    steps[k]?.op === 'endfile' &&
    transfer !== undefined &&
    (isListRead(transfer) || transfer.fmt === '(/)' || isTextStream(open))
  );
}

function backspacesOverCut({ steps }, k) {
  const [transfer, cut] = steps
    .slice(0, k)
    .filter(({ op }) => op !== 'flush')
    .slice(-2);
  return steps[k].op === 'backspace' && cut?.op === 'endfile' && transfer.op === 'read' && transfer.fmt !== undefined;
}

/** Whether this statement relies on the offset in a formatted stream that a BACKSPACE has left stale in gfortran. */
function usesStaleOffset({ open, steps }, k) {
  const earlier = steps.slice(0, k);
  const { op, pos } = steps[k];
  if (!isTextStream(open)) return false;
  if (op === 'backspace') {
    const transfer = earlier.findLast(isTransfer);
    return transfer?.op === 'write' && transfer.advance === 'no';
  }
  const move = earlier.findLast((step) => step.op === 'backspace' || step.op === 'rewind');
  return move?.op === 'backspace' && (op === 'write' || pos !== undefined);
}

const firstStep = (testCase, matches) => testCase.steps.findIndex((_, k) => matches(testCase, k));
const cutAt = (testCase, k) => ({ ...testCase, steps: testCase.steps.slice(0, k) });

export const units = [
  {
    name: 'a last line with no line end',
    reason: 'Editors leave such lines; gfortran may report the end of the file in one, or write on in it.',
    applies: ({ testCase }) => testCase.open.form !== 'unformatted',
    respell: (testCase) => withText(testCase, /(?<=[^\n])$/, '\n'),
  },
  {
    name: 'reading back an unfinished line of a stream',
    reason: 'It is a last line with no line end, as above.',
    applies: (context) =>
      isTextStream(context.testCase.open) &&
      onlyGfortranFails(context, /End of file/) &&
      context.statement.op === 'read' &&
      context.played.findLast(({ op }) => op === 'write')?.advance === 'no' &&
      context.played
        .slice(context.played.findLastIndex(({ op }) => op === 'write') + 1)
        .some(({ op, pos }) => pos || op === 'rewind' || op === 'backspace'),
  },
  {
    name: 'ENDFILE after a list-directed READ or a formatted stream transfer',
    reason: 'The file ends at the position (12.8.3); gfortran first skips a record, or fails if there is none.',
    applies: (context) =>
      isLateEndfile(context.testCase, context.difference.step) && onlyGfortranFails(context, /End of file/),
  },
  {
    name: 'the record that such an ENDFILE keeps',
    reason: 'As above, where there is a record to skip.',
    applies: ({ testCase, played }) => played.some((_, k) => isLateEndfile(testCase, k)),
    avoid: (testCase) => cutAt(testCase, firstStep(testCase, isLateEndfile)),
  },
  {
    name: 'BACKSPACE after ENDFILE has cut off what was read ahead',
    reason: 'gfortran still counts the bytes in its buffer, and lands beyond the end of the file.',
    applies: ({ testCase, played }) => played.some((_, k) => backspacesOverCut(testCase, k)),
    avoid: (testCase) => cutAt(testCase, firstStep(testCase, backspacesOverCut)),
  },
  {
    name: 'READ after an end of record in the last line',
    reason: 'The file is positioned after that record (12.11.4); gfortran finds an empty one there.',
    applies: ({ played, expected, theirs, ours }) => {
      if (ours?.iostat !== -1 || theirs.iostat > 0) return false;
      const previous = played.slice(0, -1).findLastIndex((step) => !isListRead(step));
      const findsNothing = theirs.iostat === -2 || theirs.values?.flat().every((value) => /^(0|" *")$/.test(value));
      return expected.steps[previous + 1].iostat === -2 && findsNothing;
    },
  },
  {
    name: 'READ after ENDFILE on a stream',
    reason: 'gfortran reports success and leaves the item unset, whether or not there are bytes to read.',
    applies: (context) =>
      context.testCase.open.access === 'stream' &&
      context.played.some(({ op }) => op === 'endfile') &&
      context.theirs?.values?.[0]?.[0] === 'unset',
  },
  {
    name: "BACKSPACE under action 'write'",
    reason: 'The standard allows it; gfortran cannot read the file to find the record.',
    applies: (context) =>
      context.statement?.op === 'backspace' &&
      context.testCase.open.action === 'write' &&
      onlyGfortranFails(context, /Bad file descriptor/),
  },
  {
    name: 'RECL on a sequential unformatted unit',
    reason: 'It limits each record written; gfortran also limits reads, and carries its count from record to record.',
    applies: (context) =>
      context.testCase.open.form === 'unformatted' &&
      context.testCase.open.access === undefined &&
      onlyGfortranFails(context, /past end of record|exceeds length/),
    respell: ({ open: { recl, ...open }, ...rest }) => ({ open, ...rest }),
  },
  {
    name: 'list-directed output wraps at RECL',
    reason: 'The processor may begin new records as necessary (13.10.4); gfortran fails instead.',
    applies: (context) =>
      context.statement?.op === 'write' &&
      context.statement.fmt === '*' &&
      context.testCase.open.recl > 0 &&
      onlyGfortranFails(context, /End of record/),
  },
  {
    name: 'a formatted direct record that was never written',
    reason:
      'It may not be read (12.3.3.3); gfortran gives zeros for a hole, or for one past the end that a slash or tab reaches.',
    applies: (context) => {
      const { testCase, played, statement } = context;
      if (testCase.open.form !== 'formatted' || !onlyPackageFails(context, /no such record|"(\\u0000)+"/)) return false;
      const span = ({ fmt, rec, items }) => (fmt.includes('/') && items.length > 0 ? [rec, rec + 1] : [rec]);
      const written = played.filter(({ op }) => op === 'write').flatMap(span);
      return span(statement).some((rec) => !written.includes(rec));
    },
  },
  {
    name: 'the last byte of a formatted stream',
    reason: 'A WRITE ends the file (12.3.4.4); gfortran fails to cut it when just one byte follows.',
    applies: ({ testCase, played, replay }) =>
      isTextStream(testCase.open) &&
      played.some(({ op }, k) => {
        if (op !== 'write') return false;
        const [theirs, ours] = replay(cutAt(testCase, k + 1)).map(({ file }) => file);
        return theirs?.slice(0, -1) === ours;
      }),
  },
  {
    name: 'BACKSPACE on a formatted stream',
    reason: 'gfortran keeps the old offset, so POS and the cut after a WRITE go wrong; nor does it end an open line.',
    applies: ({ testCase, played }) => played.some((_, k) => usesStaleOffset(testCase, k)),
    avoid: (testCase) => cutAt(testCase, firstStep(testCase, usesStaleOffset)),
  },
];
