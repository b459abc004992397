import { formatNamelist, parseNamelist, real32, real64 } from 'fortran-io';
import { expect, test } from 'vitest';

test.each([
  ['&a x = 1.0d0 ! dt\n/', 'a.x', 2, '&a x = 2.0 ! dt\n/'],
  ['&a x = 1.0d0 /', 'A.X', 1, '&a x = 1.0d0 /'],
  ['&a n=1 /', 'a.n', 1e21, '&a n=1e21 /'],
  ['&a n=1 /', 'a.n', 2n ** 60n, '&a n=1152921504606846976 /'],
  ['&a l=T m=.False. /', 'a', { l: false, m: true }, '&a l=F m=.True. /'],
  ['&a s="x" /', 'a.s', '" / &end', '&a s=""" / &end" /'],
  ['&a s=bare/', 'a.s', 'a b', "&a s='a b'/"],
  ['&a q=5*0. /', 'a.q(3)', 7, '&a q=2*0., 7.0, 2*0. /'],
  ['&a q=3* /', 'a.q(1)', 7, '&a q=7, 2* /'],
  ['&a q=1,,3 /', 'a.q(2)', 2, '&a q=1,2,3 /'],
  ['&a q=1,2,3 /', 'a.q(2:3)', [null, 9], '&a q=1,1*,9 /'],
  ['&a q=1, ! one\n 2 /', 'a.q', [3, 4, 5], '&a q=3, ! one\n 4, 5 /'],
  ['&a q=1,2,3, n=1 /', 'a.q', [1, 2], '&a q=1,2, n=1 /'],
  ['&a q=1,2 /', 'a.q', [1], '&a q(:)=1 /'],
  ['&a q(0:2)=1,2,3 /', 'a.q', [4, 5], '&a q(0:1)=4,5 /'],
  ['&a\n q(1)=1\n q(2)=2\n/', 'a.q', [3, 4], '&a\n q(1)=3\n q(2)=4\n/'],
  ['&a\n q(1)=1\n q(2)=2\n/', 'a.q', 5, '&a\n q=5\n/'],
  ['&a\n q=1,2\n n=1\n/', 'a.q(4)', 4, '&a\n q=1,2\n q(4)=4\n n=1\n/'],
  ['&a x=1 x=2 /', 'a.x', 3, '&a x=1 x=3 /'],
  ['&a x=1 x=2 /', 'a.x', null, '&a x=1* x=1* /'],
  ['&a x=y=1 /', 'a.x', 3, '&a x=3 y=1 /'],
  ['&a d(1:2)%k=4,5 /', 'a.d(2)', { k: 6, j: 1 }, '&a d(1:2)%k=4,6, d(2)%j=1 /'],
  ['&a d%j=1 d%k=2 /', 'a.d', { k: 3 }, '&a d%k=3 /'],
  ["&a c(1)='abc' c(1)(2:2)='x' /", 'a.c(1)', 'q', "&a c(1)='q' c(1)(2:2)=1* /"],
  ['&m n=1 /\n&m n=2 /', 'm(2).n', 5, '&m n=1 /\n&m n=5 /'],
  ['&m n=1 /\n&m k=2 /', 'm.k', 5, '&m n=1 /\n&m k=5 /'],
  ['&m n=1 /\n&z /', 'm(2).n', 5, '&m n=1 /\n&m n=5 /\n&z /'],
  ['&A\r\n   DT    = 1, ! s\r\n/\r\n', 'a.n', 2, '&A\r\n   DT    = 1, ! s\r\n   N     = 2,\r\n/\r\n'],
  [' $a\n  l = T\n $end\nDATA\n', 'b.on', false, ' $a\n  l = T\n $end\n $b\n  on = F\n $end\nDATA\n'],
  ['', 'a.x', 1, '&a\n  x = 1\n/\n'],
])('in %j, sets %s', (before, path, value, after) => {
  const document = parseNamelist(before).set(path, value);
  expect(document.toString()).toBe(after);
  expect(document.get(path)).toEqual(value);
});

test.each([
  ['&a\n x=1,\n y=2 ! why\n x=3\n/', 'a.x', '&a\n y=2 ! why\n/'],
  ['&a x=1, y=2 /', 'a.x', '&a y=2 /'],
  ['&a q=3*1 /', 'a.q(2)', '&a q=1, 1*, 1 /'],
  ['&a d(1)%k=1 d(2)%k=2 /', 'a.d(2)', '&a d(1)%k=1 /'],
  ['&m /\n&z /\n&m\n/\n', 'm', '&z /\n'],
  ['&m n=1 /\n&m n=2 /\n', 'm(1)', '&m n=2 /\n'],
  ['&a x=1 /', 'a.y', '&a x=1 /'],
])('in %j, deletes %s', (before, path, after) => {
  const document = parseNamelist(before);
  expect(document.delete(path)).toBe(after !== before);
  expect(document.toString()).toBe(after);
});

