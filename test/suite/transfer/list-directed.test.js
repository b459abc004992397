import { character, complex, format, int8, int16, int32, logical, parse, real32, real64 } from 'fortran-io';
import { expect, test } from 'vitest';
import { codeOf, failure } from '../../support/failure.js';
import { unitOn, written } from '../../support/files.js';

const [i, x, s, z] = [int32, real64, character(), complex(real32)];

test.each([
  ['integers', {}, [int8(1), int16(2), 3, 4n], '    1      2           3                    4'],
  ['real32', {}, [real32([1.5, 1e10])], '   1.50000000       1.00000000E+10'],
  ['real64', {}, [1.5, real64(1e100)], '   1.5000000000000000        1.0000000000000000E+100'],
  ['logicals', {}, [true, false], ' T F'],
  ['strings, which touch', {}, ['a', 'b', 1, 'c'], ' ab           1 c'],
  ['a complex', {}, [z({ re: 1, im: -2 })], '            (1.00000000,-2.00000000)'],
  ['nothing', {}, [], ''],
  ['quotes', { delim: 'quote' }, ['a"b', 'c'], ' "a""b" "c"'],
  ['apostrophes', { delim: 'apostrophe' }, ["it's"], " 'it''s'"],
  ['a decimal comma', { decimal: 'comma' }, [z({ re: 1, im: -2 })], '            (1,00000000;-2,00000000)'],
])('writes %s', (_, modes, items, expected) => {
  expect(format({ fmt: '*', ...modes }, ...items)).toBe(expected);
  expect(`${written(modes, (unit) => unit.write('*', ...items))}`).toBe(`${expected}\n`);
});

test.each([
  ['1 2,3 , 4\t5', [i, i, i, i, i], [1, 2, 3, 4, 5]],
  ['1\n\n 2,\r\n3', [i, i, i], [1, 2, 3]],
  ['2*7 2*,9', [i, i, i, i, i], [7, 7, undefined, undefined, 9]],
  [',1,,2', [i, i, i, i], [undefined, 1, undefined, 2]],
  ['1 / 2', [i, i, s], [1, undefined, undefined]],
  ['1 2.5d1 1+2 -inf nan .5', [x, x, x, x, x, x], [1, 25, 100, -Infinity, NaN, 0.5]],
  [`'a b' "c""d" e,'f/\ng'`, [s, s, s, s], ['a b', 'c"d', 'e', 'f/g']],
  [`2*'ab c' abcdef`, [s, character(5), character(3)], ['ab c', 'ab c ', 'abc']],
  [
    '(1,2) ( 3 ,\n 4 )',
    [z, z],
    [
      { re: 1, im: 2 },
      { re: 3, im: 4 },
    ],
  ],
  ['2*(1,2)', [z.array(2)], [Float32Array.of(1, 2, 1, 2)]],
  ['T .false. true,f', [logical.array(4)], [[true, false, true, false]]],
  ['3*5', [i, i.array(2)], [5, Int32Array.of(5, 5)]],
])('reads %j', (text, targets, expected) => {
  expect(parse(text, '*', ...targets)).toEqual(expected);
});

test('with a decimal comma, semicolons separate', () => {
  const values = parse('1,5;;(2,5;3)', { fmt: '*', decimal: 'comma' }, x, x, z);
  expect(values).toEqual([1.5, undefined, { re: 2.5, im: 3 }]);
});

test('nulls and a slash leave elements alone, in the array that was passed', () => {
  const target = new Int32Array(5).fill(9);
  expect(parse('1,,3/', '*', target)[0]).toBe(target);
  expect([...target]).toEqual([1, 9, 3, 9, 9]);
});

test('each statement starts a new line, and drops a repeat that is left over', () => {
  const unit = unitOn('3*1 2\nskipped\n4');
  expect([unit.read('*', i), unit.read('*'), unit.read('*', i)]).toEqual([[1], [], [4]]);
  expect(codeOf(() => unit.read('*', i))).toBe('END_OF_FILE');
});

test('a real where an integer is due names the item and the text', () => {
  const error = failure(() => parse('1 2.5', '*', i, i));
  expect(error).toMatchObject({ code: 'BAD_VALUE', iostat: 5010, item: 2 });
  expect(error.message).toMatch(/item 2.*2\.5/);
});

test.each([
  ['0*1', i],
  ['1x', x],
  ['(1 2)', z],
  ['1', z],
  ['maybe', logical],
])('refuses %j', (text, type) => {
  expect(codeOf(() => parse(text, '*', type))).toBe('BAD_VALUE');
});

test('a string that never closes meets the end of file', () => {
  expect(failure(() => parse('"abc', '*', s)).iostat).toBe(-1);
});
