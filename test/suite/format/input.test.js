import { character, complex, int8, int32, int64, logical, parse, real32, real64 } from 'fortran-io';
import { expect, test } from 'vitest';
import { codeOf, failure } from '../../support/failure.js';

const [i, x, s] = [int32, real64, character()];

test.each([
  [' 12 -3+45   ', '(4I3)', [i, i, i, i], [12, -3, 45, 0]],
  ['1 2 1 2 1 2 ', '(I4,BZ,I4,BN,I4)', [i, i, i], [12, 1020, 12]],
  ['1 ', { fmt: '(I2)', blank: 'zero' }, [i], [10]],
  ['9223372036854775807', '(I19)', [int64], [2n ** 63n - 1n]],
  ['101 17 fF', '(B3,O3,Z3)', [i, i, i], [5, 15, 255]],
  ['3F800000', '(Z8)', [real32], [1]],
  ['  125 1.25', '(F5.2,F5.0)', [x, x], [1.25, 1.25]],
  ['2.5D+03 2.5+3   2.5q3   25e1', '(4F8.1)', [x, x, x, x], [2500, 2500, 2500, 25]],
  ['1.5 2.5 3.5 4.5 5.5', '(E4.1,D4.1,ES4.1,EN4.1,G4.1)', [x, x, x, x, x], [1.5, 2.5, 3.5, 4.5, 5.5]],
  ['15.0  1.5E1', '(1P,2F6.1)', [x, x], [1.5, 15]],
  ['0.1000+101', '(E10.4)', [x], [1e100]],
  ['inf      -InfinityNaN(1)   -0.0', '(4F9.0)', [x, x, x, x], [Infinity, -Infinity, NaN, -0]],
  ['0X1.6P+0 -0x.8p2  1.5', '(EX9.1,F9.1,EX4.1)', [x, x, x], [1.375, -2, 1.5]],
  ['1,5 1.5', '(DC,F4.1,DP,F3.1)', [x, x], [1.5, 1.5]],
  ['0.10.1', '(RD,F3.1,RU,F3.1)', [x, x], [0.09999999999999999, 0.1]],
  ['1,2.5,3', '(I8,F8.2,I8)', [i, x, i], [1, 2.5, 3]],
  [' 1.0-2.0', '(2F4.1)', [complex(real32)], [{ re: 1, im: -2 }]],
  ['T      .false.  true', '(3L7)', [logical, logical, logical], [true, false, true]],
  ['  7  Tabc', '(3G3.0)', [i, logical, character(3)], [7, true, 'abc']],
  ['abcdefghi', '(A4,A2,A)', [character(2), character(4), character(2)], ['cd', 'ef  ', 'gh']],
  ['ab cd e  ', '(A3,A)', [s, s], ['ab ', 'cd e  ']],
  ['123456', '(T4,I1,TL3,I1,TR2,I1,T1,2X,I1)', [i, i, i, i], [4, 2, 5, 3]],
  ['1\n2\n3', '(I1,2/,I1)', [i, i], [1, 3]],
  ['129\n349', '(2I1)', [i, i, i, i], [1, 2, 3, 4]],
  ['1', '(I1,:,/,I1)', [i], [1]],
  ['12hello', '(I2,Q,A)', [i, i, s], [12, 5, 'hello']],
  ['1', '(I3,I3,F4.1,A)', [i, i, x, character(2)], [1, 0, 0, '  ']],
  ['1\r\n2\r\n', '(I4)', [i, i], [1, 2]],
])('%j under %j', (text, fmt, targets, expected) => {
  expect(parse(text, fmt, ...targets)).toEqual(expected);
});

test.each([
  ['1x', '(I2)', i],
  ['1.5', '(I3)', i],
  ['102', '(B3)', i],
  ['8', '(O1)', i],
  ['1.2.3', '(F5.1)', x],
  ['abc', '(F3.1)', x],
  ['yes', '(L3)', logical],
])('%j is no value for %s', (text, fmt, type) => {
  const error = failure(() => parse(text, fmt, type));
  expect(error).toMatchObject({ code: 'BAD_VALUE', iostat: 5010, item: 1 });
  expect(error.message).toContain(text);
});

test.each([
  ['128', int8],
  ['2147483648', int32],
  ['9223372036854775808', int64],
])('%s overflows', (text, type) => {
  expect(codeOf(() => parse(text, '(I20)', type))).toBe('VALUE_OVERFLOW');
});

test("pad 'no' makes a short record an error", () => {
  expect(failure(() => parse('12', { fmt: '(I5)', pad: 'no' }, i)).iostat).toBe(-2);
});

test('with no targets the descriptors give the types, for one pass', () => {
  expect(parse('  125 abc', '(F5.2,1X,A3)')).toEqual([1.25, 'abc']);
  expect(parse(' 1 2T\n 3\n 4', '(2(I2),L1/I2)')).toEqual([1, 2, true, 3]);
  expect(parse('9007199254740993', '(I16)')).toEqual([9007199254740993n]);
});

test('a failed parse leaves nothing for the next', () => {
  expect(codeOf(() => parse('1\n2', '(I1)', i, i, i))).toBe('END_OF_FILE');
  expect(parse(Buffer.from('7'), '(I1)', i)).toEqual([7]);
});
