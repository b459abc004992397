import { existsSync, readFileSync } from 'node:fs';
import { format, int32, open, readArray, real32, real64, rows } from 'fortran-io';
import { describe, expect, test } from 'vitest';
import { bytesOf, expectSameBytes, noise, record } from '../../support/bytes.js';
import { runNode, runScript } from '../../support/child.js';
import { codeOf } from '../../support/failure.js';
import { newPath, opened, written } from '../../support/files.js';
import { SLOW } from '../../support/slow.js';
import { intercept } from '../../support/system-calls.js';
import { TWINS } from '../../support/twins.js';

const COUNT = 3_000_000;
const LOST = /detached|resized|shrunk/;
const FORMS = [
  ['text', {}, ['(5ES16.8)']],
  ['records', { form: 'unformatted' }, []],
  ['swapped records', { form: 'unformatted', convert: 'swap' }, []],
];

const resizable = (count) => new ArrayBuffer(4 * count, { maxByteLength: 8 * count });

describe.each([
  ['detached', (n) => new Float32Array(n), ({ buffer }) => structuredClone(buffer, { transfer: [buffer] })],
  ['shrunk from under it', (n) => new Float32Array(resizable(n), 0, n), ({ buffer }) => buffer.resize(8)],
])('an array that is %s', (_, make, spoil) => {
  test.each(FORMS)('beforehand does not pass for an empty one, in %s', async (_, options, head) => {
    const values = make(100);
    const [tagged, table] = [real32(values), rows({ values })];
    spoil(values);
    const unit = opened(
      newPath(
        'file',
        written(options, (each) => each.write(...head, new Float32Array(100))),
      ),
      options,
    );
    for (const item of [values, tagged, table, [values]]) {
      expect(() => unit.write(...head, item)).toThrow(LOST);
      await expect(unit.writeAsync(...head, item)).rejects.toThrow(LOST);
    }
    for (const target of [values, table]) expect(() => unit.read(...head, target)).toThrow(LOST);
    expect(() => real64(values)).toThrow(LOST);
    expect(unit.read(...head, real32.array(100))[0]).toHaveLength(100);
  });

  test.each(FORMS)('during writeAsync fails it, and leaves nothing, in %s', async (_, options, head) => {
    const [path, values] = [newPath(), make(COUNT)];
    const unit = opened(path, options);
    intercept('write', (real, args) => {
      expect(args[1].buffer).not.toBe(values.buffer);
      real(...args);
      if (values.length > 0) spoil(values);
    });
    await expect(unit.writeAsync(...head, values)).rejects.toThrow(LOST);
    unit.close();
    expect(readFileSync(path)).toHaveLength(0);
  });

  test.each(FORMS)(
    'during readAsync fails it, and was never in the hands of the system, in %s',
    SLOW,
    async (_, options, head) => {
      const values = make(COUNT);
      const unit = opened(
        newPath(
          'file',
          written(options, (each) => each.write(...head, values)),
        ),
        options,
      );
      intercept('read', (real, args) => {
        expect(args[1].buffer).not.toBe(values.buffer);
        real(...args);
        if (args[4] > 100_000 && values.length > 0) spoil(values);
      });
      await expect(unit.readAsync(...head, values)).rejects.toThrow(LOST);
    },
  );

  test('while its statement waits its turn fails it', async () => {
    const values = make(100);
    const pending = opened(newPath()).writeAsync('*', values);
    spoil(values);
    await expect(pending).rejects.toThrow(LOST);
  });

  test.each(TWINS)('by onProgress fails a dump, $name', async ({ write }) => {
    for (const as of ['text', 'unformatted', 'netcdf']) {
      const [path, values] = [newPath('file', 'old'), make(COUNT)];
      await expect(write(path, values, { as, onProgress: () => spoil(values) })).rejects.toThrow(LOST);
      expect(readFileSync(path, 'utf8')).toBe('old');
    }
  });

  test('under a unit that is open on it is an error, and no end of file', async () => {
    const values = make(100);
    const bytes = new Uint8Array(values.buffer, 0, 400);
    const unit = open(bytes, { access: 'stream' });
    const loading = readArray(bytes, { as: 'stream', type: int32 });
    spoil(values);
    expect(() => unit.read(int32)).toThrow(LOST);
    await expect(loading).rejects.toThrow(LOST);
  });
});

test('an array that follows its buffer may be resized between statements, and not within one', async () => {
  const values = new Float32Array(resizable(2));
  values.buffer.resize(12);
  expect(format('(*(F3.0))', values)).toBe(' 0. 0. 0.');
  const pending = opened(newPath()).writeAsync('*', values);
  values.buffer.resize(4);
  await expect(pending).rejects.toThrow(LOST);
});

test.each([1, 2, 3, 5])('bytes that are unaligned by %i, and shared memory', async (shift) => {
  const expected = noise(Float64Array, 100_000);
  const file = record(bytesOf(expected, 'big_endian'), { convert: 'big_endian' });
  const bytes = new Uint8Array(new SharedArrayBuffer(file.length + shift), shift);
  bytes.set(file);
  const values = new Float64Array(new SharedArrayBuffer(expected.byteLength + 8 * shift), 8 * shift);
  await open(bytes, { form: 'unformatted' }).readAsync(values);
  expectSameBytes(values, expected);
  const shifted = written({ access: 'stream', convert: 'big_endian' }, (unit) =>
    unit.write(new Uint8Array(shift), values),
  );
  expectSameBytes(shifted.subarray(shift), file.subarray(4, -4));
});

