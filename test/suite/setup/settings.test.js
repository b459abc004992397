import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { configure, int32, open, real64 } from 'fortran-io';
import { createNetCDF } from 'fortran-io/netcdf';
import { describe, expect, test } from 'vitest';
import { returnBuffer } from '../../../src/storage/buffers/buffer-pool.ts';
import { bytesOf, expectSameBytes, ints, NATIVE, noise, record, SWAPPED } from '../../support/bytes.js';
import { runScript } from '../../support/child.js';
import { workplace } from '../../support/cli.js';
import { failure } from '../../support/failure.js';
import { newFolder, newPath, opened, unitOn, written } from '../../support/files.js';
import { configured } from '../../support/settings.js';
import { SLOW } from '../../support/slow.js';
import { intercept } from '../../support/system-calls.js';
import { TWINS } from '../../support/twins.js';

const config = (ini, env = {}, ...flags) =>
  workplace({ 'a.ini': ini }).run(['config', '--json', ...flags], { env: { FORTRAN_IO_CONFIG: 'a.ini', ...env } });

function shown(...parameters) {
  const { stdout, stderr } = config(...parameters);
  expect(stderr).toBe('');
  return JSON.parse(stdout).settings;
}

describe('sources', () => {
  test('the later wins, and config says which', () => {
    const ini = 'threads = 3\nbuffer_size = 4MiB\n[limits]\nelements = 1e6\nformat_nesting = 5\nfield_width = 2k';
    const env = { FORTRAN_IO_THREADS: '2', FORTRAN_IO_LIMITS_FORMAT_NESTING: '6', FORTRAN_IO_LIMITS_ELEMENTS: '' };
    expect(shown(ini, env, '--limits-format-nesting', '7', '--mapping=off')).toMatchObject({
      threads: { value: 2, source: 'FORTRAN_IO_THREADS' },
      buffer_size: { value: 4 << 20, source: 'a.ini' },
      mapping: { value: false, source: '--mapping' },
      sync_on_close: { value: false, source: 'default' },
      'limits.elements': { value: 1e6, source: 'a.ini' },
      'limits.field_width': { value: 2048, source: 'a.ini' },
      'limits.format_nesting': { value: 7, source: '--limits-format-nesting' },
    });
    expect(workplace({ 'a.ini': ini }).ok('--config', 'a.ini', 'config')).toMatch(/^buffer_size +4MiB +a\.ini$/m);
  });

  test('the library reads the file and the environment, and configure overrides both', () => {
    const source = `const order = () => io.open(null, { access: 'stream' }).inquire().convert;
      console.log(order()); io.configure({ byteOrder: 'swap' }); console.log(order());`;
    const FORTRAN_IO_CONFIG = newPath('a.ini', `byte_order = ${SWAPPED}`);
    expect(runScript(source, { env: { FORTRAN_IO_CONFIG } }).stdout).toBe(`${SWAPPED}\n${SWAPPED}\n`);
    const env = { FORTRAN_IO_CONFIG, FORTRAN_IO_BYTE_ORDER: 'native' };
    expect(runScript(source, { env }).stdout).toBe(`${NATIVE}\n${SWAPPED}\n`);
  });

  test('--config replaces the file of the environment, which is not read', () => {
    expect(shown('threads=5', { FORTRAN_IO_CONFIG: 'missing.ini' }, '--config', 'a.ini').threads.value).toBe(5);
  });

  test.each([
    ['CRLF and a byte-order mark', Buffer.from('\ufeff[log]\r\nlevel = error\r\n')],
    ['UTF-16', Buffer.from('\ufeff[log]\r\nlevel = error', 'utf16le')],
    ['comments, case and indentation', '; site\n[main]\nBuffer-Size=1M\n  [ LOG ] # noise\n  Level = "ERROR"\n'],
  ])('a file with %s', (_, ini) => {
    expect(shown(ini)['log.level'].value).toBe('error');
  });

  test.each([
    ['thread = 2', {}, [], /'thread' in 'a.ini' is no setting; did you mean 'threads'/],
    ['[limit]\nelements = 2', {}, [], /'limit.elements' in 'a.ini'.*'limits.elements'/],
    ['[log]\nthreads = 2', {}, [], /'log.threads' in 'a.ini' is no setting/],
    ['mapping = maybe', {}, [], /mapping in 'a.ini' must be true or false/],
    ['buffer_size = 4 potatoes', {}, [], /buffer_size in 'a.ini' must be a size/],
    ['', { FORTRAN_IO_BUFFER_SIZE: '1TiB' }, [], /FORTRAN_IO_BUFFER_SIZE must be from 1KiB to 256MiB/],
    ['', { FORTRAN_IO_CONFIG: 'none.ini' }, [], /'none.ini'.*ENOENT.*named by FORTRAN_IO_CONFIG/],
    ['', {}, ['--threads', '-1'], /--threads must be a whole number, from 0 to 64/],
    ['', {}, ['--log-levl', 'info'], /unknown option '--log-levl'/],
  ])('a mistake in %j, %j or %j names its source', (ini, env, flags, message) => {
    expect(config(ini, env, ...flags)).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(message) });
  });

  test('an unknown variable is a warning', () => {
    const env = { FORTRAN_IO_THREDS: '2' };
    expect(config('', env)).toMatchObject({ status: 0, stderr: expect.stringMatching(/THREDS.*FORTRAN_IO_THREADS/) });
    expect(config('', env, '--log-level', 'error').stderr).toBe('');
  });

  test('configure changes nothing if a part is wrong', () => {
    expect(() => configure({ byteOrder: 'swap', log: { level: 'loud' } })).toThrow(/log.level in configure\(\)/);
    expect(() => configure({ limits: { width: 1 } })).toThrow(/limits in configure\(\) has no option 'width'/);
    expect(opened(null, { access: 'stream' }).inquire().convert).toBe(NATIVE);
  });
});

