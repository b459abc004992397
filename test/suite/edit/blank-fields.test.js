import { complex, format, int32, logical, parse, real32, real64 } from 'fortran-io';
import { describe, expect, test } from 'vitest';
import { failure } from '../../support/failure.js';
import { unitOn } from '../../support/files.js';

const nan = (fmt) => ({ fmt, empty: 'nan' });

describe("under empty: 'nan'", () => {
  test("a real's blank, missing or comma-ended field is NaN, and an integer's is still zero", () => {
    expect(parse('   0.0 \t ,   ', nan('(4F3.1,I3,E9.2)'))).toEqual([NaN, 0, NaN, NaN, 0, NaN]);
    expect(parse('   1  ', nan('(BZ,2F3.0)'))).toEqual([NaN, 100]);
    expect(parse('   ', '(F3.0)')).toEqual([0]);
  });

  test('a null value is NaN, but what a slash leaves out is not', () => {
    expect(parse('1,,2*,,/', nan('*'), real64.array(4), int32, real64)).toEqual([
      Float64Array.of(1, NaN, NaN, NaN),
      undefined,
      undefined,
    ]);
    expect(parse(',', nan('*'), complex(real32))).toEqual([{ re: NaN, im: NaN }]);
  });

  test('NaN is written as blanks, except in a list', () => {
    expect(format(nan('(F2.0,ES9.2,G0,A,F4.0)'), NaN, NaN, NaN, '|', Infinity)).toBe(`${' '.repeat(12)}| Inf`);
    expect(format(nan('*'), real64(NaN)).trim()).toBe('NaN');
  });

  test.each(['(5F8.2)', '(3ES12.4,1X,G14.6)'])('a long array comes back under %s', (fmt) => {
    const data = Float64Array.from({ length: 3001 }, (_, i) => (i % 3 === 0 || i % 100 > 90 ? NaN : i / 4));
    const plain = format(fmt, data);
    const text = format(nan(fmt), data);
    expect(text).toBe(plain.replaceAll('NaN', '   '));
    expect(format(fmt, data)).toBe(plain);
    expect(parse(text, nan(fmt), real64.array(3001))).toEqual([data]);
    expect(parse(text, nan(fmt), real64.array())).toEqual([data]);
  });

  test('the mode of a unit holds in a statement that repeats', () => {
    const unit = unitOn('', { empty: 'nan' });
    const values = Array.from({ length: 200 }, (_, i) => (i % 7 ? i : NaN));
    for (const value of values) unit.write('(F5.0,I2)', value, 1);
    unit.rewind();
    expect(values.map(() => unit.read('(F5.0,I2)', real64, int32)[0])).toEqual(values);
    unit.rewind();
    expect([...unit.records()].join()).not.toContain('NaN');
    expect(unit.inquire().empty).toBe('nan');
  });
});

describe.each(['null', 'zero'])("a tab, with blank: '%s'", (blank) => {
  test.each([
    ['3\t14', 'I5', int32],
    ['3 \t 1', 'F5.0', real64],
    ['3.\t14', 'G5.0', real32],
    ['T\tF', 'L5', logical],
    ['1\t0', 'B5', int32],
    ['A\tB', 'Z5', real32],
  ])('is an error between the values %j under %s', (text, edit, type) => {
    expect(failure(() => parse(text, { fmt: `(${edit})`, blank }, type)).message).toMatch(/a tab separates two values/);
  });

  test('is a blank before or after a value', () => {
    expect(parse('\t12\t\t1.5\t\tT\t', { fmt: '(I4,F5.0,L3)', blank })).toEqual([
      blank === 'zero' ? 120 : 12,
      1.5,
      true,
    ]);
  });

  test('is found deep in a long array', () => {
    const text = `${'   1   2\n'.repeat(2000)} 3\t4   5\n`;
    expect(failure(() => parse(text, { fmt: '(2I4)', blank }, int32.array())).record).toBe(2001);
  });
});

test('a remark may follow a logical after a tab, and a value may not', () => {
  for (const text of ['.TRUE.\t! restart', 'T\tfor a restart']) expect(parse(text, '(L12)', logical)).toEqual([true]);
  for (const text of ['T\t.false.', 'T\t-12'])
    expect(failure(() => parse(text, '(L12)', logical)).message).toMatch(/a tab separates two values/);
});
