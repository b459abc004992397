import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import {
  character,
  directoryStorage,
  format,
  inquire,
  int8,
  memoryStorage,
  mount,
  open,
  readArraySync,
  real32,
  real64,
  unmount,
  writeArray,
  writeArraySync,
} from 'fortran-io';
import { createNetCDF, openNetCDF } from 'fortran-io/netcdf';
import { describe, expect, onTestFinished, test } from 'vitest';
import { expectSameBytes, noise } from '../../support/bytes.js';
import { codeOf, failure } from '../../support/failure.js';
import { newFolder, opened, written } from '../../support/files.js';
import { configured } from '../../support/settings.js';
import { shortAndLong } from '../../support/slow.js';
import { smallDisk } from '../../support/system-calls.js';
import { TWINS } from '../../support/twins.js';

const VALUES = noise(Float64Array, 150_000);

/** Mounts over a real folder, in which nothing must then appear. */
function mounted(storage, prefix = newFolder()) {
  mount(prefix, storage);
  onTestFinished(() => {
    unmount(prefix);
    expect(existsSync(prefix) ? readdirSync(prefix) : []).toEqual([]);
  });
  return prefix;
}

/** A storage with some methods of its files changed. */
function altered(changes, inner = memoryStorage()) {
  return {
    ...inner,
    open(path, mode) {
      const file = inner.open(path, mode);
      return { ...file, ...changes(file) };
    },
  };
}

const inPieces = (file) => ({
  read: (target, offset) => file.read(target.subarray(0, 7001), offset),
  write: (source, offset) => file.write(source.subarray(0, 5003), offset),
});

function contents(path) {
  return Buffer.from(readArraySync(path, { as: 'stream', type: int8 }).data.buffer);
}

describe.each([
  ['memory', () => memoryStorage()],
  ['memory that spills', () => memoryStorage({ limit: '100kB', spillDir: join(newFolder(), 'spill') })],
  ['a directory', () => directoryStorage(newFolder())],
  ['a wrapped directory', () => altered(() => ({}), directoryStorage(newFolder()))],
  ["a user's, with short transfers", () => altered(inPieces)],
])('%s', (_, make) => {
  for (const [options, head] of [
    [{}, () => '(3ES25.16E3)'],
    [{ form: 'unformatted', convert: 'swap' }, () => ({})],
    [{ access: 'direct', recl: VALUES.byteLength }, (n) => ({ rec: 2 * n })],
    [{ access: 'direct', recl: 7501, form: 'formatted' }, (n) => ({ rec: 500 * n, fmt: '(300ES25.16E3)' })],
    [{ access: 'stream' }, (n) => ({ pos: 2_000_000 * n + 1 })],
    [{ access: 'stream', shared: true }, (n) => ({ pos: 2_000_000 * n + 1 })],
    [{ access: 'stream', form: 'formatted' }, () => '(3ES25.16E3)'],
  ]) {
    shortAndLong(`holds what a file would under ${JSON.stringify(options)}`, VALUES.length, async (count) => {
      const values = VALUES.subarray(0, count);
      const path = join(mounted(make()), 'run/1/file');
      const unit = open(path, options);
      unit.write(head(1), values);
      await unit.writeAsync(head(2), values);
      unit.sync();
      unit.close();
      expectSameBytes(
        contents(path),
        written(options, (each) => [1, 2].map((n) => each.write(head(n), values))),
      );
      const input = opened(path, { ...options, action: 'read' });
      expectSameBytes((await input.readAsync(head(1), real64.array(count)))[0], values);
      expectSameBytes(input.read(head(2), real64.array(count))[0], values);
    });
  }

  test('has STATUS, positioning, INQUIRE and deletion', () => {
    const path = join(mounted(make()), 'file');
    expect(failure(() => open(path, { status: 'old' }))).toMatchObject({ code: 'FILE_NOT_FOUND', file: path });
    expect(inquire(path).exist).toBe(false);
    const unit = open(path, { status: 'new' });
    unit.write('(A)', ['one', 'two', 'three']);
    unit.backspace();
    unit.endfile();
    unit.close();
    expect(codeOf(() => open(path, { status: 'new' }))).toBe('FILE_EXISTS');
    expect(inquire(pathToFileURL(path))).toMatchObject({ exist: true, opened: false, size: 8 });
    const again = open(path, { position: 'append' });
    again.write('(A)', 'four');
    again.rewind();
    expect([...again.records()]).toEqual(['one', 'two', 'four']);
    again.close();
    const emptied = open(path, { status: 'replace' });
    expect(emptied.inquire().size).toBe(0);
    emptied.close({ status: 'delete' });
    expect(inquire(path).exist).toBe(false);
  });

  test.each(TWINS)('takes whole arrays, whole or not at all, $name', async ({ write, read }) => {
    const path = join(mounted(make()), 'array');
    for (const as of ['text', 'unformatted', 'stream', 'netcdf', 'npy']) {
      await write(path, VALUES, { as });
      const stop = new AbortController();
      const options = { signal: stop.signal, onProgress: () => stop.abort() };
      await expect(write(path, new Int32Array(9), options)).rejects.toThrow(/abort/);
      expectSameBytes((await read(path, { as, type: real64 })).data, VALUES);
    }
  });

  test('takes NetCDF', () => {
    const path = join(mounted(make()), 'a.nc');
    const file = createNetCDF(path, {
      dimensions: { t: 'unlimited' },
      variables: { v: { type: real32, dimensions: ['t'] } },
    });
    file.append({ v: [1.5] });
    file.close();
    const input = openNetCDF(path);
    expect(input.get('v')).toEqual(Float32Array.of(1.5));
    input.close();
  });

  test('cannot be unmounted while a unit or a dump uses it, and keeps its files', async () => {
    const storage = make();
    const prefix = mounted(storage);
    const unit = open(join(prefix, 'file'));
    expect(failure(() => unmount(prefix))).toMatchObject({
      code: 'UNIT_BUSY',
      message: expect.stringContaining("'file'"),
    });
    unit.write('(A)', 'kept');
    unit.close();
    const dump = writeArray(join(prefix, 'array'), VALUES);
    expect(codeOf(() => unmount(prefix))).toBe('UNIT_BUSY');
    await dump;
    unmount(prefix);
    expect(inquire(join(prefix, 'file')).exist).toBe(false);
    mount(prefix, storage);
    expect(opened(join(prefix, 'file')).read('(A)')).toEqual(['kept']);
  });

  test("cannot be left by '..'", () => {
    const folder = newFolder();
    const prefix = mounted(make(), join(folder, 'in'));
    for (const rest of ['../out', 'a/../../out', '../in/file', './/../out']) {
      expect(failure(() => open(`${prefix}/${rest}`)).message).toMatch(/'\.\.' cannot leave/);
      expect(codeOf(() => writeArraySync(`${prefix}/${rest}`, VALUES))).toBe('OS_ERROR');
    }
    open(`${folder}/other/../in/a/../file`).close();
    expect([inquire(`${prefix}/file`).exist, readdirSync(folder)]).toEqual([true, []]);
    expect(failure(() => open(prefix)).iostat).toBe(21);
  });
});

