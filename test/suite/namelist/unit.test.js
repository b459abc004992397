import { bytes, character, complex, derived, int8, int32, int64, logical, open, real32, real64 } from 'fortran-io';
import { expect, test } from 'vitest';
import { codeOf, failure } from '../../support/failure.js';
import { unitOn, written } from '../../support/files.js';

const read = (text, declarations, options) => unitOn(text).readNamelist('a', declarations, options);
const write = (values, options, opening = {}) =>
  written(opening, (u) => u.writeNamelist('g', values, options)).toString();

test('reads groups in turn, skips others, and stops after the last line of each', () => {
  const unit = unitOn("&b s='&a x=9 /' bad(=='it's'\n/\n&A X=1 / rest\n&a x=2\n/\n7\n");
  expect([1, 2].map(() => unit.readNamelist('a', { x: int32 }))).toEqual([{ x: 1 }, { x: 2 }]);
  expect(unit.read('*', int32)).toEqual([7]);
  expect(failure(() => unit.readNamelist('a', {}))).toMatchObject({ code: 'END_OF_FILE', iostat: -1 });
  unit.rewind();
  expect(unit.readNamelist('a', { x: int64 })).toEqual({ x: 1n });
});

test('tells a group that is cut short from one that is absent', () => {
  expect(failure(() => read('&a x=1', { x: int32 }))).toMatchObject({ code: 'BAD_NAMELIST', iostat: -1 });
  expect(failure(() => unitOn('&physics /').readNamelist('phsyics', {})).message).toMatch("did you mean 'physics'?");
});

test('suggests the nearest name', () => {
  const declarations = { nsteps: int32, d: derived({ mass: real64 }) };
  const error = failure(() => read('&a\n  nstep = 4 /', declarations));
  expect(error).toMatchObject({ code: 'UNKNOWN_NAME', iostat: 5010, record: 2, column: 3, file: expect.any(String) });
  expect(error.message).toMatch("did you mean 'nsteps'?");
  expect(failure(() => read('&a d%mas=4 /', declarations)).message).toMatch("did you mean 'mass'?");
});

test.each([
  ['n=1.5', 'BAD_VALUE'],
  ["n='1'", 'BAD_VALUE'],
  ['n=200', 'VALUE_OVERFLOW'],
  ['n=1,2', 'BAD_NAMELIST'],
  ['n(1)=1', 'BAD_NAMELIST'],
  ['q(3)=1', 'BAD_NAMELIST'],
  ['q(2)=1,2', 'BAD_NAMELIST'],
  ["c(2:5)='x'", 'BAD_NAMELIST'],
])('%s is %s', (body, code) => {
  const error = failure(() => read(`&a ${body} /`, { n: int8, q: int32.array(2), c: character(4) }));
  expect(error).toMatchObject({ code, record: 1, column: expect.any(Number) });
});

test('starts from copies of the defaults, and leaves out what nothing gives', () => {
  const declarations = { c: character(4), q: int32.array(3), d: derived({ j: int32, k: int32 }), Dt: real32, n: int32 };
  const defaults = { c: 'abcd', q: Int32Array.of(1, 2), d: { j: 1 }, Dt: 0.1 };
  expect(read("&a c(2:3)='xy' q(2)=5 d%k=2 dt=, /", declarations, { defaults })).toStrictEqual({
    c: 'axyd',
    q: Int32Array.of(1, 5, 0),
    d: { j: 1, k: 2 },
    Dt: Math.fround(0.1),
  });
  expect(defaults).toEqual({ c: 'abcd', q: Int32Array.of(1, 2), d: { j: 1 }, Dt: 0.1 });
});

test('fills a typed array in place, and sizes an array that has no shape', () => {
  const v = Float64Array.of(1, 2, 3);
  const result = read("&a v(2)=9 w=1,2 w(5)=3 s='a','b','c' /", { v, w: int32.array(), s: character().array() });
  expect(result).toEqual({ v: Float64Array.of(1, 9, 3), w: Int32Array.of(1, 2, 0, 0, 3), s: ['a', 'b', 'c'] });
  expect(result.v).toBe(v);
});

test('gives a derived type its values by position', () => {
  const d = derived({ k: int32, v: real64.array(2), on: logical }).array(2);
  expect(read('&a d=1,2*3,T,4 /', { d }).d).toEqual([{ k: 1, v: Float64Array.of(3, 3), on: true }, { k: 4 }]);
});

test('lengths count bytes, or characters under UTF-8', () => {
  const c = character(3);
  expect(read("&a c='é' /", { c }).c).toBe('é ');
  expect(read(Buffer.from("&a c='é' /", 'latin1'), { c }).c).toBe('é  ');
  expect(read(Buffer.from("\ufeff&a c='é' /", 'utf16le'), { c }).c).toBe('é ');
  expect(unitOn("&a c='éééé' /", { encoding: 'utf-8' }).readNamelist('a', { c }).c).toBe('ééé');
});

