// Extensions that old programs rely on. The expected results are gfortran's.
import {
  bytes,
  character,
  complex,
  format,
  int8,
  int16,
  int32,
  int64,
  logical,
  parse,
  real32,
  real64,
} from 'fortran-io';
import { expect, test } from 'vitest';
import { failure } from '../../support/failure.js';
import { unitOn, written } from '../../support/files.js';

test.each([
  [int8, 'Q'],
  [int16, 'QU'],
  [int32, 'QUAD'],
  [int64, 'QUADRANT'],
  [real32, 'QUAD'],
  [real64, 'QUADRANT'],
  [complex(real32), 'QUADRANT'],
])('a number under A holds text (%#)', (type, text) => {
  expect(format('(2A)', type(parse('QUADRANTS', '(2A)', type)[0]))).toBe(text);
});

test('a number under A is padded and cut as a string is', () => {
  expect(parse('AB', '(A2)', int32)).toEqual([0x20204241]);
  expect(parse('A,CDEF', '(A6)', int32)).toEqual([0x46454443]);
  expect(format('(A6,A2)', int32(0x44434241), int32(0x44434241))).toBe('  ABCDAB');
});

test('long arrays and repeated statements under A and L are not taken for digits', () => {
  const digits = '1234'.repeat(20);
  const text = `${digits}\n`.repeat(100);
  const [words] = parse(text, '(20A4)', int32.array(2000));
  expect(new Set(words)).toEqual(new Set([0x34333231]));
  expect(`${format('(20A4)', words)}\n`).toBe(text);
  expect(format('(2000L1)', words)).toBe('T'.repeat(2000));
  for (let i = 0; i < 200; i++) expect(format('(A4)', int32(parse(digits, '(A4)', int32)[0]))).toBe('1234');
});

test('a bare number has no bytes for A, and L takes no real', () => {
  for (const [fmt, item] of [
    ['(A)', 5],
    ['(L2)', real64(1)],
    ['(L2)', 0.5],
    ['(A)', true],
  ])
    expect(failure(() => format(fmt, item)).code).toBe('TYPE_MISMATCH');
});

test('an integer under L is true unless it is zero', () => {
  expect(format('(4L2)', int32(256), 0n, int8(-1), 0)).toBe(' T F T F');
  expect(parse(' T F.t', '(3L2)', int32, int16, int64)).toEqual([1, 0, 1n]);
  expect(failure(() => parse(' 1', '(L2)', int32)).code).toBe('BAD_VALUE');
});

test('B, O and Z edit the first byte of a string', () => {
  expect(format('(B8.8,O4,Z3,Z0,Z1)', 'a', 'a', 'abc', bytes(1)(Uint8Array.of(255)), 'a')).toBe('01100001 141 61FF*');
  expect(parse('1100001 141 61', '(B7,O4,Z3)', character(1), character(3), bytes(1))).toEqual([
    'a',
    'a  ',
    Uint8Array.of(97),
  ]);
  expect(failure(() => parse('6162', '(Z4)', character(2))).iostat).toBe(5011);
});

test('L and L0 are one letter', () => {
  expect(format('(L,L0,G,G0)', true, false, true, false)).toBe('TFTF');
  for (const text of ['TF7', ' T F7', '.T.F7', '\tT\tF7', 'T,F,7'])
    expect(parse(text, '(L,L0,I1)', logical, logical, int32)).toEqual([true, false, 7]);
});

test.each([
  ['(F5)', ' 123.'],
  ['(F0)', '123.'],
  ['(ES12)', '      1.E+02'],
  ['(EN12)', '    123.E+00'],
  ['(1PG12)', '      1.E+02'],
  ['(E0)', '0.123456001E+3'],
  ['(ES0)', '1.234560013E+2'],
  ['(D14.4E3)', '    0.1235D+03'],
])('%s writes %j', (fmt, text) => {
  expect(format(fmt, real32(123.456))).toBe(text);
});

test('a missing d is 0 on input, and E after D may still be the next descriptor', () => {
  expect(parse('12345 1.25  250', '(F5,G5,D5.2E3)')).toEqual([12345, 1.25, 2.5]);
  expect(format('(D9.2E9.2)', 1, 2)).toBe(' 0.10D+01 0.20E+01');
  expect(format('(G5)', int32(12))).toBe('   12');
});

test.each([
  ['(I2,$)', ' 1 2 3|'],
  ['(I2,2X,$)', ' 1 2 3|'],
  ['(T3,I2,$)', '   1   2   3|'],
  ['(I2,/,I2,$)', ' 1\n 2 3|'],
])('no line ends after the $ of %s', (fmt, text) => {
  const file = written({}, (unit) => {
    unit.write(fmt, 1, 2, 3);
    unit.write('(A)', '|');
  });
  expect(`${file}`).toBe(`${text}\n`);
});

test.each(['(4I2,$)', '($,4(I2))'])('%s holds through a long array', (fmt) => {
  expect(`${written({}, (unit) => unit.write(fmt, new Int32Array(3000).fill(7)))}`).toBe(' 7'.repeat(3000));
});

test("under BZ, blanks before an exponent's sign are not zeros", () => {
  expect(parse('2.5E  -22.5D + 22.5E +1 ', '(BZ,3F8.0)')).toEqual([0.025, 250, 2.5e10]);
});

test("access 'append' is sequential, at the end", () => {
  const unit = unitOn('first\n', { access: 'append' });
  expect(unit.inquire()).toMatchObject({ access: 'sequential', form: 'formatted', position: 'append' });
  unit.write('(A)', 'second');
  unit.rewind();
  expect([...unit.records()]).toEqual(['first', 'second']);
  expect(failure(() => unitOn('', { access: 'append', position: 'rewind' })).code).toBe('OPTION_CONFLICT');
});

test('POSITION of an empty file is the one that was asked for', () => {
  for (const position of ['asis', 'rewind', 'append']) {
    const unit = unitOn('', { position });
    expect(unit.inquire().position).toBe(position);
    unit.rewind();
    expect(unit.inquire().position).toBe('rewind');
    failure(() => unit.read('*'));
    expect(unit.inquire().position).toBe('append');
  }
});

test('an integer out of range has the IOSTAT of a bad value in a list', () => {
  const errors = ['*', '(I3)'].map((fmt) => failure(() => parse('300', fmt, int8)));
  expect(errors.map(({ code, iostat }) => `${code} ${iostat}`)).toEqual(['VALUE_OVERFLOW 5010', 'VALUE_OVERFLOW 5011']);
});
