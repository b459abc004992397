import { character, format, int32, parse } from 'fortran-io';
import { describe, expect, test } from 'vitest';
import { hex } from '../../support/bytes.js';
import { failure } from '../../support/failure.js';
import { unitOn, written } from '../../support/files.js';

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

describe("with 'latin1'", () => {
  const options = { encoding: 'latin1' };

  test('bytes that would be UTF-8 are a character each', () => {
    expect(unitOn('é12\n', options).read('(A2,I2)')).toEqual(['Ã©', 12]);
    expect(unitOn("é 'é'\n", options).read('*', character(), character(3))).toEqual(['Ã©', 'Ã© ']);
    expect(unitOn('', options).inquire().encoding).toBe('latin1');
  });

  test.each(['efbbbf', 'fffe', 'feff'])('a file that starts with %s copies exactly', (mark) => {
    const every = Array.from({ length: 256 }, (_, i) => i).filter((byte) => byte !== 10 && byte !== 13);
    const file = Buffer.concat([hex(mark), Buffer.from([...every, 10]), Buffer.from('é \n')]);
    const copy = written(options, (unit) => {
      for (const line of unitOn(file, options).records()) unit.write('(A)', line);
    });
    expect(copy).toEqual(file);
    expect([...unitOn('a\x1a', options).records()]).toEqual(['a\x1a']);
  });

  test('items and the strings of a format go out a byte a character, however often', () => {
    const file = written(options, (unit) => {
      unit.write('(A3,A,1Hé,Z3)', 'é', character(2)('üöä'), 'é');
      unit.write({ fmt: '*', delim: 'quote' }, character(2)('ñ'));
      unit.write('*', 'ñ');
      for (let i = 0; i < 100; i++) unit.write("(I1,'°')", 1);
      unit.write("(I1,'°')", new Int32Array(500).fill(1));
    });
    expect(file.toString('latin1')).toBe(`  éüöé E9\n "ñ "\n ñ\n${'1°\n'.repeat(600)}`);
    expect(format("(I1,'°')", 1)).toBe('1°');
  });

  test.each([[['(A)', 'a€']], [['*', '€']], [["('€')"]]])('%j is an error that leaves nothing', (statement) => {
    const unit = unitOn('', options);
    expect(failure(() => unit.write(...statement)).message).toMatch(/U\+20AC.*encoding: 'utf-8'/);
    expect(unit.inquire().size).toBe(0);
    expect(`${written({ encoding: 'utf-8' }, (other) => other.write(...statement))}`).toContain('€');
  });
});