test('under Latin-1 a byte is a character, in and out', () => {
  const latin1 = { encoding: 'latin1' };
  const declarations = { c: character(3), d: character(2) };
  const values = unitOn("&g c='é' /", latin1).readNamelist('g', declarations, { defaults: { d: 'ñ' } });
  expect(values).toEqual({ c: 'Ã© ', d: 'ñ ' });
  const output = written(latin1, (unit) => unit.writeNamelist('g', values, { declarations }));
  expect(output.toString('latin1')).toBe('&G\n C="Ã© ",\n D="ñ ",\n /\n');
  expect(() => write({ c: 'π' }, {}, latin1)).toThrow(/Latin-1 has no/);
});

test("NaN is not made a null value by empty: 'nan'", () => {
  expect(write({ x: [Number.NaN, 0.5] }, { empty: 'nan' })).toMatch(/X= +NaN,/);
});

test("writes gfortran's layout", () => {
  const d = derived({ k: int8 })([{ k: 1 }, { k: 2 }]);
  const values = {
    n: 4,
    x: real32([1, 1, 2]),
    y: [1, 0.5],
    s: 'a"b',
    z: complex(real32)({ re: 1, im: 2 }),
    d,
    o: { on: true },
    no: undefined,
  };
  expect(write(values).split('\n')).toEqual([
    '&G',
    ' N=4          ,',
    ' X= 2*1.00000000      ,  2.00000000    ,',
    ' Y=  1.0000000000000000     , 0.50000000000000000     ,',
    ' S="a""b",',
    ' Z=(1.00000000,2.00000000),',
    ' D(1)%K=1   ,',
    ' D(2)%K=2   ,',
    ' O%ON=T,',
    ' /',
    '',
  ]);
});

test('a line holds three complex values, and a repeated one counts once', () => {
  const z = complex(real32)([1, 1, 2, 3, 4, 5, 5, 6].map((re) => ({ re, im: 0 })));
  const [a, b, c, d, e, f] = [1, 2, 3, 4, 5, 6].map((re) => `(${re}.00000000,0.00000000),`);
  expect(write({ p: { z } })).toBe(`&G\n P%Z= 2*${a}${b}${c}\n ${d} 2*${e}${f}\n \n /\n`);
});

test('strings have quotes unless DELIM is given', () => {
  expect(write({ s: 'a' }, { delim: 'apostrophe' })).toBe("&G\n S='a',\n /\n");
  expect(write({ s: 'a' }, {}, { delim: 'none' })).toBe('&G\n S=a\n /\n');
});

test('writes what it read, given the same declarations', () => {
  const declarations = { d: derived({ k: int8, s: character(1).array(3) }).array([0, 1], 1), n: int32 };
  const values = read("&a d(1,1)%s(2)='x' d(0,1)%k=1 /", declarations);
  const text = write(values, { declarations });
  expect(text).toBe('&G\n D(0,1)%K=1   ,\n D(1,1)%S=,"x",,\n /\n');
  expect(unitOn(text).readNamelist('g', declarations)).toEqual(values);
});

test('a WRITE that fails leaves nothing', () => {
  const text = written({ recl: 20 }, (unit) => {
    unit.write('(A)', 'kept');
    expect(codeOf(() => unit.writeNamelist('g', { n: 1, x: 0.5 }))).toBe('RECORD_OVERFLOW');
    expect(() => unit.writeNamelist('g', { n: 1, s: 'a\nb' })).toThrow(RangeError);
  });
  expect(text.toString()).toBe('kept\n');
});

test('refuses wrong arguments and wrong units', () => {
  expect(() => write({ 'a b': 1 })).toThrow(RangeError);
  expect(() => write({ a: 1, A: 2 })).toThrow(/twice/);
  expect(() => write({ a: [1, 'x'] })).toThrow(/one type/);
  expect(() => write({ a: [1, 2] }, { declarations: { a: int32.array(1) } })).toThrow(/has 1 elements/);
  expect(() => read('', { a: 1 })).toThrow(TypeError);
  expect(() => read('', { a: bytes(1) })).toThrow(TypeError);
  expect(() => read('', { a: int32 }, { defaults: { b: 1 } })).toThrow(/not declared/);
  expect(() => int32.array([2, 0])).toThrow(RangeError);
  expect(codeOf(() => open(new Uint8Array(0), { form: 'unformatted' }).readNamelist('a', {}))).toBe('OPTION_CONFLICT');
  expect(codeOf(() => unitOn('', { action: 'read' }).writeNamelist('a', {}))).toBe('BAD_ACTION');
});
