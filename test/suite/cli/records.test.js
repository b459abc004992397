import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { bytesOf, ints, noise, record, records } from '../../support/bytes.js';
import { workplace } from '../../support/cli.js';

const BIG = { convert: 'big_endian' };
const header = (convert) => Buffer.concat([bytesOf(Int32Array.of(3, 2), convert), Buffer.from('=SUM(A1), "x"   ')]);
const field = (step) => Float64Array.from({ length: 6 }, (_, i) => 280.1 + i + step);
const steps = (count, convert) =>
  Array.from({ length: count }, (_, step) => [
    bytesOf(Int32Array.of(step + 1), convert),
    bytesOf(field(step), convert),
  ]).flat();
const run = (count, layout) => records([header(layout.convert), ...steps(count, layout.convert)], layout);

describe('inspect', () => {
  test('folds repeated runs, and guesses their contents', () => {
    const { ok } = workplace({ f: run(50, BIG) });
    expect(ok('inspect', 'f')).toMatch(
      /big-endian, 4-byte markers, 101 records[\s\S]*50 × 2 records[\s\S]*guess: real\*8\(6\)/,
    );
    const { groups } = JSON.parse(ok('inspect', 'f', '--json'));
    expect(groups[0].runs[0].guess.layout).toBe('integer*4(2), character*16');
    expect(groups[1]).toMatchObject({
      repeats: 50,
      runs: [{ bytes: 4 }, { bytes: 48, guess: { range: [280.1, 285.1] } }],
    });
  });

  test('lists what comes before damage, from standard input', () => {
    const { stdout } = workplace().run(['inspect', '-', '--json'], { input: run(2, BIG).subarray(0, -9) });
    expect(JSON.parse(stdout)).toMatchObject({ records: 4, damage: { code: 'TRUNCATED_RECORD', record: 5 } });
  });

  test('says what other files are', () => {
    const { ok, fails } = workplace({ text: 'a\nb\n', raw: bytesOf(field(0)), gz: gzipSync('a'), f: run(1, BIG) });
    expect(ok('inspect', 'text')).toMatch(/^text, 2 lines/);
    expect(ok('inspect', 'raw')).toMatch(/no record markers[\s\S]*real\*8\(6\)/);
    expect(fails('inspect', 'gz')).toMatch(/gzip/);
    expect(fails('inspect', 'f', '--record-marker', '8')).toMatch(/--convert big_endian --record-marker 4/);
    expect(fails('inspect', 'absent')).toMatch(/'absent'.*no such file/);
  });
});

describe('dump', () => {
  test('prints chosen records in each style', () => {
    const { ok } = workplace({ f: run(2, BIG) });
    const first = ['dump', 'f', '--records', '1', '--layout', 'integer*4(2), character*(*)'];
    expect(ok(...first)).toBe('3 2 "=SUM(A1), \\"x\\""\n');
    expect(JSON.parse(ok(...first, '--json'))).toEqual([[[3, 2], '=SUM(A1), "x"']]);
    expect(ok(...first, '--csv')).toBe('3,2,"\'=SUM(A1), ""x"""\n');
    expect(ok('dump', 'f', '--records', '3,5-', '--layout', 'double precision, real(8)(*)', '--csv')).toBe(
      `${field(0)}\n${field(1)}\n`,
    );
  });

  test('marks a guess, and explains a layout that does not fit', () => {
    const { run: start, fails } = workplace({ f: run(1, BIG) });
    expect(start(['dump', 'f', '--records', '2'])).toMatchObject({
      stdout: '1\n',
      stderr: expect.stringMatching(/guess/),
    });
    expect(fails('dump', 'f', '--layout', 'real*8(3)')).toMatch(/record 2.*4 bytes.*needs 24/);
    expect(fails('dump', 'f', '--layout', 'real*5')).toMatch(/real\*4 or real\*8/);
    expect(fails('dump', 'f', '--records', '9')).toMatch(/no record 9: the file has 3/);
  });

  test('turns fixed-width text into rows', () => {
    const { ok, fails } = workplace({ t: 'Title\n  1-2,5 @a\n\n  2**** b\n' });
    const args = ['dump', 't', '--fmt', '(I3,F4.1,1X,A2)', '--csv', '--decimal', 'comma'];
    expect(fails(...args)).toMatch(/--skip-lines/);
    expect(fails(...args, '--skip-lines', '1')).toMatch(/record 4.*--overflow nan/);
    expect(ok(...args, '--skip-lines', '1', '--overflow', 'nan')).toBe("1,-2.5,'@a\n2,NaN,b\n");
  });
});

