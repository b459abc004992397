import { character, complex, derived, int32, logical, open, parseNamelist, real64 } from 'fortran-io';
import { describe, expect, test } from 'vitest';
import { codeOf, failure, fromCaret } from '../../support/failure.js';
import { SLOW } from '../../support/slow.js';

const read = (text, declarations, options) => open(Buffer.from(text)).readNamelist('a', declarations, options);
const ints = (...values) => Int32Array.from(values);
const [i, x, s, q] = [int32, real64, character(), int32.array(3)];

// The input, what it is without declarations, the declarations, and what it is with them if that differs.
describe.each([
  ['&a\nx=5/', { x: 5 }, { x }],
  ['&a q(2)=7,8 /', { q: [7, 8] }, { q }, { q: ints(0, 7, 8) }],
  ['&a d(1:2)%k=4,5 /', { d: [{ k: 4 }, { k: 5 }] }, { d: derived({ j: i, k: i }).array(2) }],
  ['&a q=1, ! one\n2, ! two\n3 /', { q: [1, 2, 3] }, { q }, { q: ints(1, 2, 3) }],
  [
    '&a x=1.0-100, y=1.5q2 z=.25D1 w=-Inf v=NaN(1) /',
    { x: 1e-100, y: 150, z: 2.5, w: -Infinity, v: NaN },
    { x, y: x, z: x, w: x, v: x },
  ],
  ['&a q=2*,1*4 /', { q: [null, null, 4] }, { q }, { q: ints(0, 0, 4) }],
  ['&a q=,2\n,3 /', { q: [null, 2, 3] }, { q }, { q: ints(0, 2, 3) }],
  ['&a x= y=, /', { x: null, y: null }, { x, y: x }, {}],
  ['&a x=1 x=2 x=, /', { x: 2 }, { x }],
  ['&a q(1:-1:-2)=1,2,,, /', { q: [2, null, 1] }, { q: i.array([-1, 1]) }, { q: ints(2, 0, 1) }],
  ['&a q(0)=9 q=,5 /', { q: [9, 5] }, { q: i.array([0, 1]) }, { q: ints(9, 5) }],
  [
    '&a m(2, :)=1,2 m( 1,1 )=3 /',
    {
      m: [
        [3, 1],
        [null, 2],
      ],
    },
    { m: i.array(2, 2) },
    { m: ints(3, 1, 0, 2) },
  ],
  ['&a d(2)%k=1 d%k=3 /', { d: [{ k: 3 }, { k: 1 }] }, { d: derived({ k: i }).array(2) }],
  ['&a d % e%k = 2 d%e%k\n = 1 /', { d: { e: { k: 1 } } }, { d: derived({ e: derived({ k: i }) }) }],
  ["&a d='u',2 d%k=3 /", { d: { '*': ['u', 2], k: 3 } }, { d: derived({ s, k: i }) }, { d: { s: 'u', k: 3 } }],
  ["&a c='abcd' c(1)(2:3)='xy' /", { c: ['axyd'] }, { c: character(4).array(1) }],
  [
    '&a z=2*( 1 ,\n-2e0) /',
    {
      z: [
        { re: 1, im: -2 },
        { re: 1, im: -2 },
      ],
    },
    { z: complex(x).array(2) },
    { z: Float64Array.of(1, -2, 1, -2) },
  ],
  ['&a l=T .f .TRUE. false t=f /', { l: [true, false, true, false], t: false }, { l: logical.array(4), t: logical }],
  [
    `&a s='it''s / &end !', t="a\nb" u=2*bare/`,
    { s: "it's / &end !", t: 'ab', u: ['bare', 'bare'] },
    { s, t: s, u: s.array(2) },
  ],
  ['$A X=1$END', { x: 1 }, { x }],
  ['$a x=1 $', { x: 1 }, { x }],
  ['&a x=1\n&end', { x: 1 }, { x }],
  ['# &a x=3 /\n &a\n# x=2,\n x=1,\n &\n', { x: 1 }, { x }],
  ["R&D's $5 run\n! &a x=2 /\ntitle &a x=1 / it's over\nK_POINTS 4 4", { x: 1 }, { x }],
  ['\ufeff&a\r\n\tx = 1\r\n/\r\n', { x: 1 }, { x }],
])('%j', (text, inferred, declarations, declared = inferred) => {
  test('without declarations', () => {
    const document = parseNamelist(text);
    expect(document.toJSON()).toEqual({ a: inferred });
    expect(document.toString()).toBe(text);
  });
  test('with declarations', () => expect(read(text, declarations)).toEqual(declared));
});