test.each(FORMS)(
  'close is refused during an asynchronous transfer, which then ends well, in %s',
  async (_, options, head) => {
    const values = noise(Float32Array, 1_000_000);
    const unit = opened(newPath(), options);
    const closing = (real, args) => {
      expect(codeOf(() => unit.close({ status: 'delete' }))).toBe('UNIT_BUSY');
      real(...args);
    };
    const spies = [intercept('write', closing), intercept('read', closing)];
    await unit.writeAsync(...head, values);
    unit.rewind();
    expectSameBytes((await unit.readAsync(...head, real32.array(values.length)))[0], values);
    for (const spy of spies) expect(spy).toHaveBeenCalled();
  },
);

test('worker threads transfer at once, and may be ended in the middle', SLOW, () => {
  const { status, stdout, stderr } = runScript(`
    import assert from 'node:assert';
    import { once } from 'node:events';
    import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';

    async function transfer(id) {
      const values = Float64Array.from({ length: 200000 }, (_, i) => Math.sin(i + id));
      await io.writeArray(id + '.txt', values);
      assert.deepStrictEqual(io.readArraySync(id + '.txt').data, values);
      const unit = io.open(id + '.dat', { access: 'direct', recl: 8, unit: 10 });
      for (let rec = 1; rec <= 2000; rec++) unit.write({ rec }, io.real64(values[rec]));
      for (let rec = 2000; rec >= 1; rec--) assert.equal(unit.read({ rec }, io.real64)[0], values[rec]);
      unit.close();
    }

    if (isMainThread) {
      const start = (id, rounds) => new Worker(new URL(import.meta.url), { workerData: { id, rounds } });
      const finishing = [1, 2, 3].map((id) => once(start(id, 2), 'exit'));
      const ended = [4, 5, 6].map(async (id) => {
        const worker = start(id, 1000);
        await once(worker, 'message');
        await new Promise((resolve) => setTimeout(resolve, 7 * id));
        return worker.terminate();
      });
      await transfer(0);
      console.log(String(await Promise.all([...finishing, ...ended])));
      await transfer(0);
    } else {
      for (let i = 0; i < workerData.rounds; i++) {
        await transfer(workerData.id);
        parentPort.postMessage(i);
      }
      io.open(workerData.id + '.open').write('(A)', 'flushed as the worker ends');
    }
    if (isMainThread) console.log(io.open('2.open').read('(A)')[0]);`);
  expect({ status, stdout, stderr }).toEqual({
    status: 0,
    stdout: '0,0,0,1,1,1\nflushed as the worker ends\n',
    stderr: '',
  });
});

test.runIf(existsSync('/proc/self/fd'))(
  '100,000 opens and closes leak no descriptor, mapping or memory',
  { ...SLOW, timeout: 600_000 },
  () => {
    const { cwd } = runScript('');
    const source = `
    import fs from 'node:fs';
    import * as io from 'fortran-io';
    fs.writeFileSync('data.bin', new Uint8Array(1 << 16));
    fs.writeFileSync('text', 'a line\\n');
    io.mount('/memory', io.memoryStorage({ limit: 0 }));
    const mappings = () => fs.readFileSync('/proc/self/maps', 'utf8').split('data.bin').length - 1;
    const refused = (task) => { try { task(); } catch { return; } throw new Error('it opened'); };
    let mapped = 0;
    const uses = [
      (i) => {
        const unit = io.open('data.bin', { access: 'direct', recl: 8, action: 'read' });
        for (let rec = 1; rec <= 18; rec++) unit.read({ rec }, io.real64);
        if (i === 0) mapped = mappings();
        unit.close();
      },
      () => { const unit = io.open('text'); unit.read('(A)'); unit.close(); },
      () => { const unit = io.open('records', { form: 'unformatted' }); unit.close(); refused(() => io.open('none', { status: 'old' })); },
      () => refused(() => io.readArraySync('text', { type: io.real32 })),
      (i) => {
        const unit = io.open('/memory/' + i, { access: 'stream' });
        if (i % 100 === 4) { unit.write('spills'); unit.flush(); }
        unit.close({ status: 'delete' });
      },
    ];
    const after = (count) => {
      for (let i = 0; i < count; i++) uses[i % uses.length](i);
      return new Promise((resolve) => { gc(); setTimeout(() => {
        gc();
        const { heapUsed, external, rss } = process.memoryUsage();
        resolve({ descriptors: fs.readdirSync('/proc/self/fd').length, mappings: mappings(), held: heapUsed + external, rss });
      }, 50); });
    };
    console.log(JSON.stringify([await after(20000), await after(100000), mapped]));`;
    const { stdout, stderr } = runNode(['--expose-gc', '--input-type=module', '-e', source], { cwd, timeout: 590_000 });
    expect(stderr).toBe('');
    const [before, after, mapped] = JSON.parse(stdout);
    expect(mapped).toBe(process.env.FORTRAN_IO_BACKEND === 'native' ? 1 : 0);
    expect(after).toMatchObject({ descriptors: before.descriptors, mappings: 0 });
    // Ten bytes kept for each open would fail this.
    expect(after.held - before.held).toBeLessThan(1e6);
    expect(after.rss - before.rss).toBeLessThan(50e6);
  },
);