test('the longest prefix of whole components wins, and other paths go to the OS', () => {
  const folder = newFolder();
  const [outer, inner] = [memoryStorage(), newFolder()];
  mounted(directoryStorage(inner), `${folder}/a/b/`);
  mounted(outer, `${folder}/a`);
  for (const name of ['a/b/1', 'a/bc', 'ab']) open(join(folder, name)).close();
  expect([readdirSync(inner), outer.stat('bc'), outer.stat('b/1'), readdirSync(folder)]).toEqual([
    ['1'],
    { size: 0 },
    undefined,
    ['ab'],
  ]);
});

test('a unit that was open before a mount stays on its own file', () => {
  const folder = newFolder();
  const storage = memoryStorage();
  storage.open('file', { create: true, write: true }).close();
  const unit = open(join(folder, 'file'));
  mounted(storage, folder);
  unit.close({ status: 'delete' });
  expect(storage.stat('file')).toEqual({ size: 0 });
});

test('mistakes in mounting', () => {
  const prefix = mounted(memoryStorage());
  expect(codeOf(() => mount(`${prefix}/`, memoryStorage()))).toBe('OPTION_CONFLICT');
  expect(codeOf(() => unmount(`${prefix}/below`))).toBe('OPTION_CONFLICT');
  expect(() => mount('/other', memoryStorage)).toThrow(/expected a storage/);
  expect(() => memoryStorage({ limit: 'lots' })).toThrow(/limit must be a size/);
  expect(() => directoryStorage(newFolder()).stat('../beside')).toThrow(/not within/);
});

test('scratch files follow their folder into a mount, and go when closed', () => {
  const storage = memoryStorage();
  configured({ folders: { scratch: mounted(storage) } });
  const unit = open(null);
  unit.write('(A)', 'abc');
  unit.flush();
  expect(storage.usage().memory).toBe(4);
  unit.close();
  expect(storage.usage().memory).toBe(0);
});

