import { existsSync, readFileSync } from 'node:fs';
import { int32, open, real64 } from 'fortran-io';
import { createNetCDF } from 'fortran-io/netcdf';
import { describe, expect, test } from 'vitest';
import { bytesOf, expectSameBytes, ints, noise, record, records } from '../../support/bytes.js';
import { runScript, startScript } from '../../support/child.js';
import { failure, rejection } from '../../support/failure.js';
import { newPath, opened, written } from '../../support/files.js';
import { SLOW } from '../../support/slow.js';
import { failNextClose, intercept, limitTransfers, smallDisk, systemError } from '../../support/system-calls.js';

const VALUES = noise(Float64Array, 200_000);
const UNITS = [
  ['text', {}, ['(3ES25.16E3)']],
  ['records', { form: 'unformatted' }, []],
  ['swapped records', { form: 'unformatted', convert: 'swap' }, []],
  ['a stream', { access: 'stream' }, []],
  ['direct records', { access: 'direct', recl: VALUES.byteLength }, [{ rec: 1 }]],
];
const WRITES = ['write', 'writeAsync'];

describe.each(UNITS)('%s', (_, options, head) => {
  const writing = (path, method, values) => async () => {
    const unit = opened(path, options);
    await unit[method](...head, values);
    unit.close();
  };

  test.each(WRITES)('%s reports a full disk, however little it had to write', async (method) => {
    const disk = smallDisk(0);
    for (const [room, count] of [
      [0, 1],
      [5, 3],
      [700_000, VALUES.length],
    ]) {
      const path = newPath();
      disk.room = room;
      const error = await rejection(writing(path, method, VALUES.subarray(0, count)));
      expect(error).toMatchObject({ code: 'OS_ERROR', iostat: 28, file: path, cause: { code: 'ENOSPC' } });
    }
    disk.room = Number.POSITIVE_INFINITY;
  });

  test.each([
    ['write', 'read'],
    ['writeAsync', 'readAsync'],
  ])('%s and %s carry on after short transfers and interruptions', async (write, read) => {
    const path = newPath();
    let calls = 0;
    const fitfully = (length) => {
      if (++calls % 3 === 0) throw systemError(calls % 2 ? 'EINTR' : 'EAGAIN');
      return Math.min(length, calls % 5 ? 50_001 : 3);
    };
    limitTransfers('write', fitfully);
    limitTransfers('read', fitfully);
    await writing(path, write, VALUES)();
    const [back] = await opened(path, options)[read](...head, real64.array(VALUES.length));
    expectSameBytes(back, VALUES);
    expect(calls).toBeGreaterThan(100);
  });

  test('a failed close is reported, and the unit is closed', () => {
    const unit = open(newPath(), options);
    unit.write(...head, VALUES);
    failNextClose();
    expect(failure(() => unit.close())).toMatchObject({ code: 'OS_ERROR', cause: { code: 'EIO' } });
    expect(unit.inquire().opened).toBe(false);
  });

  test('a failed read is no end of file', () => {
    const unit = opened(
      newPath(
        'file',
        written(options, (each) => each.write(...head, VALUES)),
      ),
      options,
    );
    limitTransfers('read', (length, at) => {
      if (at > 0) throw systemError('EIO');
      return Math.min(length, 1000);
    });
    expect(failure(() => unit.read(...head, real64.array(VALUES.length))).cause.code).toBe('EIO');
  });

  test.skipIf(!existsSync('/dev/full'))('a device that is really full', async () => {
    expect((await rejection(writing('/dev/full', 'write', VALUES))).code).toBe('OS_ERROR');
  });
});

test.each(WRITES)('%s gives up on a system that never takes a byte', async (method) => {
  let answer = () => 0;
  limitTransfers('write', () => answer());
  const attempt = () => rejection(() => opened(newPath(), { access: 'stream' })[method](VALUES));
  expect((await attempt()).cause.message).toMatch(/none of the bytes/);
  answer = () => {
    throw systemError('EINTR');
  };
  expect((await attempt()).cause.code).toBe('EINTR');
});

test('what a flush could not write is kept, and a later one writes it', () => {
  const disk = smallDisk(2);
  const path = newPath();
  const unit = opened(path);
  unit.write('(A)', 'kept');
  for (let i = 0; i < 2; i++) expect(failure(() => unit.flush()).cause.code).toBe('ENOSPC');
  disk.room = 100;
  unit.close();
  expect(readFileSync(path, 'utf8')).toBe('kept\n');
});

test('a failed close does not hide the failed write before it', () => {
  smallDisk(0);
  const unit = open(newPath());
  unit.write('(A)', 'lost');
  failNextClose();
  expect(failure(() => unit.close()).cause.code).toBe('ENOSPC');
});

test('a failed sync is reported', () => {
  intercept('fsyncSync', () => {
    throw systemError('EIO');
  });
  expect(failure(() => opened(newPath()).sync()).cause.code).toBe('EIO');
});