describe('convert', () => {
  test('changes the marker size with no layout, and overwrites only when forced', () => {
    const { ok, fails, file } = workplace({ f: run(3, BIG), g: 'precious' });
    expect(fails('convert', 'f', 'g', '--record-marker', '8')).toMatch(/--force/);
    expect(String(file('g'))).toBe('precious');
    ok('convert', 'f', 'g', '--record-marker', '8', '--force');
    expect(file('g')).toEqual(run(3, { ...BIG, recordMarker: 8 }));
  });

  test('changes the byte order only when it knows every byte', () => {
    const { ok, fails, file, has } = workplace({ f: run(2, BIG) });
    const args = ['convert', 'f', 'g', '--convert', 'little_endian'];
    expect(fails(...args)).toMatch(/--layout/);
    expect(fails(...args, '--layout', 'integer*4')).toMatch(/accounts for 4/);
    expect(has('g')).toBe(false);
    ok(...args, '--layout', '1: integer*4(2), character*16', '--layout', 'real*8(*)', '--layout', '2,4: integer');
    expect(file('g')).toEqual(run(2, { convert: 'little_endian' }));
  });
});

describe('check and repair', () => {
  const contents = Array.from({ length: 6 }, (_, i) => bytesOf(noise(Float32Array, 100 + 10 * i)));
  const third = records(contents.slice(0, 2)).length;
  const without = (...lost) => records(contents.filter((_, i) => !lost.includes(i)));
  const spoiled = (start, length) => records(contents).fill(0xee, start, start + length);

  test('a whole file passes', () => {
    expect(JSON.parse(workplace({ f: records(contents) }).ok('check', 'f', '--json'))).toMatchObject({
      ok: true,
      records: 6,
    });
  });

  test.each([
    ['a torn tail', records(contents).subarray(0, -100), 6, without(5)],
    ['a bad leading marker', spoiled(third, 4), 3, without(2)],
    ['a bad trailing marker', spoiled(third - 4, 4), 2, without(1)],
    ['a bad first marker', spoiled(0, 4), 1, without(0)],
    ['a spoiled block and a torn tail', spoiled(third - 50, 100).subarray(0, -9), 2, without(1, 2, 5)],
    [
      'a torn record of one integer over and over',
      Buffer.concat([without(), record(ints(...Array(99).fill(4))).subarray(0, 304)]),
      7,
      without(),
    ],
    [
      'a torn record of one int64 over and over',
      Buffer.concat([without(), record(bytesOf(new BigInt64Array(999).fill(300n))).subarray(0, 808)]),
      7,
      without(),
    ],
    [
      'a torn record whose last integers look like a record',
      Buffer.concat([without(), record(ints(1, 2, 3, 8, 5, 6, 8, 9, 9)).subarray(0, 32)]),
      7,
      without(),
    ],
  ])('%s', (_, bytes, number, kept) => {
    const { ok, fails, file } = workplace({ f: bytes });
    expect(fails('check', 'f')).toMatch(`record ${number},`);
    expect(ok('repair', 'f', 'g')).toMatch(/dropped \d+ bytes at offset/);
    expect(file('g')).toEqual(kept);
    expect(file('f')).toEqual(bytes);
  });
});