describe('a memory storage', () => {
  test('acts as an array of bytes does, within its limit', () => {
    const place = fc.oneof(fc.nat(300_000), fc.constantFrom(0, 65_535, 65_536, 65_537, 131_072));
    const step = fc.record({ file: fc.nat(1), cuts: fc.boolean(), at: place, length: place.map((n) => n + 1) });
    const source = noise(Uint8Array, 300_001);
    const check = (limit, steps) => {
      const storage = memoryStorage({ limit });
      const files = ['a', 'b'].map((name) => storage.open(name, { create: true, write: true }));
      const models = files.map(() => Buffer.alloc(0));
      for (const { file, cuts, at, length } of steps) {
        models[file] = Buffer.concat(
          [models[file], Buffer.alloc(0)],
          cuts ? at : Math.max(models[file].length, at + length),
        );
        if (cuts) files[file].truncate(at);
        else {
          files[file].write(source.subarray(0, length), at);
          models[file].set(source.subarray(0, length), at);
        }
        expect(storage.usage().memory).toBeLessThanOrEqual(limit);
      }
      for (const [i, name] of ['a', 'b'].entries()) {
        storage.remove(name);
        const target = Buffer.alloc(700_000, 0xff);
        expectSameBytes(target.subarray(0, files[i].read(target, 0)), models[i]);
        files[i].close();
      }
      expect(storage.usage()).toEqual({ memory: 0, disk: 0 });
    };
    fc.assert(fc.property(fc.constantFrom(0, 1000, 200_000, 2 ** 30), fc.array(step), check), {
      seed: 1,
      numRuns: 150,
    });
  });

  test('keeps holes beyond 4 GiB for nothing', () => {
    const storage = memoryStorage();
    const unit = opened(join(mounted(storage), 'file'), { access: 'stream' });
    unit.write({ pos: 2 ** 40 + 1 }, 'far');
    expect(unit.read({ pos: 2 ** 40 }, character(4))).toEqual(['\0far']);
    expect(storage.usage()).toEqual({ memory: 3, disk: 0 });
  });

  test('reports a full spill disk, and keeps the old file', () => {
    const storage = memoryStorage({ limit: '1MiB' });
    const path = join(mounted(storage), 'file');
    writeArraySync(path, Int32Array.of(7), { as: 'stream' });
    smallDisk(70_000);
    const error = failure(() => writeArraySync(path, VALUES));
    expect([error.cause.code, error.message]).toEqual(['ENOSPC', expect.stringContaining('limit of 1MiB')]);
    expect([contents(path).length, storage.usage()]).toEqual([4, { memory: 4, disk: 0 }]);
  });

  test('spills to the folder of the settings', () => {
    const spill = join(newFolder(), 'missing');
    configured({ folders: { spill } });
    const prefix = mounted(memoryStorage({ limit: 0 }));
    expect(failure(() => writeArraySync(join(prefix, 'file'), VALUES)).message).toContain(spill);
  });
});

describe("a user's storage", () => {
  const quota = new Error('over quota');
  test.each([
    [
      'throws',
      () => {
        throw quota;
      },
      /over quota/,
    ],
    ['takes no bytes', () => 0, /answered 0/],
    ['takes too many', () => 1e9, /answered 1000000000/],
    ['does not block', async () => undefined, /promise/],
    ['runs a statement', () => void format('(I0)', 1), /cannot run I\/O statements/],
  ])('that %s gives an error', (_, write, message) => {
    const path = join(mounted(altered(() => ({ write }))), 'file');
    const unit = open(path);
    unit.write('(A)', 'lost');
    expect(failure(() => unit.close())).toMatchObject({ file: path, message: expect.stringMatching(message) });
  });

  test('has its own error as the cause', () => {
    const close = () => {
      throw quota;
    };
    const unit = open(join(mounted(altered(() => ({ close }))), 'file'));
    expect(failure(() => unit.close()).cause).toBe(quota);
  });

  test('may refuse writing, and its files then open for reading', () => {
    const folder = newFolder();
    writeFileSync(join(folder, 'file'), 'text\n');
    const inner = directoryStorage(folder);
    const readOnly = (path, mode) => {
      if (mode.write) throw Object.assign(new Error('read-only'), { code: 'EROFS' });
      return inner.open(path, mode);
    };
    const path = join(mounted({ ...inner, open: readOnly }), 'file');
    expect(opened(path).inquire().action).toBe('read');
    expect(failure(() => open(path, { status: 'replace' })).cause.code).toBe('EROFS');
    expect(readFileSync(join(folder, 'file'), 'utf8')).toBe('text\n');
  });
});

test.each(['unformatted', 'npy', 'netcdf'])('%s is detected on a storage that reads three bytes at a time', (as) => {
  const stingy = (file) => ({ read: (target, offset) => file.read(target.subarray(0, 3), offset) });
  const path = join(mounted(altered(stingy)), 'a');
  writeArraySync(path, Float64Array.of(1, 2, 3), { as });
  expect(readArraySync(path, { type: real64 }).data).toEqual(Float64Array.of(1, 2, 3));
});
