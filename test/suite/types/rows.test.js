import { character, complex, format, int32, iolength, logical, parse, real32, real64, rows } from 'fortran-io';
import { expect, test } from 'vitest';
import { expectSameBytes, ints, noise, record } from '../../support/bytes.js';
import { codeOf } from '../../support/failure.js';
import { opened, unitOn, written } from '../../support/files.js';

const TYPES = { id: int32, x: real64 };
const TABLE = { id: Int32Array.of(1, 2), x: Float64Array.of(0.5, 1.5) };

test('arrays go out interleaved', () => {
  expect(format('(I2,F4.1)', rows(TABLE))).toBe(' 1 0.5\n 2 1.5');
  expect(format('(*(I2,F4.1))', rows(TABLE))).toBe(' 1 0.5 2 1.5');
  expect(format('(I2,F4.1)', rows(TABLE, 1))).toBe(' 1 0.5');
  expect(format('(A,L2,I2)', rows({ name: ['a', 'b'], ok: [true, false], n: [1, 2] }))).toBe('a T 1\nb F 2');
});

test('under *, each row is a statement of its own', () => {
  expect(format('*', rows(TABLE))).toBe(`${format('*', 1, 0.5)}\n${format('*', 2, 1.5)}`);
  expect(parse('1 .5 ignored\n2\n1.5 9\n', '*', rows(TYPES, 2))).toEqual([TABLE]);
  expect(parse('1 .5 / note\n2 1.5\n', '*', rows(TYPES, 2))).toEqual([TABLE]);
});

test.each([
  ['*', '1 .5\n2 1.5'],
  ['*', '1,.5\r\n\r\n2,1.5\r\n\r\n'],
  ['(I2,F4.1)', ' 1 0.5\n 2 1.5\n'],
  ['(3(I2,F4.1))', ' 1 0.5 2 1.5\n'],
])('with no count, %s reads %j to its end', (fmt, text) => {
  expect(unitOn(text).read(fmt, rows(TYPES))).toEqual([TABLE]);
});

test('a count leaves the unit after the last row', () => {
  const unit = unitOn('1 .5\n2 1.5\nend\n');
  unit.read('*', rows(TYPES, 2));
  expect(unit.read('(A)')).toEqual(['end']);
});

test('columns may be of any type', () => {
  const columns = { name: character(), ok: logical, z: complex(real32) };
  expect(parse('a T (1,2)\n"b c" F (3,4)', '*', rows(columns))).toEqual([
    { name: ['a', 'b c'], ok: [true, false], z: Float32Array.of(1, 2, 3, 4) },
  ]);
});

test('too few rows, or half of one, is the end of file', () => {
  expect(codeOf(() => parse('1 .5', '*', rows(TYPES, 2)))).toBe('END_OF_FILE');
  expect(codeOf(() => parse('1 .5\n2', '*', rows(TYPES)))).toBe('END_OF_FILE');
});

test('unformatted rows share one record', () => {
  const table = { a: Int32Array.of(1, 2), b: Int32Array.of(3, 4) };
  const file = written({ form: 'unformatted' }, (unit) => unit.write(rows(table)));
  expect(file).toEqual(record(ints(1, 3, 2, 4)));
  expect(unitOn(file, { form: 'unformatted' }).read(rows({ a: int32, b: int32 }))).toEqual([table]);
  expect(iolength(rows(TABLE), rows(TYPES, 3))).toBe(60);
});

test.each([
  [{}, ['*']],
  [{}, ['(I12,ES25.16E3)']],
  [{ form: 'unformatted', convert: 'swap', maxSubrecord: 1001 }, []],
  [{ access: 'stream' }, []],
])('a long table comes back with %j %j', (options, head) => {
  const table = { id: noise(Int32Array, 80_001), x: noise(Float64Array, 80_001) };
  const unit = opened(null, options);
  unit.write(...head, rows(table));
  unit.rewind();
  const [{ id, x }] = unit.read(...head, rows(TYPES));
  expectSameBytes(id, table.id);
  expectSameBytes(x, table.x);
});

test('columns must agree', () => {
  expect(() => rows({ a: [1, 2], b: [1] })).toThrow(RangeError);
  expect(() => rows(TABLE, 3)).toThrow(RangeError);
  expect(() => format('*', rows(TYPES, 1))).toThrow(TypeError);
});
