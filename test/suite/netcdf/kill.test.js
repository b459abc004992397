import { readFileSync, statSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { int16, int32, readArraySync, real64 } from 'fortran-io';
import { createNetCDF, openNetCDF } from 'fortran-io/netcdf';
import { expect, test } from 'vitest';
import { expectSameBytes } from '../../support/bytes.js';
import { workplace } from '../../support/cli.js';
import { codeOf, failure } from '../../support/failure.js';
import { newPath } from '../../support/files.js';
import { created, netcdfBytes, reopened } from '../../support/netcdf.js';
import { shortAndLong } from '../../support/slow.js';
import { intercept } from '../../support/system-calls.js';

const FILL = -9;
const variable = (type, ...dimensions) => ({ type, dimensions, attributes: { _FillValue: FILL } });
/** `large` makes the fixed-size variables too many bytes to be filled at creation. */
const definition = (x, hasLarge = true) => ({
  dimensions: { time: 'unlimited', y: 4, x, n: 33_000 },
  variables: {
    f: variable(int16, 'y', 'x'),
    ...(hasLarge && { large: variable(real64, 'n') }),
    g: variable(int32, 'y', 'x'),
    u: variable(int16, 'time', 'x'),
    v: variable(real64, 'time', 'x'),
  },
});

/** The values of these variables as a file's reader gets them; undefined for one that is refused as unwritten. */
function valuesIn(file, names) {
  return names.map((name) => {
    try {
      return file.get(name);
    } catch (error) {
      if (!/not all of/.test(error.message)) throw error;
      return undefined;
    }
  });
}

shortAndLong(
  'after any write of any series of puts, a value is one that was put, the fill value, or an error',
  40,
  (numRuns) => {
    const path = newPath();
    let states;
    for (const call of ['writeSync', 'ftruncateSync']) {
      intercept(call, (real, args) => {
        const result = real(...args);
        states?.push(readFileSync(path));
        return result;
      });
    }
    const names = ['f', 'g', 'u', 'v'];
    const range = (n) => fc.tuple(fc.nat(n - 1), fc.nat(n - 1)).map(([a, b]) => [Math.min(a, b), Math.abs(a - b) + 1]);
    const cases = fc.constantFrom(1, 3, 5001).chain((nx) => {
      const columns = fc.oneof(fc.constant([0, nx]), range(nx));
      const step = fc.tuple(fc.constantFrom(...names, 'u', 'v', 'sync', 'append'), range(4), columns);
      return fc.tuple(fc.constant(nx), fc.boolean(), fc.array(step, { minLength: 2, maxLength: 5 }));
    });
    const property = fc.property(cases, ([nx, hasLarge, steps]) => {
      const file = createNetCDF(path, definition(nx, hasLarge));
      const twin = createNetCDF(new Uint8Array(0), definition(nx, hasLarge));
      const model = () => valuesIn(openNetCDF(twin.contents()), names);
      for (const [n, [name, [row, rows], [column, columns]]] of [...steps, ['close', [], []]].entries()) {
        const before = model();
        const act = (target) => {
          if (name === 'sync' || name === 'close') target[name]();
          else if (name === 'append') target.append({ v: new Float64Array(nx).fill(n + 1) });
          else target.put(name, Array(rows * columns).fill(n + 1), { start: [row, column], count: [rows, columns] });
        };
        states = [readFileSync(path)];
        act(file);
        const seen = states;
        states = undefined;
        act(twin);
        const after = model();
        const isRight = (values, k) =>
          !values || values.every((value, i) => value === after[k][i] || value === (before[k][i] ?? FILL));
        for (const bytes of seen) {
          expect(valuesIn(openNetCDF(bytes), names).every(isRight)).toBe(true);
          const resumed = openNetCDF(Uint8Array.from(bytes), { action: 'readwrite' });
          expect(names.map((each) => resumed.get(each)).every(isRight)).toBe(true);
        }
      }
      expectSameBytes(readFileSync(path), Buffer.from(twin.contents()));
    });
    fc.assert(property, { seed: 3, numRuns });
  },
);

const SCATTERED = (file) => {
  file.put('g', [0, 7], { start: [2, 1], count: [1, 2] });
  file.put('v', [1, 0, 3, 4, 5, 6], { start: [3, 0] });
  file.put('u', [8, 9, 10]);
};

/** The bytes that a kill after these statements would leave. */
function killedAfter(statements) {
  const path = newPath();
  statements(created(path, definition(3)));
  return readFileSync(path);
}

test('repair, as every message advises, keeps each finished put and fills the rest', () => {
  const { ok, fails, file, path, run } = workplace({ 'a.nc': killedAfter(SCATTERED) });
  expect(failure(() => reopened(path('a.nc')).get('g')).message).toMatch(/not all of 'g'.*repair/);
  expect(codeOf(() => readArraySync(path('a.nc'), { variable: 'f' }))).toBe('TRUNCATED_RECORD');
  expect(fails('check', 'a.nc')).toMatch(/not finished.*repair/);
  expect(ok('inspect', 'a.nc')).toMatch(/DAMAGED: .*not finished/);
  expect(run(['repair', 'a.nc', 'b.nc']).stdout).toMatch(/kept 5 records; the header counted 1/);
  expectSameBytes(file('b.nc'), netcdfBytes(definition(3), SCATTERED));
});

test('opening for writing carries on from every finished put', () => {
  const path = newPath('a.nc', killedAfter(SCATTERED));
  const more = (file) => file.append({ u: [1, 2, 3] });
  const file = reopened(path, { action: 'readwrite' });
  more(file);
  file.close();
  const wanted = netcdfBytes(definition(3), (whole) => [SCATTERED, more].map((step) => step(whole)));
  expectSameBytes(readFileSync(path), wanted);
});

test('a copy in memory can be carried on past the place of its bookmark', () => {
  const more = (file) => {
    file.put('u', new Int16Array(15_000).fill(1));
    file.put('v', new Float64Array(15_000).fill(2));
  };
  const file = openNetCDF(Uint8Array.from(killedAfter(SCATTERED)), { action: 'readwrite' });
  more(file);
  const wanted = netcdfBytes(definition(3), (whole) => [SCATTERED, more].map((step) => step(whole)));
  expectSameBytes(Buffer.from(file.contents()), wanted);
});

test('a reader gets a fixed-size variable as soon as it has been put', () => {
  const path = newPath();
  const writer = created(path, definition(1));
  const reader = reopened(path);
  writer.put('g', [5, 6], { count: [2, 1] });
  expect([...reader.get('g', { count: [2, 1] })]).toEqual([5, 6]);
  expect(codeOf(() => reader.get('g'))).toBe('TRUNCATED_RECORD');
  writer.sync();
  expect([...reader.get('g')]).toEqual([5, 6, FILL, FILL]);
});

test('a count that is marked as unknown does not come to cover holes', () => {
  const path = newPath('a.nc', netcdfBytes(definition(1, false)).fill(0xff, 4, 8));
  reopened(path, { action: 'readwrite' }).put('v', [1, 2, 3]);
  expect(reopened(path).records).toBe(0);
});

test('a damaged bookmark is an error', () => {
  const bytes = killedAfter(SCATTERED);
  const path = newPath();
  writeFileSync(path, bytes.fill(0xff, bytes.length - 96, bytes.length - 32));
  expect(codeOf(() => openNetCDF(path))).toBe('BAD_HEADER');
});

test('on disk too, whole variables are written once, in whatever order', () => {
  let bytes = 0;
  intercept('writeSync', (real, args) => {
    bytes += args[3];
    return real(...args);
  });
  const path = newPath();
  const file = created(path, definition(5000));
  for (const name of ['v', 'g', 'u', 'f']) file.put(name, new Int16Array(20_000));
  file.put('large', new Float64Array(33_000));
  file.close();
  expect(bytes / statSync(path).size).toBeCloseTo(1, 2);
});
