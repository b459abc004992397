import { character, format, int32, parse } from 'fortran-io';
import { expect, test } from 'vitest';
import { hex } from '../support/bytes.js';
import { unitOn, written } from '../support/files.js';

test('widths count bytes, and strings go out as UTF-8', () => {
  expect(format('(A4,A,"|")', 'é', character(3)('é'))).toBe('  éé |');
  expect(written({}, (unit) => unit.write('(A,"€")', 'é'))).toEqual(hex('c3a9 e282ac 0a'));
  expect(parse('é12', '(A2,I2)')).toEqual(['é', 12]);
});

test('bytes that are not UTF-8 come in as Latin-1', () => {
  expect(unitOn(hex('63 61 66 e9 80 0a')).read('(A)')).toEqual(['café\u0080']);
  expect(unitOn(hex('e9 41'), { access: 'stream' }).read(character(2))).toEqual(['éA']);
});

test("with 'utf-8', widths count characters", () => {
  const options = { encoding: 'utf-8' };
  expect(`${written(options, (unit) => unit.write('(A3,A2,I2)', 'é', '😀€x', 1))}`).toBe('  é😀€ 1\n');
  expect(unitOn('é😀€12\n', options).read('(A3,I2)', character(), int32)).toEqual(['é😀€', 12]);
});