test('NetCDF reports a full disk and a failed close', () => {
  const file = createNetCDF(newPath(), {
    dimensions: { time: 'unlimited', x: VALUES.length },
    variables: { v: { type: real64, dimensions: ['time', 'x'] } },
  });
  smallDisk(2_000_000);
  file.append({ v: VALUES });
  expect(failure(() => file.append({ v: VALUES })).cause.code).toBe('ENOSPC');
  expect(file.get('v')).toHaveLength(VALUES.length);
  failNextClose();
  expect(failure(() => file.close()).cause.code).toBe('EIO');
});

describe('no half record is left', () => {
  test.each(
    WRITES.flatMap((method) =>
      [{}, { convert: 'big_endian' }, { maxSubrecord: 9999 }].map((layout) => [method, layout]),
    ),
  )('by a %s that fails midway, with %j', async (method, layout) => {
    const path = newPath();
    const unit = opened(path, { form: 'unformatted', ...layout });
    smallDisk(1_000_000);
    unit.write('before');
    await rejection(() => unit[method](VALUES));
    expect(readFileSync(path)).toEqual(record('before', layout));
    unit.write('after');
    unit.close();
    expect(readFileSync(path)).toEqual(records(['before', 'after'], layout));
  });

  test('by a close that cannot write all of the buffer', () => {
    const path = newPath('file', record('old'));
    const unit = open(path, { form: 'unformatted', position: 'append' });
    smallDisk(11 + 12 * 5 + 7);
    for (let i = 0; i < 100; i++) unit.write(int32(i));
    expect(failure(() => unit.close()).cause.code).toBe('ENOSPC');
    expect(readFileSync(path)).toEqual(records(['old', ...[0, 1, 2, 3, 4].map((i) => ints(i))]));
  });
});

describe.skipIf(process.platform === 'win32')('under a real limit on file size', () => {
  const shell = 'ulimit -f 64; main';

  test('the statement fails, and the records before it stay', () => {
    const { stdout, file } = runScript(
      `const unit = io.open('out', { form: 'unformatted' });
      unit.write('first');
      try { unit.write(new Float64Array(100000)); } catch (error) { console.log(error.name, error.cause.code); }`,
      { shell },
    );
    expect(stdout).toBe('FortranIOError EFBIG\n');
    expect(file('out', null)).toEqual(record('first'));
  });

  test('a unit that is never closed fails the process', () => {
    const { status, stderr } = runScript("io.open('out').write('(I9)', new Int32Array(10000));", { shell });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/data was lost at exit: 'out'.*EFBIG/)]);
  });
});

test.each([0, 1, 2, 3])(
  'after SIGKILL the flushed records read back, and a torn one is located (%i)',
  async (extra) => {
    const path = newPath();
    const length = 100_000 + extra;
    const { ended } = startScript(`
    const unit = io.open(${JSON.stringify(path)}, { form: 'unformatted' });
    for (let i = 0; i < ${3 + extra}; i++) unit.write(new Int32Array(${length}).fill(i));
    unit.flush();
    for (let i = 0; i < ${1 + extra}; i++) unit.write({ advance: 'no' }, new Int32Array(${length}));
    process.kill(process.pid, 'SIGKILL');`);
    expect((await ended).signal).toBe('SIGKILL');
    const unit = opened(path, { form: 'unformatted' });
    for (let i = 0; i < 3 + extra; i++) expectSameBytes(unit.read(int32.array())[0], new Int32Array(length).fill(i));
    expect(failure(() => unit.read(int32.array()))).toMatchObject({
      code: 'TRUNCATED_RECORD',
      record: 4 + extra,
      offset: (3 + extra) * (4 * length + 8),
    });
  },
);

test('a writer that is killed at any moment leaves what it had flushed', SLOW, async () => {
  for (const delay of [0, 3, 11, 29]) {
    const path = newPath();
    const { child, ended } = startScript(`
      const unit = io.open(${JSON.stringify(path)}, { form: 'unformatted' });
      for (let i = 1; i < 5000; i++) {
        unit.write(new Int32Array(30011).fill(i));
        unit.flush();
        io.print('(I0)', i);
      }`);
    child.stdout.once('data', () => setTimeout(() => child.kill('SIGKILL'), delay));
    const flushed = Number((await ended).stdout.trimEnd().split('\n').at(-1));
    const unit = opened(path, { form: 'unformatted' });
    let count = 0;
    const error = failure(() => {
      for (;;) {
        const [values] = unit.read(int32.array());
        expect(bytesOf(values).equals(bytesOf(new Int32Array(30011).fill(++count)))).toBe(true);
      }
    });
    expect(count).toBeGreaterThanOrEqual(flushed);
    const end = count * (4 * 30011 + 8);
    const isTorn = unit.inquire().size > end;
    expect(error).toMatchObject(isTorn ? { code: 'TRUNCATED_RECORD', offset: end } : { code: 'END_OF_FILE' });
  }
});
