import { character, int32, open } from 'fortran-io';
import { expect, test } from 'vitest';
import { codeOf, failure } from '../../support/failure.js';
import { opened, unitOn, written } from '../../support/files.js';

const STREAM = { access: 'stream' };
const TEXT = { access: 'stream', form: 'formatted' };

test('pos counts from 1, overwrites in place and leaves zeros in a gap', () => {
  const file = written(STREAM, (unit) => {
    unit.write('abcd');
    unit.write({ pos: 2 }, 'X');
    unit.write('Y');
    unit.write({ pos: 7 }, 'Z');
  });
  expect(`${file}`).toBe('aXYd\0\0Z');
});

test('reads and writes share one position', () => {
  const unit = unitOn('abcdef', STREAM);
  expect(unit.read({ pos: 2 }, character(2))).toEqual(['bc']);
  unit.write('X');
  expect(unit.inquire().pos).toBe(5);
  expect([unit.read(character(1)), unit.read({ pos: 1 }, character(6))]).toEqual([['e'], ['abcXef']]);
});

test('a value that the file cuts short is the end of file, and reading can go on', () => {
  const unit = unitOn('abc', STREAM);
  expect(failure(() => unit.read(int32)).iostat).toBe(-1);
  expect(unit.read({ pos: 3 }, character(1))).toEqual(['c']);
});

test('ENDFILE cuts a stream at its position', () => {
  const unit = open(Buffer.from('abcdef'), STREAM);
  unit.read({ pos: 4 });
  unit.endfile();
  expect(`${Buffer.from(unit.contents())}`).toBe('abc');
});

test('a formatted stream goes back to a position that inquire gave', () => {
  const unit = opened(null, TEXT);
  unit.write('(A)', 'head');
  const { pos } = unit.inquire();
  unit.write('(I3)', 1, 2);
  expect(pos).toBe(6);
  expect(unit.read({ fmt: '*', pos }, int32, int32)).toEqual([1, 2]);
  expect(unit.read({ fmt: '(A)', pos: 3 })).toEqual(['ad']);
});

test('an advancing write ends a formatted stream', () => {
  const unit = open(Buffer.from('one\ntwo\nthree\n'), TEXT);
  unit.write({ fmt: '(A)', pos: 5 }, 'x');
  expect(`${Buffer.from(unit.contents())}`).toBe('one\nx\n');
});

test('pos needs a stream, and BACKSPACE needs records', () => {
  expect(codeOf(() => opened(null).write({ fmt: '*', pos: 1 }))).toBe('OPTION_CONFLICT');
  expect(codeOf(() => opened(null, STREAM).backspace())).toBe('OPTION_CONFLICT');
});