test('gets by Fortran subscripts, and keeps repeated groups in order', () => {
  const document = parseNamelist('&a q(2)=7,8 x=1 /\n&m n=1 /\n&M n=2 /');
  const paths = ['a.q(3)', 'a.q(1)', 'a.q(3:1:-1)', 'a.x(1)', 'm', 'm.n', 'm(2).n', 'm(3)', 'b.x'];
  const expected = [8, undefined, [8, 7, null], 1, [{ n: 1 }, { n: 2 }], 1, 2, undefined, undefined];
  expect(paths.map((path) => document.get(path))).toEqual(expected);
});

test('an edit that fails changes nothing', () => {
  const document = parseNamelist('&a q(1)=1 /');
  for (const [path, value] of [
    ['a.q(1,1)', 1],
    ['a.q(1:2)', [1]],
    ['a.q(999999999)', 1],
    ['a.s', 'x\ny'],
    ['a.x y', 1],
    ['a', { 'x=1/': 1 }],
    ['end.x', 1],
    ['a(3).x', 1],
  ])
    expect(() => document.set(path, value), path).toThrow(RangeError);
  for (const [path, value] of [
    ['a.x', undefined],
    ['a.x', new Date()],
    ['a', 1],
    ['a.q(1)', [1]],
  ])
    expect(() => document.set(path, value), path).toThrow(TypeError);
  expect(document.toString()).toBe('&a q(1)=1 /');
});

test('sets from Fortran text', () => {
  const document = parseNamelist("&a x=1. y=1 s='a' q=1 /");
  document.setText('a.x', '2').setText('a.y', '1.5d0').setText('a.s', 'out/1').setText('a.q', "2*T,'u'");
  expect(document.toString()).toBe("&a x=2.0 y=1.5d0 s='out/1' q=.true., .true., 'u' /");
  for (const text of ['1 /', '1 z=2', "'open"]) expect(() => document.setText('a.x', text)).toThrow(/not a value/);
});

test.each([
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['Latin-1', (text) => Buffer.from(text, 'latin1')],
  ['UTF-16LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16BE with no mark', (text) => Buffer.from(text, 'utf16le').swap16()],
])('gives back %s', (_, encode) => {
  const document = parseNamelist(encode("&a s='é' / °"));
  expect(document.get('a.s')).toBe('é');
  expect(Buffer.from(document.set('a.s', 'ñ').toBytes())).toEqual(encode("&a s='ñ' / °"));
});

test('refuses a character that the encoding lacks', () => {
  expect(() => parseNamelist(Buffer.from('&a / é', 'latin1')).set('a.s', 'π')).toThrow(/Latin-1/);
});

test('JSON.stringify loses nothing', () => {
  const document = parseNamelist('&a n=9007199254740993 x=-inf /');
  expect(document.toJSON()).toEqual({ a: { n: 9007199254740993n, x: -Infinity } });
  expect(JSON.stringify(document)).toBe('{"a":{"n":"9007199254740993","x":"-Infinity"}}');
});

test('formats a new file', () => {
  const a = {
    x: real64(1),
    f: real32([0.1, 2]),
    m: [
      [1, 2],
      [3, null],
    ],
    d: [{ s: "it's" }],
    o: new Array(12).fill(0),
  };
  expect(formatNamelist({ a, m: [{ z: { re: 1, im: 2 } }, {}] })).toBe(`&a
  x = 1.0
  f = 0.1, 2.0
  m(1:2,1) = 1, 2
  m(1:2,2) = 3, 1*
  d(1)%s = 'it''s'
  o = 12*0
/

&m
  z = (1.0, 2.0)
/

&m
/
`);
});

test('deleting the element that shows a lower bound moves no other', () => {
  const document = parseNamelist('&a q=1,2,3 q(0)=5 /');
  document.delete('a.q(0)');
  expect([0, 1, 2].map((k) => document.get(`a.q(${k})`))).toEqual([null, 2, 3]);
  expect(document.delete('a.q(0)')).toBe(false);
});

test('a component of a structure given by position gets no subscript', () => {
  expect(`${parseNamelist("&a d=1,2,'x' /").set('a.d%b', 5)}`).toBe("&a d=1,2,'x', d%b=5 /");
});
