// Each case follows the advice of a message, and gets the values that were meant.
import { bytes, character, int32, open, parseNamelist, real64 } from 'fortran-io';
import { expect, test } from 'vitest';
import { failure } from '../../support/failure.js';

const group = (body, options) => parseNamelist(`&g ${body}`, options);
const read = (text, declarations) => open(Buffer.from(text)).readNamelist('g', declarations);

test.each([
  ['x=1', /end it with \//, 'x=1 /', 1],
  ['x=1 &h /', /put \/ before this one/, 'x=1 / &h /', 1],
  ['x=a/b /', /put a path in quotes/, "x='a/b' /", 'a/b'],
  ['x=$(A) /', /put it in quotes/, "x='$(A)' /", '$(A)'],
  ['x=1, &\n 2 /', /take it out/, 'x=1,\n 2 /', [1, 2]],
  ["x='it's' /", /write ' twice/, "x='it''s' /", "it's"],
  ["x='a\n y='b' /", /starts in record 1 should end there, close it with '/, "x='a'\n y='b' /", 'a'],
  ['x=1.5;2.5 /', /here; put commas/, 'x=1.5,2.5 /', [1.5, 2.5]],
  ["x='a';'b' /", /put commas/, "x='a','b' /", ['a', 'b']],
  ['x=\u22121 /', /plain minus/, 'x=-1 /', -1],
  ['x=\u201ca b\u201d /', /plain quotes/, 'x="a b" /', 'a b'],
  ["x='a'\xa0/", /plain blank/, "x='a' /", 'a'],
  ['x=1\u200b0 /', /take it out/, 'x=10 /', 10],
  ['x(2:1)=1,2 /', /order of its bounds/, 'x(1:2)=1,2 /', [1, 2]],
  ['x(1::2)=1,2 /', /needs its last subscript/, 'x(1:3:2)=1,2 /', [1, null, 2]],
  ['x(1:2:)=1,2 /', /needs a stride/, 'x(1:2:1)=1,2 /', [1, 2]],
  ['x(1:1)=1 y 2 /', /needs '=' after it/, 'x(1:1)=1 y=2 /', [1]],
])('%j draws %s', (body, advice, mended, x) => {
  expect(failure(() => group(body)).message).toMatch(advice);
  expect(group(mended).get('g.x')).toEqual(x);
});

test('advice about options', () => {
  expect(() => group('x=1,5;2 /')).toThrow("decimal: 'comma'");
  expect(group('x=1,5;2 /', { decimal: 'comma' }).get('g.x')).toEqual([1.5, 2]);
  expect(() => group("x='a','b' /", { decimal: 'comma' })).toThrow('the separator is ;');
  expect(group("x='a';'b' /", { decimal: 'comma' }).get('g.x')).toEqual(['a', 'b']);
  expect(() => group('x=3*1 /', { maxElements: 2 })).toThrow(/raise maxElements\n/);
  expect(group('x=3*1 /', { maxElements: 3 }).get('g.x')).toEqual([1, 1, 1]);
});

test('advice about declared input', () => {
  const declarations = { q: real64.array(2), y: int32 };
  expect(() => read('&g q=1 y 2 /', declarations)).toThrow("put '=' after it");
  expect(read('&g q=1 y=2 /', declarations).y).toBe(2);
  expect(() => read("&g s='a' /", { s: bytes(1) })).toThrow('use character');
  expect(read("&g s='a' /", { s: character(1) }).s).toBe('a');
  const unit = open(Buffer.from('&g y=1 /\n&h /\n'));
  unit.readNamelist('h', {});
  expect(() => unit.readNamelist('g', declarations)).toThrow('rewind');
  unit.rewind();
  expect(unit.readNamelist('g', declarations).y).toBe(1);
});

test('advice about edits', () => {
  expect(() => group('x(1)=1,2 /').set('g.x(2)', [3, 4])).toThrow(/a section.*a structure \{ '\*'/);
  expect(group('x(1)=1,2 /').set('g.x(2:3)', [3, 4]).get('g.x')).toEqual([1, 3, 4]);
  expect(`${group('x(1)=1,2 /').set('g.x(2)', { '*': [3, 4] })}`).toBe('&g x(1)=1,2, x(2)=3,4 /');
  expect(() => group('x=1 /').set('g.x', undefined)).toThrow('use null');
  expect(group('x=1 /').set('g.x', null).get('g.x')).toBe(null);
  expect(() => group('x=1 /').setText('g.x', 'a/b')).toThrow('in quotes');
  expect(group('x=1 /').setText('g.x', "'a/b'").get('g.x')).toBe('a/b');
  const latin1 = parseNamelist(Buffer.from('&g / é', 'latin1'));
  expect(() => latin1.set('g.x', 'π')).toThrow('parse its toString()');
  expect(parseNamelist(parseNamelist(latin1.toString()).set('g.x', 'π').toBytes()).get('g.x')).toBe('π');
});

test("the command's spellings of no value mean that for a string too", () => {
  expect(["''", '1*'].map((text) => group("x='a' /").setText('g.x', text).get('g.x'))).toEqual(['', null]);
});