describe('effects', () => {
  test.each([
    [2048, 2048],
    ['2KiB', 2048],
    ['2 kB', 2000],
    ['0.5m', 1 << 19],
  ])('a bufferSize of %j holds back that much', (bufferSize, size) => {
    configured({ bufferSize });
    // This fills the pool, which might else lend a larger buffer that an earlier test left.
    returnBuffer(new Uint8Array(1 << 23));
    const path = newPath();
    const unit = opened(path, { access: 'stream' });
    for (let i = 0; i < size / 4; i++) unit.write(int32(i));
    expect(readFileSync(path)).toHaveLength(0);
    // A large buffer has a little to spare.
    for (let i = 0; i < size / 40; i++) unit.write(int32(i));
    expect(readFileSync(path).length).toBeGreaterThanOrEqual(size);
  });

  test.each(['1KiB', 1025, '16MiB'])('a bufferSize of %j changes no byte', SLOW, async (bufferSize) => {
    const values = noise(Float64Array, 100_000);
    const cases = [
      [{}, '(T3,3ES25.16E3)'],
      [{}, '(*(ES25.16E3))'],
      [{ form: 'unformatted', convert: 'swap', maxSubrecord: 70_001 }, {}],
      [{ access: 'direct', recl: 800_001 }, { rec: 2 }],
    ];
    const expected = cases.map(([options, head]) => written(options, (unit) => unit.write(head, values)));
    configured({ bufferSize });
    for (const [i, [options, head]] of cases.entries()) {
      for (const suffix of ['', 'Async']) {
        const path = newPath();
        const unit = open(path, options);
        await unit[`write${suffix}`](head, values);
        unit.close();
        expectSameBytes(readFileSync(path), expected[i]);
        expectSameBytes((await opened(path, options)[`read${suffix}`](head, real64.array(values.length)))[0], values);
      }
    }
  });

  test.each(['yes', 'On', 'TRUE', 1, true, 'no', 'off', 'False', '0', false].map((mapping, i) => [mapping, i < 5]))(
    'mapping %j',
    (mapping, maps) => {
      configured({ mapping });
      const unit = unitOn(Buffer.alloc(1 << 16), { access: 'direct', recl: 4 });
      const reads = intercept('readSync').mock.calls;
      for (let rec = 1; rec <= 100; rec++) unit.read({ rec }, int32);
      expect(reads.length < 100).toBe(maps && process.env.FORTRAN_IO_BACKEND === 'native');
    },
  );

  test.each([false, true])('syncOnClose %j', async (syncOnClose) => {
    configured({ syncOnClose });
    const spies = [intercept('fsyncSync'), intercept('fsync')];
    const syncs = async (task) => {
      for (const spy of spies) spy.mockClear();
      await task();
      return spies.some((spy) => spy.mock.calls.length > 0);
    };
    const path = newPath();
    expect(await syncs(() => open(path).close())).toBe(syncOnClose);
    expect(await syncs(() => open(path, { action: 'read' }).close())).toBe(false);
    for (const { write } of TWINS) expect(await syncs(() => write(path, Int8Array.of(1)))).toBe(syncOnClose);
    const file = createNetCDF(path, { dimensions: {}, variables: {} });
    expect(await syncs(() => file.close())).toBe(syncOnClose);
  });

  test("byteOrder gives way to convert, and to a file's own", () => {
    configured({ byteOrder: SWAPPED });
    const seven = (options) => written(options, (unit) => unit.write(int32(7)));
    expect(seven({ form: 'unformatted' })).toEqual(record(bytesOf(Int32Array.of(7), SWAPPED), { convert: SWAPPED }));
    expect(seven({ access: 'stream', convert: 'native' })).toEqual(ints(7));
    expect(unitOn(record(ints(7)), { form: 'unformatted' }).read(int32)).toEqual([7]);
  });

  test('folders.scratch', () => {
    const scratch = join(newFolder(), 'missing');
    configured({ folders: { scratch } });
    expect(failure(() => open(null)).message).toContain(scratch);
  });

  test('log.level', () => {
    const stderrAt = (level) => runScript("io.open('a').close();", { env: { FORTRAN_IO_LOG_LEVEL: level } }).stderr;
    expect(stderrAt('warn')).toBe('');
    expect(stderrAt('info')).toMatch(/^fortran-io: the back end is .*\n$/);
    expect(stderrAt('debug')).toMatch(/opened 'a'/);
  });
});
