import { character, int32, real64 } from 'fortran-io';
import { expect, test } from 'vitest';
import { expectSameBytes, ints, noise, record, records } from '../../support/bytes.js';
import { codeOf, failure } from '../../support/failure.js';
import { opened, unitOn, written } from '../../support/files.js';

const no = (fmt) => ({ fmt, advance: 'no' });
const PIECE = { advance: 'no' };

test.each([
  [
    'pieces share a line',
    [
      [no('(A)'), 'a'],
      [no('(I2)'), 1],
      ['(A)', 'b'],
    ],
    'a 1b\n',
  ],
  [
    'tabs count from the start of the piece',
    [
      [no('(A)'), 'abc'],
      ['(T2,A,TL9,A)', 'x', 'y'],
    ],
    'abcyx\n',
  ],
  [
    'a trailing X counts once more follows',
    [
      [no('(A,2X)'), 'a'],
      ['(A)', 'b'],
    ],
    'a  b\n',
  ],
  ['close ends the line', [[no('(A)'), 'a']], 'a\n'],
  [
    '$ holds the line',
    [
      ['(A,$)', 'a'],
      ['(A)', 'b'],
    ],
    'ab\n',
  ],
  [
    '\\ holds the line',
    [
      ['(A,\\)', 'a'],
      ['(A)', 'b'],
    ],
    'ab\n',
  ],
  [
    'lists share a line',
    [
      [no('*'), 1],
      ['*', 2],
    ],
    '           1           2\n',
  ],
])('%s', (_, statements, expected) => {
  const file = written({}, (unit) => {
    for (const statement of statements) unit.write(...statement);
  });
  expect(`${file}`).toBe(expected);
});

test('a line is read in pieces up to its end, then the next', () => {
  const unit = unitOn('12ab\n34\n');
  expect([unit.read(no('(I2)'), int32), unit.read(no('(A)'), character(2))]).toEqual([[12], ['ab']]);
  expect(failure(() => unit.read(no('(A)'), character(1)))).toMatchObject({ code: 'END_OF_RECORD', iostat: -2 });
  expect(unit.read('(I2)', int32)).toEqual([34]);
});

test('a count, then that many values, under *', () => {
  const unit = unitOn('2, 1.5 2.5 rest\n7\n');
  const [count] = unit.read(no('*'), int32);
  expect(unit.read('*', real64.array(count))).toEqual([Float64Array.of(1.5, 2.5)]);
  expect(unit.read('*', int32)).toEqual([7]);
});

test('a repeat count spans the pieces of a list', () => {
  const unit = unitOn('3*2\n');
  expect([unit.read(no('*'), int32), unit.read('*', int32, int32)]).toEqual([[2], [2, 2]]);
});

test('a count, then that many values, unformatted', () => {
  const unit = unitOn(records([ints(2, 5, 6, 9), ints(7)], { maxSubrecord: 6 }), { form: 'unformatted' });
  const [count] = unit.read(PIECE, int32);
  expect([unit.read(int32.array(count)), unit.read(int32)]).toEqual([[Int32Array.of(5, 6)], [7]]);
  expect(codeOf(() => unit.read(PIECE, int32))).toBe('END_OF_FILE');
});

test.each([undefined, 400_000, 70_001])(
  'a large record in pieces is one record, with maxSubrecord %s',
  (maxSubrecord) => {
    const data = noise(Uint8Array, 4_000_000);
    const file = written({ form: 'unformatted', maxSubrecord }, (unit) => {
      for (let at = 0; at < data.length; at += 100_000) {
        unit.write(PIECE, data.subarray(at, at + 100_000));
        if (at === 200_000) unit.flush();
      }
    });
    expectSameBytes(file, record(data, { maxSubrecord }));
  },
);

test('inquire counts the records and bytes written', () => {
  const unit = opened(null, { form: 'unformatted' });
  unit.write(PIECE, int32(1));
  unit.write(int32(2));
  unit.write('a');
  expect(unit.inquire()).toMatchObject({ recordsWritten: 2, bytesWritten: 25, size: 25 });
});