test.each([
  ['&a q(1:2)=1,2,3 /', 1, 15, /too many values/],
  ['&a\n q(1:2)=3*1 /', 2, 9, /too many values/],
  ['&a\n q=1', 1, 1, /ends within group a/],
  ['&a q=1\n&b /', 2, 1, /has not ended/],
  ["&a s='x /", 1, 6, /no closing '/],
  ["&a s='it's' /", 1, 10, /twice/],
  ['&a 5 /', 1, 4, /expected a name/],
  ['&a q==1 /', 1, 6, /must follow a name/],
  ['&a q()=1 /', 1, 4, /missing/],
  ['&a q(n)=1 /', 1, 4, /whole number/],
  ['&a q(1:3:0)=1 /', 1, 4, /stride/],
  ['&a q(3:1)=1 /', 1, 4, /no elements/],
  ['&a q(1)=1 q(1,1)=1 /', 1, 11, /rank/],
  ['&a q=0*1 /', 1, 6, /repeat count/],
  ['&a s=(1,2 /', 1, 6, /no closing/],
  ['&a s=out/run /', 1, 9, /path in quotes/],
  ['&a s=/data /', 1, 6, /path in quotes/],
  ['&a q=1,5; /', 1, 8, /decimal: 'comma'/],
  ['&a s=\u2018x\u2019 /', 1, 6, /U\+2018/],
])('%j fails at line %i, column %i in both forms', (text, record, column, message) => {
  for (const error of [failure(() => parseNamelist(text)), failure(() => read(text, { q, s }))]) {
    expect(error).toMatchObject({ code: 'BAD_NAMELIST', record, column, message: expect.stringMatching(message) });
    expect(fromCaret(error)).toBe(text.split('\n')[record - 1].slice(column - 1));
  }
});

test('reads decimal commas on request', () => {
  const [text, options] = ['&a x=1,5; z=(1,5;2) /', { decimal: 'comma' }];
  const expected = { x: 1.5, z: { re: 1.5, im: 2 } };
  expect(parseNamelist(text, options).get('a')).toEqual(expected);
  expect(read(text, { x, z: complex(x) }, options)).toEqual(expected);
  expect(`${parseNamelist(text, options).set('a.x', [2, 0.5])}`).toBe('&a x=2,0; 0,5; z=(1,5;2) /');
});

test('names of Object.prototype are plain data', () => {
  const text = '&a __proto__%polluted=1 constructor=2 /';
  const json = '{"__proto__":{"polluted":1},"constructor":2}';
  expect(JSON.stringify(parseNamelist(text).get('a'))).toBe(json);
  expect(JSON.stringify(read(text, { ['__proto__']: derived({ polluted: i }), constructor: i }))).toBe(json);
  expect(JSON.stringify(parseNamelist('').set('__proto__.x', 1))).toBe('{"__proto__":{"x":1}}');
  expect(parseNamelist('&a /').get('a.constructor')).toBeUndefined();
  expect({}.polluted).toBeUndefined();
});

test.each(['q=100000001*1', 'q=60000000*1 q=60000000*1', 'q(1)=1 q(100000002)=1'])('refuses %s', (body) => {
  expect(codeOf(() => parseNamelist(`&a ${body} /`))).toBe('TOO_MANY_ELEMENTS');
  expect(codeOf(() => read(`&a ${body} /`, { q: i.array() }))).toBe('TOO_MANY_ELEMENTS');
});

test('the limit counts all dimensions and groups, and can be set', () => {
  expect(codeOf(() => parseNamelist('&a m(1,1)=1 m(20000,20000)=1 /'))).toBe('TOO_MANY_ELEMENTS');
  expect(codeOf(() => parseNamelist('&a q=3*1 /\n&b q=3*1 /', { maxElements: 5 }))).toBe('TOO_MANY_ELEMENTS');
  expect(codeOf(() => read('&a q=3*1 /', { q }, { maxElements: 2 }))).toBe('TOO_MANY_ELEMENTS');
  expect(parseNamelist('&a q=200000000*1 x=1 /', { maxElements: 1e9 }).get('a.x')).toBe(1);
});

test('takes 200,000 values in one list or in as many assignments', SLOW, () => {
  const values = Array.from({ length: 200_000 }, (_, k) => k);
  for (const body of [`q=${values}`, values.map((k) => `q(${k + 1})=${k}`).join(' ')]) {
    expect(parseNamelist(`&a ${body} /`).get('a.q').join()).toBe(values.join());
    expect(read(`&a ${body} /`, { q: i.array() }).q.join()).toBe(values.join());
  }
});

test.each([
  ['&a q=1, &\n 2, 3 /', 1, 9],
  ['&a q=1, & ! more\n & 2, &\n 3\n/ ! done\n&b /', 1, 9],
  ['&a &\n q=1\n&end', 1, 4],
  ['&a q=1,\n $ 2,3 /', 2, 2],
  ["&a q=1\n &\n s='x' / the end", 2, 2],
  ['&a s=$(HOME) q=1', 1, 6],
])('a bare mark that does not end %j is an error', (text, record, column) => {
  for (const error of [failure(() => parseNamelist(text)), failure(() => read(text, { q, s }))])
    expect(error).toMatchObject({ code: 'BAD_NAMELIST', record, column });
});

test.each(['&b y=2 /', 'speed = m/s', "'tis prose /", 'see http://host/', '/', '1 2 3'])(
  'a bare & ends its group before %j, which is left to be read',
  (after) => {
    const text = `&a x=1 &\n${after}\n`;
    expect(parseNamelist(text).get('a')).toEqual({ x: 1 });
    const unit = open(Buffer.from(text));
    expect(unit.readNamelist('a', { x })).toEqual({ x: 1 });
    expect(unit.read('(A)', s)).toEqual([after]);
    expect(failure(() => unit.read('(A)', s)).code).toBe('END_OF_FILE');
  },
);

test('a stride with no last subscript takes it from the declaration', () => {
  expect(read('&a q(1::2)=7,9 /', { q }).q).toEqual(ints(7, 0, 9));
  expect(read('&a q(::2)=7,9 /', { q: i.array() }).q).toEqual(ints(7, 0, 9));
  expect(failure(() => read('&a q(1::2)=7,8,9 /', { q })).message).toMatch(/too many values/);
  expect(failure(() => parseNamelist('&a q(1::2)=7,9 /')).message).toMatch(/no declarations/);
});

test('a comment or a form feed after the name does not hide a group', () => {
  expect(parseNamelist('&a# note\n x=1 /').get('a.x')).toBe(1);
  for (const text of ['&a\fx=1 /', '&a x=1\f /']) expect(codeOf(() => parseNamelist(text))).toBe('BAD_NAMELIST');
});
