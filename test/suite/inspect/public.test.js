import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { real64, writeArraySync } from 'fortran-io';
import { check, inspect, repair } from 'fortran-io/inspect';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { runCommand } from '../../../src/cli/program.js';
import { bytesOf, ints, NATIVE, record, records, SWAPPED } from '../../support/bytes.js';
import { ROOT, runNode } from '../../support/child.js';
import { failure } from '../../support/failure.js';
import { newPath } from '../../support/files.js';
import { created, netcdfBytes } from '../../support/netcdf.js';

const reals = (...values) => bytesOf(Float64Array.from(values));
const HEAD = Buffer.concat([Buffer.from('HEAD'), ints(264)]);
const WHOLE = records([HEAD, reals(-0, 0.1, 0.2), '', ints(1, 2, 3)]);
const CUT = WHOLE.subarray(0, 60);
const attributes = { title: 'run', odd: Float64Array.of(-0, Number.NaN), wide: BigInt64Array.of(2n ** 60n) };
const NETCDF = netcdfBytes(
  { format: 'cdf5', dimensions: { t: 'unlimited' }, variables: { v: { type: real64, dimensions: ['t'] } }, attributes },
  (file) => file.put('v', [1, 2, 3]),
);

function npy() {
  const path = newPath('a.npy');
  writeArraySync(path, new Float32Array(6), { shape: [2, 3] });
  return readFileSync(path);
}

/** A NetCDF file as a writer that was killed would leave it. */
function unfinished() {
  const path = newPath('a.nc');
  const variable = { type: real64, dimensions: ['n'], attributes: { _FillValue: -9 } };
  created(path, { dimensions: { n: 100_000 }, variables: { a: variable, b: variable } });
  return readFileSync(path);
}

const REPAIRABLE = {
  'whole records': () => WHOLE,
  'cut records': () => CUT,
  'a tail of zeros': () => Buffer.concat([WHOLE, Buffer.alloc(70_001)]),
  NetCDF: () => NETCDF,
  'cut NetCDF': () => NETCDF.subarray(0, -3),
  'unfinished NetCDF': unfinished,
};
const FILES = {
  ...REPAIRABLE,
  'many lengths': () => records(Array.from({ length: 40 }, (_, i) => ints(...Array(i + 1).keys()))),
  text: () => 'one\ntwo\n',
  '.npy': npy,
  'no markers': () => reals(0.1, 0.2, 0.3),
  nothing: () => '',
};

async function printed(...args) {
  const [log, error] = ['log', 'error'].map((name) => vi.spyOn(console, name).mockImplementation(() => {}));
  onTestFinished(() => vi.restoreAllMocks());
  await runCommand([...args, '--json']);
  expect(log, String(error.mock.calls)).toHaveBeenCalled();
  return JSON.parse(log.mock.lastCall[0]);
}

describe("the result is the command's JSON", () => {
  test.each(Object.keys(FILES))('inspect and check, of %s', async (name) => {
    const path = newPath('file', FILES[name]());
    const facts = await printed('inspect', path);
    for (const file of [path, pathToFileURL(path), readFileSync(path)]) expect(inspect(file)).toStrictEqual(facts);
    const verdict = await printed('check', path);
    expect(check(path)).toStrictEqual(verdict);
    const unnamed = verdict.ok ? {} : { message: verdict.message.replace(/^'.*?'[,:] /, '') };
    expect(check(readFileSync(path))).toStrictEqual({ ...verdict, ...unnamed });
  });

  test.each(Object.keys(REPAIRABLE))('repair, of %s', async (name) => {
    const [path, expected, output] = [newPath('file', REPAIRABLE[name]()), newPath(), newPath()];
    const facts = await printed('repair', path, expected);
    expect(repair(path, pathToFileURL(output))).toStrictEqual(facts);
    const { contents, ...rest } = repair(readFileSync(path));
    expect(rest).toStrictEqual(facts);
    for (const bytes of [readFileSync(output), contents]) expect(readFileSync(expected).equals(bytes)).toBe(true);
    expect(check(contents).ok).toBe(true);
  });
});

