import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { bytesOf, record } from '../../support/bytes.js';
import { workplace } from '../../support/cli.js';

const reals = record(bytesOf(Float32Array.of(1.5, 2.5, 3.5)));

test('a wrong byte order is named, and does not turn markers into values', () => {
  const { fails, ok } = workplace({ a: reals });
  const flags = ['--type', 'real32', '--convert', 'big_endian'];
  expect(fails('dump', 'a', ...flags)).toMatch(/--convert little_endian/);
  expect(
    ok('dump', 'a', ...flags, '--from', 'stream')
      .trim()
      .split('\n'),
  ).toHaveLength(5);
});

test('an output is not written in a form that its name belies', () => {
  const { fails, has } = workplace({ a: reals });
  expect(fails('convert', 'a', 'a.csv')).toMatch(/dump --csv/);
  expect(fails('plot', 'a', 'a.jpg')).toMatch(/only PNG/);
  expect(has('a.csv') || has('a.jpg')).toBe(false);
});

test('a flag that cannot apply is refused', () => {
  const { fails } = workplace({ a: reals, text: '1\n2\n' });
  expect(fails('dump', 'text', '--fmt', '(I1)', '--records', '2')).toMatch(/--records is for/);
  expect(fails('dump', 'a', '--variable', 't')).toMatch(/--variable is for/);
  expect(fails('convert', 'text', 'b.nc', '--record-marker', '8')).toMatch(/--record-marker is for/);
});

test('format --read suggests no flag that it lacks', () => {
  const { fails } = workplace();
  expect(fails('format', '--read', '(I3)', 'abc')).not.toMatch(/--skip-lines/);
  expect(fails('format', '--read', '(F3.1)', '***')).not.toMatch(/--overflow/);
  expect(fails('format', '--read', '(I3)')).toMatch(/needs a line/);
});

test('nml points out a new name, a missing value and a file with no group', () => {
  const { run, fails } = workplace({ a: '&time dt=1. /\n', text: '1 2\n' });
  expect(run(['nml', 'set', 'a', 'time.td=2']).stderr).toMatch(/added time.td/);
  expect(run(['nml', 'set', 'a', 'time.dt=2']).stderr).toBe('');
  expect(fails('nml', 'set', 'a', 'time.dt=')).toMatch(/no value/);
  expect(run(['nml', 'json', 'text']).stderr).toMatch(/no namelist group/);
});

test('one NaN shows in a heat map that has more values than pixels', () => {
  const values = new Float32Array(1500 * 750).fill(1);
  values[1500 * 2 + 7] = Number.NaN;
  const { ok, file } = workplace({ a: record(bytesOf(values)) });
  ok('plot', 'a', '--type', 'real32', '--shape', '1500,750');
  expect(PNG.sync.read(file('a.png')).data.includes(Buffer.of(220, 40, 40, 255))).toBe(true);
});

test('counts before an array are not guessed to be reals', () => {
  const values = bytesOf(Float64Array.from({ length: 200 }, (_, i) => Math.sqrt(i + 2)));
  const after = (...counts) => record(Buffer.concat([bytesOf(Int32Array.from(counts)), values]));
  const { ok } = workplace({ two: after(20, 10), three: after(2, 7, 200) });
  expect(ok('inspect', 'two')).toContain('guess: integer*4(2), real*8(200)');
  expect(ok('inspect', 'three')).toContain('guess: integer*4(3), real*8(200)');
  expect(ok('dump', 'two')).toMatch(/^20 10 1.414/);
});

test('dump prints a NetCDF char variable as strings', () => {
  const words = (...values) => Buffer.from(bytesOf(Int32Array.from(values))).swap32();
  const name = (letter) => Buffer.concat([words(1), Buffer.from(`${letter}\0\0\0`)]);
  // Dimensions n = 2 and w = 4, and char s(n, w).
  const head = Buffer.concat([
    Buffer.from('CDF\x01'),
    words(0, 10, 2),
    name('n'),
    words(2),
    name('w'),
    words(4, 0, 0, 11, 1),
    name('s'),
    words(2, 0, 1, 0, 0, 2, 8),
  ]);
  const { ok } = workplace({ a: Buffer.concat([head, words(head.length + 4), Buffer.from('ab\0\0cde ')]) });
  expect(ok('dump', 'a', '--variable', 's')).toBe('"ab"\n"cde"\n');
});

test("convert's hints name its flags for input, and they work", () => {
  const { fails, ok, file } = workplace({ a: reals, tabs: '1\t2\n' });
  const follow = (args, hint) => ok(...args.slice(0, -2), ...hint.exec(fails(...args)).slice(1));
  follow(['convert', 'a', 'a.txt', '--type', 'real32', '--in-convert', 'swap'], /with (--in-convert) (\w+)/);
  expect(String(file('a.txt')).trim().split(/\s+/).map(Number)).toEqual([1.5, 2.5, 3.5]);
  follow(['convert', 'tabs', 'b.txt', '--in-fmt', '(2F5.0)'], /with (--in-fmt) '(.)'/);
  expect(String(file('b.txt')).trim().split(/\s+/).map(Number)).toEqual([1, 2]);
});
