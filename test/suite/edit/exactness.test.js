import { format, parse, real32, real64 } from 'fortran-io';
import { describe, expect, test } from 'vitest';
import { fixed, halfway, nearest, scientific } from '../../reference/exact.js';
import { finiteReals, hardTexts, reals } from '../../reference/samples.js';
import { shortAndLong } from '../../support/slow.js';

const MODES = ['RN', 'RC', 'RU', 'RD', 'RZ'];
const fields = (text) => text.split('\n').map((line) => line.trim());

test.each([
  ['(F4.1)', 0.25, ' 0.2'],
  ['(F4.1)', 0.75, ' 0.8'],
  ['(F4.1)', 0.35, ' 0.3'],
  ['(F4.0)', 2.5, '  2.'],
  ['(ES9.2)', 1125, ' 1.12E+03'],
  ['(RC,F4.1)', 0.25, ' 0.3'],
])('%s of %s rounds from the binary value', (fmt, value, text) => {
  expect(format(fmt, value)).toBe(text);
});

test('real32 input is rounded once, and not by way of a double', () => {
  const text = '1.00000005960464477539062500000001';
  expect(Math.fround(Number(text))).toBe(1);
  expect(parse(text, '*', real32)).toEqual([1 + 2 ** -23]);
});

describe.each([
  ['real32', real32, 4],
  ['real64', real64, 8],
])('%s against big integers', (_, type, size) => {
  for (const d of [0, 1, 3, 6, 8, 11, 14, 16, 17, 18, 30]) {
    shortAndLong(`ES with ${d} digits`, 3000, (count) => {
      for (const [seed, round] of MODES.entries()) {
        const values = finiteReals(100 * d + seed, size, round === 'RN' ? count : count / 6);
        const expected = Array.from(values, (value) => scientific(value, d, round));
        expect(fields(format(`(${round},ES40.${d}E3)`, values))).toEqual(expected);
      }
    });
  }

  for (const d of [0, 1, 3, 9, 15, 18, 25]) {
    shortAndLong(`F with ${d} digits`, 3000, (count) => {
      for (const [seed, round] of MODES.entries()) {
        // Far smaller values are zero under RU and RD, as in gfortran.
        const shown = (value) => Math.abs(value) < 1e30 && (round === 'RN' || Math.abs(value) > 10 ** (-d - 10));
        const values = finiteReals(100 * d + seed, size, round === 'RN' ? count : count / 6).filter(shown);
        const expected = Array.from(values, (value) => fixed(value, d, round));
        expect(fields(format(`(${round},F60.${d})`, values))).toEqual(expected);
      }
    });
  }

  for (const fmt of ['*', '(F64.0)']) {
    shortAndLong(`input under ${fmt}, on and near ties`, 8000, (count) => {
      const texts = hardTexts(fmt.length, size, count);
      const [values] = parse(texts.map((text) => text.padStart(64)).join('\n'), fmt, type.array(texts.length));
      expect(Array.from(values)).toEqual(texts.map((text) => nearest(text, size)));
    });
  }

  test.each(MODES.slice(1))('input under %s', (round) => {
    const texts = hardTexts(7, size, 1000).filter((text) => Math.abs(Number(text)) < 1e38);
    const [values] = parse(texts.join('\n'), `(${round},F64.0)`, type.array(texts.length));
    expect(Array.from(values)).toEqual(texts.map((text) => nearest(text, size, round)));
  });

  test('a tie is broken by a digit a thousand places on', () => {
    for (const value of finiteReals(5, size, 200).filter((each) => each > 0 && each < 1e38)) {
      const { digits, power } = halfway(value, size);
      const texts = [`${digits}.${'0'.repeat(1000)}e${power}`, `${digits}.${'0'.repeat(1000)}1e${power}`];
      expect(parse(texts.join(' '), '*', type, type)).toEqual(texts.map((text) => nearest(text, size)));
    }
  });

  test.each(['*', '(*(G0,1X))', size === 4 ? '(5ES16.8)' : '(3ES25.16E3)'])('%s brings back every bit', (fmt) => {
    const values = reals(11, size, 20000);
    expect(parse(format(fmt, values), '*', type.array())[0]).toEqual(values);
  });
});
