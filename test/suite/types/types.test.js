import {
  bytes,
  character,
  complex,
  derived,
  format,
  int8,
  int16,
  int32,
  int64,
  iolength,
  logical,
  logical8,
  logical16,
  logical64,
  parse,
  real32,
  real64,
} from 'fortran-io';
import { describe, expect, test } from 'vitest';
import { hex, ints, records } from '../../support/bytes.js';
import { failure } from '../../support/failure.js';
import { opened, unitOn, written } from '../../support/files.js';

const BIG = { access: 'stream', convert: 'big_endian' };
const point = derived({ id: int16, at: real32.array(2), tag: character(1) });
const POINT = { id: 1, at: Float32Array.of(1, 2), tag: 'a' };

describe.each([
  ['int8', int8, -2, 'fe', Int8Array.of(-2, -2)],
  ['int16', int16, -2, 'fffe', Int16Array.of(-2, -2)],
  ['int32', int32, -2, 'fffffffe', Int32Array.of(-2, -2)],
  ['int64', int64, -2n, 'fffffffffffffffe', BigInt64Array.of(-2n, -2n)],
  ['real32', real32, 1, '3f800000', Float32Array.of(1, 1)],
  ['real64', real64, 1, '3ff0000000000000', Float64Array.of(1, 1)],
  ['complex32', complex(real32), { re: 1, im: 2 }, '3f800000 40000000', Float32Array.of(1, 2, 1, 2)],
  ['complex64', complex(real64), { re: 1, im: 2 }, '3ff0000000000000 4000000000000000', Float64Array.of(1, 2, 1, 2)],
  ['logical', logical, true, '00000001', [true, true]],
  ['logical8', logical8, true, '01', [true, true]],
  ['logical16', logical16, false, '0000', [false, false]],
  ['logical64', logical64, true, '0000000000000001', [true, true]],
  ['character', character(2), 'ab', '6162', ['ab', 'ab']],
  ['bytes', bytes(2), Uint8Array.of(1, 2), '0102', [Uint8Array.of(1, 2), Uint8Array.of(1, 2)]],
  ['derived', point, POINT, '0001 3f800000 40000000 61', [POINT, POINT]],
])('%s', (_, type, value, digits, pair) => {
  test('goes out as a scalar and as an array', () => {
    expect(written(BIG, (unit) => unit.write(type(value), type(pair)))).toEqual(hex(digits.repeat(3)));
  });

  test('comes in as a scalar, an array, and all that remains', () => {
    expect(unitOn(hex(digits.repeat(5)), BIG).read(type, type.array(1, 2), type.array())).toEqual([value, pair, pair]);
  });

  test('has its length in iolength', () => {
    expect(iolength(type, type(value), type.array(2, 3))).toBe(8 * hex(digits).length);
  });
});

test.each([
  [8, int8],
  [16, int16],
  [32, int32],
  [64, int64],
])('an integer of %i bits keeps to its range', (bits, type) => {
  const limit = 2n ** BigInt(bits - 1);
  expect(format('(I0,1X,I0)', type([-limit, limit - 1n]))).toBe(`${-limit} ${limit - 1n}`);
  for (const value of [limit, -limit - 1n, Number(limit), 1.5, NaN, [0, limit], Float64Array.of(Number(limit))]) {
    expect(() => type(value)).toThrow(RangeError);
  }
});

test.each([
  ['real32(1e39)', () => real32(1e39), RangeError],
  ['a bigint beyond 64 bits', () => format('(I0)', 2n ** 63n), RangeError],
  ["int32('1')", () => int32('1'), TypeError],
  ['logical(1)', () => logical(1), TypeError],
  ['character(2)(1)', () => character(2)(1), TypeError],
  ['character(-1)', () => character(-1), RangeError],
  ['complex(int32)', () => complex(int32), TypeError],
  ['a missing component', () => point({ id: 1 }), TypeError],
  ['a negative extent', () => int32.array(-1), RangeError],
  ['iolength of an open shape', () => iolength(int32.array()), TypeError],
])('%s is refused', (_, statement, type) => {
  expect(statement).toThrow(type);
});

