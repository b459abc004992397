import { readFileSync } from 'node:fs';
import { real32, writeArraySync } from 'fortran-io';
import { createNetCDF, openNetCDF } from 'fortran-io/netcdf';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { bytesOf, noise, record, records } from '../../support/bytes.js';
import { workplace } from '../../support/cli.js';

test('convert gives the bytes that writeArray does, from form to form', () => {
  const values = noise(Float32Array, 300 * 250);
  const { ok, file, path } = workplace({ start: record(bytesOf(values)) });
  let previous = 'start';
  for (const as of ['text', 'netcdf', 'npy', 'stream', 'unformatted']) {
    ok('convert', previous, as, '--to', as, '--type', 'real32', '--shape', '300,250');
    writeArraySync(path('expected'), values, { as, shape: [300, 250] });
    expect(file(as).equals(file('expected')), as).toBe(true);
    previous = as;
  }
});

test('convert works between pipes, and refuses a wrong shape', () => {
  const { run } = workplace();
  const piped = (...args) =>
    run(['convert', '-', '-', '--type', 'int16', ...args], { input: Buffer.from('1 2\n3\n'), encoding: 'latin1' });
  expect(Buffer.from(piped().stdout, 'latin1')).toEqual(record(bytesOf(Int16Array.of(1, 2, 3))));
  expect(piped('--fmt', '(2I3)').stdout).toBe('  1  2\n  3\n');
  expect(piped('--to', 'text', '--shape', '2,2')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/holds 3.*needs 4/),
  });
});

describe('plot', () => {
  const rowsOf = (value) =>
    records(Array.from({ length: 30 }, (_, y) => bytesOf(Float32Array.from({ length: 40 }, (_, x) => value(x, y)))));
  const pixel = ({ data, width }, x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)];

  test('equal records make a heat map, with the first value at the lower left', () => {
    const { ok, file } = workplace({ f: rowsOf((x, y) => (x === 39 && y === 0 ? Number.NaN : 0.5 + x + y)) });
    expect(JSON.parse(ok('plot', 'f', '--json'))).toMatchObject({
      type: 'real32',
      guessed: true,
      shape: [40, 30],
      range: [0.5, 68.5],
      nonFinite: 1,
    });
    const image = PNG.sync.read(file('f.png'));
    expect([pixel(image, 25, 555), pixel(image, 735, 25), pixel(image, 735, 555)]).toEqual([
      [68, 1, 84],
      [253, 231, 37],
      [220, 40, 40],
    ]);
  });

  test('a line keeps a spike that is narrower than a pixel', () => {
    const { ok, file } = workplace({ f: bytesOf(Float64Array.from({ length: 200000 }, (_, i) => +(i === 100001))) });
    expect(ok('plot', 'f', 'line.png', '--from', 'stream', '--type', 'real64')).toMatch(/range 0 to 1/);
    expect(pixel(PNG.sync.read(file('line.png')), 380, 30)).toEqual([33, 102, 172]);
  });
});

test('a NetCDF file that was never closed is inspected, checked, repaired and dumped', () => {
  const { ok, fails, path, run } = workplace();
  const variables = { t: { type: real32, dimensions: ['time', 'x'] } };
  const dataset = createNetCDF(path('whole.nc'), { dimensions: { time: 'unlimited', x: 2 }, variables });
  for (const step of [1, 2, 3]) dataset.append({ t: Float32Array.of(step, 0.1) });
  dataset.close();
  const input = readFileSync(path('whole.nc')).fill(0, 4, 8).subarray(0, -1);
  expect(ok('inspect', 'whole.nc')).toMatch(/time = 3[\s\S]*real32 t\(time, x\)/);
  expect(ok('check', 'whole.nc')).toMatch(/^OK/);
  expect(run(['check', '-'], { input })).toMatchObject({ status: 1, stderr: expect.stringMatching(/repair/) });
  expect(run(['repair', '-', 'saved.nc'], { input }).stdout).toMatch(/2 records/);
  expect(openNetCDF(readFileSync(path('saved.nc'))).get('t')).toEqual(Float32Array.of(1, 0.1, 2, 0.1));
  expect(ok('dump', 'saved.nc', '--csv')).toBe('1,0.1\n2,0.1\n');
  expect(fails('dump', 'saved.nc', '--variable', 'q')).toMatch(/\bt\b/);
});

test('format types its values by their descriptors', () => {
  const { ok, fails } = workplace();
  expect(ok('format', '(A3,I3,F6.1,L2,ES10.2)', '007', '-5', '2', 'T', '-1d5')).toBe('007 -5   2.0 T -1.00E+05\n');
  expect(ok('format', '*', '1', '0.1', '--real', '4')).toBe('           1  0.100000001    \n');
  expect(JSON.parse(ok('format', '--read', '--json', '(F5.2,1X,A3)', '  125 abc'))).toEqual([1.25, 'abc']);
  expect(fails('format', '(F9.4)', 'abc')).toMatch(/F9\.4 needs a real[\s\S]*\^/);
});

test('nml reads a namelist, and changes only what it is told to', () => {
  const text = "&time  ! caf\xe9\r\n  dt = 60.0, name = 'a'\r\n/\r\n";
  const { ok, fails, file } = workplace({ 'm.nml': Buffer.from(text, 'latin1') });
  expect(JSON.parse(ok('nml', 'json', 'm.nml'))).toEqual({ time: { dt: 60, name: 'a' } });
  expect(ok('nml', 'get', 'm.nml', 'time.dt')).toBe('60\n');
  expect(fails('nml', 'get', 'm.nml', 'time.steps')).toMatch(/time\.steps/);
  expect(ok('nml', 'set', 'm.nml', 'time.dt', '30')).toMatch('dt = 30.0,');
  expect(file('m.nml').toString('latin1')).toBe(text);
  ok('nml', 'set', 'm.nml', 'time.dt=1.5', 'time.name=run 2', '--force');
  expect(file('m.nml').toString('latin1')).toBe(text.replace('60.0', '1.5').replace("'a'", "'run 2'"));
});

test('a C-order .npy keeps its subscripts in Fortran order', () => {
  const text = "{'descr': '<i2', 'fortran_order': False, 'shape': (2, 3, 2), }".padEnd(117);
  const values = Int16Array.of(111, 112, 121, 122, 131, 132, 211, 212, 221, 222, 231, 232);
  const npy = Buffer.concat([
    Buffer.from(`\x93NUMPY\x01\x00\x76\x00${text}\n`, 'latin1'),
    bytesOf(values, 'little_endian'),
  ]);
  expect(workplace({ npy }).ok('dump', 'npy')).toBe('111 211\n121 221\n131 231\n112 212\n122 222\n132 232\n');
});

test("--type converts a .npy file's values, unless one would change", () => {
  const { ok, fails, file, path } = workplace({});
  writeArraySync(path('a.npy'), Int16Array.of(1, -2, 300));
  ok('convert', 'a.npy', 'b', '--to', 'stream', '--type', 'real64');
  expect(file('b')).toEqual(bytesOf(Float64Array.of(1, -2, 300)));
  expect(fails('dump', 'a.npy', '--type', 'int8')).toMatch(/cannot hold 300 exactly/);
});
