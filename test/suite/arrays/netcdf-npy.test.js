import { readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { complex, int8, int32, int64, readArray, real32, real64, real128, writeArray } from 'fortran-io';
import { describe, expect, test } from 'vitest';
import { expectSameBytes, noise } from '../../support/bytes.js';
import { turnsDuring } from '../../support/event-loop.js';
import { newPath } from '../../support/files.js';
import { netcdfBytes, reopened, TYPES } from '../../support/netcdf.js';
import { SLOW } from '../../support/slow.js';
import { TWINS } from '../../support/twins.js';

const SIX = Int32Array.of(1, 2, 3, 4, 5, 6);

describe.each(TWINS)('$name', ({ write, read }) => {
  describe.each(['a.nc', 'a.npy'])('%s', (name) => {
    const saved = async (...args) => {
      const path = newPath(name);
      await write(path, ...args);
      return path;
    };

    test.each(TYPES)('says that it holds $name, and its shape', async ({ Type }) => {
      const data = noise(Type, 15);
      const bytes = readFileSync(await saved(data, { shape: [5, 3] }));
      expect(await read(bytes)).toEqual({ data, shape: [5, 3], stride: [1, 5] });
    });

    test.each([[[]], [[0]], [[3, 0]], [[1, 2, 1, 2, 2]]])('has shape %j', async (shape) => {
      const data = new Float64Array(shape.reduce((a, b) => a * b, 1));
      expect(await read(await saved(data, { shape }))).toMatchObject({ data, shape });
    });

    test('a view goes out in Fortran order, and a given shape is checked', async () => {
      const path = await saved({ data: SIX, shape: [2, 3], stride: [3, 1] });
      expect([...(await read(path, { shape: [2, 3, 1] })).data]).toEqual([1, 4, 2, 5, 3, 6]);
      await expect(read(path, { shape: [3, 2] })).rejects.toMatchObject({ code: 'SHAPE_MISMATCH', file: path });
      expect(await read(await saved(SIX), { shape: [3, 2] })).toEqual({ data: SIX, shape: [3, 2], stride: [1, 3] });
    });

    test.each([
      [Float32Array.of(0.1, NaN, -Infinity), real64, Float64Array.of(Math.fround(0.1), NaN, -Infinity)],
      [BigInt64Array.of(-5n), int8, Int8Array.of(-5)],
      [Float64Array.of(2 ** 60), int64, BigInt64Array.of(2n ** 60n)],
    ])('converts %o exactly', async (values, type, expected) => {
      expect((await read(await saved(values), { type })).data).toEqual(expected);
    });

    test.each([
      [Float64Array.of(0, 0.1), real32],
      [Float64Array.of(0, NaN), int32],
      [Float64Array.of(0, 0.5), int64],
      [Uint8Array.of(0, 200), int8],
      [BigInt64Array.of(0n, 2n ** 53n + 1n), real64],
      [BigUint64Array.of(0n, 2n ** 63n), int64],
    ])('will not change %o', async (values, type) => {
      await expect(read(await saved(values), { type })).rejects.toMatchObject({ code: 'TYPE_MISMATCH', element: 2 });
    });

    test('reports progress, and an abort leaves the old file', SLOW, async () => {
      const data = noise(Float32Array, 3_000_001);
      const [writing, reading] = [[], []];
      const path = await saved(data, { onProgress: (progress) => writing.push(progress) });
      const controller = new AbortController();
      const aborting = { signal: controller.signal, onProgress: () => controller.abort() };
      await expect(write(path, new Float32Array(data.length), aborting)).rejects.toMatchObject({ name: 'AbortError' });
      expect(readdirSync(dirname(path))).toEqual([name]);
      expectSameBytes((await read(path, { onProgress: (progress) => reading.push(progress) })).data, data);
      expectSameBytes((await read(path, { type: real64 })).data, Float64Array.from(data));
      for (const [reports, total] of [
        [writing, data.byteLength],
        [reading, readFileSync(path).length],
      ]) {
        expect(reports.length).toBeGreaterThan(1);
        expect(reports.at(-1)).toEqual({ done: total, total });
      }
      const reader = new AbortController();
      await expect(read(path, { signal: reader.signal, onProgress: () => reader.abort() })).rejects.toMatchObject({
        name: 'AbortError',
      });
    });

    test('a cut file and a type that the format lacks are errors', async () => {
      const bytes = readFileSync(await saved(SIX));
      await expect(read(bytes.subarray(0, -1))).rejects.toMatchObject({ code: 'TRUNCATED_RECORD' });
      await expect(read(bytes, { type: complex(real32) })).rejects.toMatchObject({ code: 'TYPE_MISMATCH' });
      await expect(saved(real128([1]))).rejects.toThrow(TypeError);
    });
  });

  test('NetCDF names the variable, and lists the extents slowest first', async () => {
    const path = newPath();
    await write(path, SIX, { shape: [3, 2], variable: 'height' });
    expect(reopened(path).variables).toMatchObject({ height: { dimensions: ['y', 'x'], shape: [2, 3] } });
    await expect(write(path, SIX, { as: 'netcdf', convert: 'little_endian' })).rejects.toMatchObject({
      code: 'OPTION_CONFLICT',
    });
    await expect(write(path, SIX, { as: 'npy', variable: 'v' })).rejects.toThrow(TypeError);
  });

  test('the only data variable needs no name', async () => {
    const dimensions = { time: 'unlimited', x: 3 };
    const t = { type: int32, dimensions: ['time', 'x'], attributes: { coordinates: 'lon' } };
    const variables = { time: { type: real64, dimensions: ['time'] }, lon: { type: real64, dimensions: ['x'] }, t };
    const fill = (file) => file.put('t', SIX);
    const expected = { data: SIX, shape: [3, 2], stride: [1, 3] };
    expect(await read(netcdfBytes({ dimensions, variables }, fill))).toEqual(expected);
    const several = netcdfBytes({ dimensions, variables: { ...variables, u: t } }, fill);
    await expect(read(several)).rejects.toThrow(/from 't', 'u'$/);
    expect(await read(several, { variable: 't' })).toEqual(expected);
    await expect(read(Buffer.from('\x89HDF\r\n\x1a\n', 'latin1'))).rejects.toThrow(/nccopy -k cdf5/);
  });
});

test.each(['a.nc', 'a.npy'])('the event loop turns while %s is written and read', async (name) => {
  const path = newPath(name);
  expect(await turnsDuring(() => writeArray(path, new Float64Array(2_000_000)))).toBeGreaterThan(2);
  expect(await turnsDuring(() => readArray(path))).toBeGreaterThan(2);
});