test('character(n) pads or cuts', () => {
  expect(format('(2A,"|")', character(3)(['abcd', 'e']))).toBe('abce  |');
});

test('derived types nest, under formats and lists', () => {
  const outer = derived({ point, ok: logical });
  const value = { point: POINT, ok: true };
  expect(format('(I2,2F4.1,A2,L2)', outer(value))).toBe(' 1 1.0 2.0 a T');
  expect(parse('1 1 2 a T', '*', outer)).toEqual([value]);
});

describe('items with no tag', () => {
  test('go out by their own type', () => {
    const file = written(BIG, (unit) => unit.write('é', true, 1n, Uint16Array.of(65535), [[int8(1)], 'a']));
    expect(file).toEqual(hex('c3a9 00000001 0000000000000001 ffff 01 61'));
    expect(iolength('é', true, 1n, new Uint16Array(3))).toBe(20);
  });

  test('unsigned arrays keep their values in text', () => {
    const text = format(
      '(*(I0,1X))',
      Uint8Array.of(255),
      Uint32Array.of(2 ** 32 - 1),
      BigUint64Array.of(2n ** 64n - 1n),
    );
    expect(text).toBe('255 4294967295 18446744073709551615');
  });

  test("a number takes its descriptor's type", () => {
    expect(format('(I2,F4.1,G9.2,I11)', [1, [2, [3]]], 2 ** 32)).toBe(' 1 2.0  3.0     4294967296');
    expect(failure(() => format('(I3)', 1.5)).message).toContain('1.5');
  });

  test('a number on an unformatted unit is an error that names the tags', () => {
    expect(() => opened(null, BIG).write([1])).toThrow(/int32.*real64|real64.*int32/);
  });
});

describe('views', () => {
  const data = Int32Array.of(1, 2, 3, 4, 5, 6);

  test.each([
    [{ shape: [2, 3] }, [1, 2, 3, 4, 5, 6]],
    [{ shape: [2, 3], stride: [3, 1] }, [1, 4, 2, 5, 3, 6]],
    [{ shape: [3], stride: [-2], offset: 5 }, [6, 4, 2]],
    [{ shape: [2, 2], stride: [1, 0], offset: 1 }, [2, 3, 2, 3]],
    [{ shape: [0, 3] }, []],
  ])('%j goes out in Fortran order', (view, expected) => {
    expect(format('(*(I1))', { data, ...view })).toBe(expected.join(''));
    expect(written({ access: 'stream' }, (unit) => unit.write({ data, ...view }))).toEqual(ints(...expected));
  });

  test('may not reach outside their data', () => {
    expect(() => format('*', { data, shape: [4], stride: [2] })).toThrow(RangeError);
  });

  test('swapping touches neither the source nor the neighbours of a target', () => {
    const source = Int32Array.from({ length: 1000 }, (_, i) => i + 1);
    const file = written(BIG, (unit) => unit.write(source.subarray(1, 999)));
    const target = new Int32Array(1000);
    unitOn(file, BIG).read(target.subarray(1, 999));
    expect([...target]).toEqual([0, ...source.subarray(1, 999), 0]);
    expect(source[1]).toBe(2);
  });
});

describe('an array with no shape', () => {
  test('takes the rest of an unformatted record', () => {
    const unit = unitOn(records([ints(1, 2, 3), '', 'abc', 'abcde']), { form: 'unformatted' });
    expect(unit.read(int32, int32.array())).toEqual([1, Int32Array.of(2, 3)]);
    expect(unit.read(int32.array())).toEqual([new Int32Array(0)]);
    expect(unit.read(character())).toEqual(['abc']);
    expect(failure(() => unit.read(int32.array())).record).toBe(4);
  });

  test.each(['*', '(2I2)'])('takes the rest of a text file under %s', (fmt) => {
    expect(unitOn(' 1 2\n 3 4\n 5\n').read(fmt, int32.array())).toEqual([Int32Array.of(1, 2, 3, 4, 5)]);
  });

  test('takes every line under (A), empty ones too', () => {
    expect(unitOn('a\n\nb c\n').read('(A)', character().array())).toEqual([['a', '', 'b c']]);
  });
});
