import { FortranIOError, format, int32, open, parse, real32, real64 } from 'fortran-io';
import { describe, expect, test } from 'vitest';
import { ints, record } from '../../support/bytes.js';
import { codeOf, failure, fromCaret } from '../../support/failure.js';
import { newPath, opened, unitOn } from '../../support/files.js';

describe('formats', () => {
  test.each([
    ['I5', 'I5'],
    ['(I5,Y3)', 'Y3)'],
    ['(I5,0I3)', '0I3)'],
    ['(I5,"abc)', '"abc)'],
    ['(I5,9Hab)', '9Hab)'],
  ])('%s has its caret at %s', (fmt, rest) => {
    const error = failure(() => format(fmt, 1));
    expect(error).toMatchObject({ code: 'BAD_FORMAT', iostat: 5006 });
    expect(fromCaret(error)).toBe(rest);
  });

  test.each(['(I5', '(2(I5)', '(F5.)', '(I5.)', '(T)', '(T0,I1)', '(P,F5.1)', '(-2I3)', '(E12.4E)', '(*I5)', '(A0)'])(
    '%s is refused and shown',
    (fmt) => {
      const error = failure(() => format(fmt, 1));
      expect(error.code).toBe('BAD_FORMAT');
      expect(error.message).toContain(`\n  ${fmt}\n`);
    },
  );

  test('the caret finds its place in a long format', () => {
    expect(fromCaret(failure(() => format(`(${'I5,'.repeat(90)}Y3)`, 1)))).toBe('Y3)');
  });

  test.each(['("a")', '()', '(I1,("a"))', '(*("a"))'])('items with no data descriptor in %s are an error', (fmt) => {
    expect(codeOf(() => format(fmt, 1, 2))).toBe('BAD_FORMAT');
  });

  test('a string under F9.4 names the item, both types and the descriptor', () => {
    const error = failure(() => format('(I2,F9.4)', 1, 'abc'));
    expect(error).toMatchObject({ code: 'TYPE_MISMATCH', iostat: 5006, item: 2 });
    for (const word of ['item 2', 'real', 'character']) expect(error.message).toContain(word);
    expect(fromCaret(error)).toBe('F9.4)');
  });

  test('a target of the wrong type is refused too', () => {
    expect(codeOf(() => parse('1', '(I1)', real32))).toBe('TYPE_MISMATCH');
  });
});

test('a bad field says where it is', () => {
  const path = newPath('data', '  1  2\n  3x 4\n');
  const unit = opened(path, { unit: 21 });
  const error = failure(() => unit.read('(2I3)', int32, int32, int32, int32));
  expect(error).toBeInstanceOf(Error);
  expect(error).toMatchObject({ name: 'FortranIOError', file: path, unit: 21, record: 2, column: 4, item: 4 });
  expect(error.message).toContain(path);
});

test.each(['*', '(5F6.1)'])('a bad field deep in an array under %s is found exactly', (fmt) => {
  const lines = Array.from({ length: 3000 }, (_, i) => `   1.0   2.0   ${i === 2500 ? '3.x' : '3.0'}   4.0   5.0`);
  const error = failure(() => parse(lines.join('\n'), fmt, real64.array(15000)));
  expect(error).toMatchObject({ code: 'BAD_VALUE', record: 2501, element: 12503 });
});

test('a mistyped path says that no such file existed', () => {
  const error = failure(() => opened(newPath()).read('*', int32));
  expect(error).toMatchObject({ code: 'END_OF_FILE', iostat: -1 });
  expect(error.message).toMatch(/no such file existed/);
  expect(failure(() => unitOn('').read('*', int32)).message).not.toMatch(/no such file/);
});

test("reading past a record's end gives both lengths", () => {
  const unit = unitOn(record(ints(1, 2, 3)), { form: 'unformatted' });
  const error = failure(() => unit.read(int32.array(5)));
  expect(error).toMatchObject({ code: 'SHORT_RECORD', iostat: 5016, record: 1 });
  expect(error.message).toMatch(/\b12\b.*\b20\b|\b20\b.*\b12\b/);
});

test("the system's error is the cause", () => {
  const error = failure(() => open(newPath(), { status: 'old' }));
  expect(error).toBeInstanceOf(FortranIOError);
  expect(error).toMatchObject({ code: 'FILE_NOT_FOUND', iostat: 2, cause: { code: 'ENOENT' } });
});

test.each([
  ['no format', () => format(1), TypeError],
  ['an undefined item', () => format('*', undefined), TypeError],
  ['a type as an item', () => format('*', int32), TypeError],
  ['a value as a target', () => parse('1', '*', int32(1)), TypeError],
  ['a number to parse', () => parse(1, '*', int32), TypeError],
  ['a number as a file', () => open(3), TypeError],
  ['an unknown option', () => open(null, { acess: 'direct' }), TypeError],
  ['an unknown choice', () => open(null, { form: 'binary' }), RangeError],
  ['a marker of 2 bytes', () => open(null, { form: 'unformatted', recordMarker: 2 }), RangeError],
  ['record 0', () => opened(null, { access: 'direct', recl: 4 }).read({ rec: 0 }, int32), RangeError],
])('%s is a wrong argument', (_, statement, type) => {
  expect(statement).toThrow(type);
});
