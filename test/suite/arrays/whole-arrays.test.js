import { readFileSync } from 'node:fs';
import { complex, int8, int16, int32, int64, real32, real64 } from 'fortran-io';
import { describe, expect, test } from 'vitest';
import { bytesOf, expectSameBytes, ints, LAYOUTS, noise, record, records } from '../../support/bytes.js';
import { newPath } from '../../support/files.js';
import { TWINS } from '../../support/twins.js';

const KINDS = [
  [Int8Array, int8, [-128, 127]],
  [Int16Array, int16, [-32768, 32767]],
  [Int32Array, int32, [-(2 ** 31), 2 ** 31 - 1]],
  [BigInt64Array, int64, [-(2n ** 63n), 2n ** 63n - 1n]],
  [Float32Array, real32, [-0, 1e-45, -3.4028234e38, Infinity, -Infinity]],
  [Float64Array, real64, [-0, 5e-324, -Number.MAX_VALUE, Infinity, -Infinity]],
].map(([Type, type, extremes]) => ({ kind: Type.name, Type, type, extremes }));
const SIX = Int32Array.of(1, 2, 3, 4, 5, 6);

describe.each(TWINS)('$name', ({ write, read }) => {
  describe.each(KINDS)('$kind', ({ Type, type, extremes }) => {
    const values = noise(Type, 600);
    values.set(extremes);

    test.each(['little_endian', 'big_endian'])('in binary, %s', async (convert) => {
      const bare = bytesOf(values, convert);
      for (const [as, expected] of [
        ['stream', bare],
        ['unformatted', record(bare, { convert })],
      ]) {
        const path = newPath();
        await write(path, values, { as, convert });
        expectSameBytes(readFileSync(path), expected);
        const array = await read(path, { type, shape: [20, 30], convert: as === 'stream' ? convert : undefined });
        expect(array).toEqual({ data: values, shape: [20, 30], stride: [1, 20] });
      }
    });

    test('the default text brings back every bit, in blank-separated columns', async () => {
      const path = newPath('a.txt');
      await write(path, values, { shape: [20, 30] });
      expect((await read(path, { type })).data).toEqual(values);
      // numpy.loadtxt needs lines of equal length, and a letter before each exponent.
      const lines = readFileSync(path, 'utf8')
        .trimEnd()
        .split('\n')
        .map((line) => line.trim().split(/ +/));
      expect(new Set(lines.map((line) => line.length)).size).toBe(1);
      expect(lines.flat().filter((word) => Number.isNaN(Number(word)))).toEqual([]);
    });
  });

  test.each(['text', 'unformatted', 'stream'])('%s holds NaN, complex values, and nothing at all', async (as) => {
    const path = newPath();
    const data = Float32Array.of(NaN, 2, 3, 4);
    await write(path, complex(real32)(data), { as });
    expect(await read(path, { as, type: complex(real32) })).toEqual({ data, shape: [2], stride: [1] });
    await write(path, new Float32Array(0), { as });
    expect((await read(path, { as, type: real32 })).data).toEqual(new Float32Array(0));
  });

  test('a format gives the lines of one WRITE, and reads fields that touch', async () => {
    const path = newPath();
    await write(path, { data: SIX, shape: [2, 3], stride: [3, 1] }, { as: 'text', fmt: '(4I1)' });
    expect(readFileSync(path, 'utf8')).toBe('1425\n36\n');
    expect((await read(path, { type: int32, fmt: '(4I1)', shape: [2, 3] })).data).toEqual(
      Int32Array.of(1, 4, 2, 5, 3, 6),
    );
  });

  test('the extension decides on writing, and the content on reading', async () => {
    const path = newPath('a.dat');
    await write(path, SIX);
    expect(readFileSync(path)).toEqual(record(bytesOf(SIX)));
    for (const content of [record(bytesOf(SIX)), bytesOf(SIX), '1,2\r\n3 4 5\r\n6']) {
      expect((await read(newPath('a.txt', content), { type: int32 })).data).toEqual(SIX);
    }
  });

  test.each([
    [0, 0, 0, 0],
    [8, 1, 2, 8],
  ])('a shape tells the stream %i %i %i %i from records', async (...values) => {
    expect([...(await read(newPath('a', ints(...values)), { type: int32, shape: [4] })).data]).toEqual(values);
  });

  test.each(LAYOUTS)('one record a row loads as one array, with %j', async (layout) => {
    const rows = [0, 2, 4].map((at) => bytesOf(SIX.subarray(at, at + 2), layout.convert));
    const path = newPath('a', records(rows, { ...layout, maxSubrecord: 5 }));
    expect(await read(path, { type: int32 })).toEqual({ data: SIX, shape: [2, 3], stride: [1, 2] });
  });

  describe.each([
    ['text', '1 2 3\n4 5 6\n'],
    ['unformatted', record(bytesOf(SIX))],
    ['stream', bytesOf(SIX)],
  ])('a shape that does not fit %s', (as, content) => {
    test.each([
      [5, 'SHAPE_MISMATCH'],
      [7, 'END_OF_FILE'],
      [1e12, 'END_OF_FILE'],
    ])('[%i] gives both counts', async (count, code) => {
      const file = newPath('a', content);
      const message = expect.stringMatching(new RegExp(`: .*\\b6\\b.*\\b${count}\\b`));
      await expect(read(file, { as, type: int32, shape: [count] })).rejects.toMatchObject({ code, file, message });
    });
  });

  test.each([
    ['rows that differ', records([ints(1, 2), ints(3)]), { code: 'SHAPE_MISMATCH', record: 2 }],
    ['a cut record', record(bytesOf(SIX)).subarray(0, 20), { name: 'FortranIOError' }],
    ['a cut last row', records([ints(1, 2), ints(3, 4)]).subarray(0, 24), { code: 'TRUNCATED_RECORD', record: 2 }],
    ['a wrong marker', ints(4, 1, 4, 4, 2, 5), { code: 'MARKER_MISMATCH', record: 2 }],
    ['a part of a value', record('abcde'), { name: 'FortranIOError' }],
    ['a bad field', '1 2\n3 x\n', { code: 'BAD_VALUE', record: 2, column: 3 }],
    ['no file', undefined, { code: 'FILE_NOT_FOUND' }],
  ])('%s is an error', async (_, content, expected) => {
    await expect(read(newPath('a', content), { type: int32 })).rejects.toMatchObject(expected);
  });

  test('wrong arguments', async () => {
    await expect(write(newPath(), SIX, { shape: [4] })).rejects.toThrow(RangeError);
    await expect(write(newPath(), SIX, { as: 'csv' })).rejects.toThrow(RangeError);
    await expect(write(newPath(), [1, 2])).rejects.toThrow(TypeError);
    await expect(read(newPath('a', record(ints(1))))).rejects.toThrow(TypeError);
  });
});

test.each(TWINS)('$name brings back an empty array with no shape or form given', async ({ write, read }) => {
  const path = newPath();
  await write(path, new Float32Array(0));
  expect((await read(path, { type: real32 })).data).toEqual(new Float32Array(0));
});
