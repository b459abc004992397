// What a READ keeps at an end of file or record. Padded fields and sizes are as in gfortran.
import { inspect } from 'node:util';
import { character, complex, derived, format, int16, int32, parse, real32, real64, rows } from 'fortran-io';
import { describe, expect, test } from 'vitest';
import { failure } from '../../support/failure.js';
import { unitOn } from '../../support/files.js';

const chunk = (fmt, modes) => ({ fmt, advance: 'no', ...modes });
const counting = (length) => Int32Array.from({ length }, (_, i) => i + 1);
const streamOf = (array) => unitOn(new Uint8Array(array.buffer), { access: 'stream' });

describe('at an end of record', () => {
  test.each([
    ['12345 7', '(3I3)', [123, 45, 7], 7],
    ['123456', '(3I3)', [123, 456, 0], 6],
    ['12345', '(3I3)', [123, 45, undefined], 5],
    ['1,2,3', '(3I3)', [1, 2, 3], 3],
    ['', '(3I3)', [0, undefined, undefined], 0],
    ['12', '(I1,5X,2I2)', [1, undefined, undefined], 1],
  ])('%j under %s', (line, fmt, values, size) => {
    const error = failure(() => unitOn(`${line}\n`).read(chunk(fmt), int32, int32, int32));
    expect([error.code, error.values, error.size]).toStrictEqual(['END_OF_RECORD', values, size]);
  });

  test.each([{}, { encoding: 'utf-8' }])('lines of any length can be read in chunks, with %j', (options) => {
    const lines = ['', 'abc', 'abcd', 'abcd  ', options.encoding ? 'été à €2' : 'no more', 'x'.repeat(999)];
    const unit = unitOn(`${lines.join('\n')}\n`, options);
    const read = lines.map(() => {
      let line = '';
      const error = failure(() => {
        for (;;) line += unit.read(chunk('(A)'), character(4))[0];
      });
      return line + error.values[0].slice(0, error.size);
    });
    expect(read).toEqual(lines);
    expect(failure(() => unit.read(chunk('(A)'), character(4)))).toMatchObject({ code: 'END_OF_FILE', size: 0 });
  });

  test("an array's last element is padded, unless pad is 'no'", () => {
    const read = (pad) => failure(() => unitOn('12345\n').read(chunk('(5I2)', { pad }), int32.array(5)));
    expect([read('yes').values, read('yes').size]).toEqual([[Int32Array.of(12, 34, 5)], 5]);
    expect([read('no').values, read('no').size]).toEqual([[Int32Array.of(12, 34)], 4]);
  });

  test('a read with no targets, a complex and a row keep the padded field', () => {
    const values = (...targets) => failure(() => unitOn('  1 2\n').read(chunk('(9F3.0)'), ...targets)).values;
    expect(values()).toEqual([1, 2]);
    expect(values(complex(real32))).toEqual([{ re: 1, im: 2 }]);
    expect(values(complex(real32).array(2))).toEqual([Float32Array.of(1, 2)]);
    expect(values(rows({ x: real64, y: real64 }, 3))).toEqual([{ x: Float64Array.of(1), y: Float64Array.of(2) }]);
    expect(failure(() => unitOn('1 2\n').read(chunk('(3I2)'))).values).toEqual([1, 2]);
  });
});