test('inspect guesses what records hold, and gives attributes as plain values', () => {
  const guess = { layout: 'character*4, integer*4', first: ['"HEAD"', '264'], range: [264, 264] };
  const runs = [{ first: 1, offset: 0, bytes: 8, count: 1, guess }];
  expect(inspect(WHOLE).groups[0]).toStrictEqual({ repeats: 1, runs });
  expect(inspect(NETCDF).attributes).toStrictEqual({ title: 'run', odd: [0, 'NaN'], wide: ['1152921504606846976'] });
});

test('convert and recordMarker are heeded, and advice names options', () => {
  const swapped = bytesOf(Int32Array.of(7, 8, 9), SWAPPED);
  expect(inspect(swapped, { convert: SWAPPED.toUpperCase() }).guess.first).toEqual(['7', '8', '9']);
  const advice = `convert: '${NATIVE}', recordMarker: 4`;
  expect(failure(() => inspect(WHOLE, { recordMarker: 8 })).message).toContain(advice);
  expect(check(WHOLE, { convert: SWAPPED })).toMatchObject({ ok: false, message: expect.stringContaining(advice) });
  expect(
    failure(() => repair(record(HEAD, { convert: 'big_endian' }), { convert: 'little_endian' })).message,
  ).toContain("convert: 'big_endian', recordMarker: 4");
});

test.each([inspect, check, repair])('%o refuses wrong arguments, whatever the file', (call) => {
  const empty = new Uint8Array(0);
  expect(() => call(empty, { json: true })).toThrow(/has no option 'json'; it takes convert, recordMarker/);
  expect(() => call(empty, { convert: 'middle' })).toThrow(RangeError);
  expect(() => call(empty, { recordMarker: 2 })).toThrow(RangeError);
  expect(() => call(empty, null)).toThrow(TypeError);
  expect(() => call(new ArrayBuffer(8))).toThrow(/new Uint8Array/);
});

test('a file that is missing or compressed is an error of inspect, and a finding of check', () => {
  const [missing, compressed] = [newPath(), gzipSync(WHOLE)];
  expect(failure(() => inspect(missing)).code).toBe('FILE_NOT_FOUND');
  expect(check(missing)).toMatchObject({ ok: false, code: 'FILE_NOT_FOUND' });
  expect(failure(() => inspect(compressed)).code).toBe('UNKNOWN_LAYOUT');
  expect(check(compressed).ok).toBe(false);
});

test('repair replaces a file only under force, and leaves none if it fails', () => {
  const path = newPath('file', CUT);
  expect(failure(() => repair(path, path))).toMatchObject({ code: 'FILE_EXISTS', file: path });
  expect(() => repair(path, path, { force: 'no' })).toThrow(TypeError);
  expect(() => repair(path, new Uint8Array(0))).toThrow(/as contents/);
  expect(readFileSync(path)).toEqual(CUT);
  repair(path, path, { force: true });
  expect(readFileSync(path)).toEqual(WHOLE.subarray(0, 56));
  const output = newPath();
  expect(failure(() => repair(Buffer.from('some text\n'), output)).code).toBe('UNKNOWN_LAYOUT');
  expect(existsSync(output)).toBe(false);
});

test('the browser entry needs neither files nor Buffer', () => {
  const script = `
    import { readFileSync } from 'node:fs';
    import { check, inspect, repair } from 'fortran-io/browser';
    const files = process.argv.slice(1).map((path) => new Uint8Array(readFileSync(path)));
    delete globalThis.Buffer;
    console.log(files.map((file) => [inspect(file).form, check(file).ok, check(repair(file).contents).ok]).join(' '));`;
  const paths = [CUT, unfinished()].map((content) => newPath('file', content));
  const { stdout, stderr } = runNode(['--input-type=module', '-e', script, ...paths], { cwd: ROOT });
  expect(stdout, stderr).toBe('unformatted,false,true netcdf,false,true\n');
});

test('a command loads the PNG encoder only to draw, and no progress bar without a terminal', () => {
  const path = newPath('file', record(reals(0.1, 0.2, 0.3)));
  const preload = newPath('list.cjs', "process.on('exit', () => console.error(Object.keys(require.cache).join()));");
  const loaded = (command) => {
    const { stderr } = runNode(['-r', preload, join(ROOT, 'dist/cli/main.js'), command, path]);
    return ['commander', 'pngjs', 'cli-progress'].filter((name) => stderr.includes(join('node_modules', name)));
  };
  expect(loaded('inspect')).toEqual(['commander']);
  expect(loaded('plot')).toEqual(['commander', 'pngjs']);
});
