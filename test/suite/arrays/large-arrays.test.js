import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { int32, readArray, real32, real64, writeArray } from 'fortran-io';
import { describe, expect, test } from 'vitest';
import { bytesOf, expectSameBytes, noise, records } from '../../support/bytes.js';
import { turnsDuring } from '../../support/event-loop.js';
import { newPath } from '../../support/files.js';
import { SLOW } from '../../support/slow.js';
import { TWINS } from '../../support/twins.js';

const FORMS = ['text', 'unformatted', 'stream'];
const FIELD = noise(Float32Array, 300_001);
/** Large enough to take several steps in each form. */
const heavy = (as) => (as === 'text' ? FIELD : new Float32Array(10_000_000).fill(1.5));

describe.each(TWINS)('$name', ({ write, read }) => {
  test.each([undefined, '(5ES16.8)', '(*(ES16.8))', '(3(1X,ES15.8)/2E17.9)', '*'])(
    'megabytes under %s come back',
    async (fmt) => {
      const path = newPath('a.txt');
      await write(path, FIELD, { fmt });
      expectSameBytes((await read(path, { type: real32 })).data, FIELD);
      expectSameBytes((await read(path, { type: real32, fmt, shape: [FIELD.length] })).data, FIELD);
    },
  );

  test('one huge line of uneven values, with no line end', async () => {
    const values = noise(Float64Array, 200_000);
    expectSameBytes((await read(newPath('a', values.join(',')), { type: real64 })).data, values);
  });

  // With lines of 5 bytes, one of the five shifts puts a CR last in a buffer of any size.
  test.each([0, 1, 2, 3, 4])('CRLF across a buffer edge, shifted by %i', SLOW, async (shift) => {
    const path = newPath('a', `123${' '.repeat(shift)}\r\n${'123\r\n'.repeat(499_999)}`);
    for (const fmt of ['*', '(I8)']) {
      expectSameBytes((await read(path, { type: int32, fmt })).data, new Int32Array(500_000).fill(123));
    }
  });

  test('many swapped rows, whose markers and values straddle buffers', SLOW, async () => {
    const values = noise(Float64Array, 7 * 40_000);
    const rows = Array.from({ length: 40_000 }, (_, i) => bytesOf(values.subarray(7 * i, 7 * i + 7), 'big_endian'));
    const { data, shape } = await read(newPath('a', records(rows, { convert: 'big_endian', maxSubrecord: 45 })), {
      type: real64,
    });
    expect(shape).toEqual([7, 40_000]);
    expectSameBytes(data, values);
  });

  test.each(FORMS)('progress on %s rises in steps to its total', SLOW, async (as) => {
    const path = newPath();
    for (const run of [
      (options) => write(path, heavy(as), options),
      (options) => read(path, { ...options, type: real32 }),
    ]) {
      const reports = [];
      await run({ as, onProgress: (report) => reports.push(report) });
      const done = reports.map((report) => report.done);
      expect(done.length).toBeGreaterThan(1);
      expect(done).toEqual(done.toSorted((a, b) => a - b));
      expect(new Set(reports.map(({ total }) => total))).toEqual(new Set([done.at(-1)]));
    }
  });

  test.each(FORMS)('an abort of %s stops at once, and keeps the old file', SLOW, async (as) => {
    const reason = new Error('enough');
    async function expectAbort(run) {
      const controller = new AbortController();
      const reports = [];
      const onProgress = (report) => {
        reports.push(report);
        controller.abort(reason);
      };
      await expect(run({ as, signal: controller.signal, onProgress })).rejects.toBe(reason);
      expect(reports).toHaveLength(1);
    }
    const path = newPath('a', 'old');
    await expectAbort((options) => write(path, heavy(as), options));
    expect([readdirSync(dirname(path)), readFileSync(path, 'utf8')]).toEqual([['a'], 'old']);
    await write(path, heavy(as), { as });
    await expectAbort((options) => read(path, { ...options, type: real32 }));
  });

  test('a signal that is already aborted makes no file', async () => {
    const path = newPath();
    await expect(write(path, FIELD, { signal: AbortSignal.abort() })).rejects.toMatchObject({ name: 'AbortError' });
    expect(readdirSync(dirname(path))).toEqual([]);
  });

  test('a late failure keeps the old file, which is all that shows meanwhile', async () => {
    const path = newPath('a', 'old');
    const seen = new Set();
    const onProgress = () => seen.add(readFileSync(path, 'utf8'));
    await expect(write(path, FIELD, { fmt: '(300000ES16.8,L1)', onProgress })).rejects.toMatchObject({
      code: 'TYPE_MISMATCH',
      file: path,
    });
    onProgress();
    expect([readdirSync(dirname(path)), [...seen]]).toEqual([['a'], ['old']]);
  });

  test.skipIf(process.platform === 'win32').each(['old', undefined])(
    'a symbolic link to %s content stays a link',
    async (content) => {
      const target = newPath('target', content);
      const link = join(dirname(target), 'link');
      symlinkSync('target', link);
      await write(link, Int8Array.of(65), { as: 'stream' });
      expect([lstatSync(link).isSymbolicLink(), readFileSync(target, 'utf8')]).toEqual([true, 'A']);
    },
  );

  test.skipIf(process.platform === 'win32')("the old file's permissions stay", async () => {
    const path = newPath('a', 'old');
    chmodSync(path, 0o640);
    await write(path, Int8Array.of(1));
    expect(statSync(path).mode & 0o777).toBe(0o640);
  });
});

test.each(FORMS)('the promise forms let the event loop turn on %s', SLOW, async (as) => {
  const path = newPath();
  expect(await turnsDuring(() => writeArray(path, heavy(as), { as }))).toBeGreaterThan(1);
  expect(await turnsDuring(() => readArray(path, { as, type: real32 }))).toBeGreaterThan(1);
});