describe('at an end of file', () => {
  test('scalars are kept, and the rest is undefined', () => {
    const error = failure(() => parse('5 six', '*', int32, character(), real64, int32.array(2)));
    expect([error.values, error.size]).toStrictEqual([[5, 'six', undefined, undefined], undefined]);
    expect(failure(() => parse(' 1 2', '(2I2/I2)')).values).toEqual([1, 2]);
    expect(failure(() => parse(' 1', '(I2//)', int32)).values).toEqual([1]);
    expect(failure(() => streamOf(counting(1)).read(int32, int32)).values).toStrictEqual([1, undefined]);
  });

  test('a compound value lacks only its missing parts, and an array has only whole elements', () => {
    const point = derived({ id: int32, at: real64.array(3), mass: real64 });
    expect(failure(() => parse('7 1 2', '*', point)).values).toStrictEqual([
      { id: 7, at: Float64Array.of(1, 2), mass: undefined },
    ]);
    expect(failure(() => parse('7 1 2 3 4 8', '*', point.array(2))).values[0].map(({ id }) => id)).toEqual([7]);
    for (const target of [complex(real64).array(4), complex(real64).array()])
      expect(failure(() => parse('1\n2\n3', '(F1.0)', target)).values).toEqual([Float64Array.of(1, 2)]);
  });

  describe.each([3, 30_000])('after %i values', (count) => {
    const data = counting(count);
    const sources = [
      ['a format', () => unitOn(`${format('(3I7)', data)}\n`), ['(3I7)'], 7 * count],
      ['a list', () => unitOn(`${format('(3I7)', data)}\n`), ['*'], undefined],
      ['a stream', () => streamOf(data), [], undefined],
    ];
    const same = (array) => Buffer.from(Int32Array.from(array).buffer).equals(Buffer.from(data.buffer));

    test.each(sources)('an array under %s is cut to them', async (_, source, head, size) => {
      const own = new Int32Array(2 * count);
      const errors = [
        failure(() => source().read(...head, int32.array(2 * count))),
        await source()
          .readAsync(...head, int32.array(2 * count))
          .catch((error) => error),
        failure(() => source().read(...head, own)),
      ];
      for (const error of errors)
        expect([error.code, same(error.values[0]), error.size]).toEqual(['END_OF_FILE', true, size]);
      expect(errors[2].values[0].buffer).toBe(own.buffer);
      expect(inspect(errors[0], { maxArrayLength: null })).not.toContain('Int32Array');
    });

    test.each(sources)('the last batch of rows under %s is short', (_, source, head) => {
      const unit = source();
      const batch = rows({ a: int32, b: int32, c: int32 }, count > 3 ? 7000 : 1);
      const batches = [];
      const error = failure(() => {
        for (;;) batches.push(unit.read(...head, batch)[0]);
      });
      const all = [...batches, error.values[0]].flatMap(({ a, b, c }) => [...a].flatMap((x, i) => [x, b[i], c[i]]));
      expect(same(all)).toBe(true);
    });
  });

  test('a row that is cut short is left out', () => {
    const batch = rows({ id: int16, name: character(2) }, 5);
    const whole = [{ id: Int16Array.of(1), name: ['ab'] }];
    expect(failure(() => parse('1 ab\n2', '*', batch)).values).toEqual(whole);
    expect(failure(() => unitOn('\x01\0ab\x02\0c', { access: 'stream' }).read(batch)).values).toEqual(whole);
  });

  test('other errors have no values', () => {
    expect(failure(() => parse('1 x', '*', int32, int32)).values).toBeUndefined();
  });
});

test('lastSize is SIZE= of the last READ, also once a statement has a template', () => {
  const unit = unitOn(`${'12  3.5abc\n'.repeat(200)}12\n4\n`);
  expect(unit.inquire().lastSize).toBeUndefined();
  for (let i = 0; i < 200; i++) {
    unit.read(i % 9 ? '(I2,2X,F3.1)' : '(A)', ...(i % 9 ? [int32, real64] : [character()]));
    expect(unit.inquire().lastSize).toBe(i % 9 ? 5 : 10);
  }
  unit.read('(I2,2X,F3.1)', int32, real64);
  expect(unit.inquire().lastSize).toBe(2);
  unit.read('*', int32);
  expect(unit.inquire().lastSize).toBeUndefined();
});

test('SIZE= of a long array leaves out skipped columns and the padding of short lines', () => {
  const unit = unitOn(`${'  1.5|  2.25\n'.repeat(500)}  1.5|2.\n`.repeat(4));
  unit.read('(F5.1,1X,F6.2)', real64.array(4008));
  expect(unit.inquire().lastSize).toBe(4 * (500 * 11 + 7));
});

test.each([5, 5e6])('the end of a stream names the first element that is missing of %d', (length) => {
  expect(failure(() => streamOf(counting(3)).read(int32.array(length))).element).toBe(4);
});
