import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FortranIOError, int8, int16, int32, real64 } from 'fortran-io';
import { openNetCDF } from 'fortran-io/netcdf';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { MemoryFile } from '../../../src/storage/memory-file.ts';
import { hex, noise } from '../../support/bytes.js';
import { newProject, runScript } from '../../support/child.js';
import { workplace } from '../../support/cli.js';
import { codeOf, failure } from '../../support/failure.js';
import { newPath } from '../../support/files.js';
import { created, netcdfBytes, reopened } from '../../support/netcdf.js';
import { SLOW } from '../../support/slow.js';

const RUN = {
  dimensions: { time: 'unlimited', x: 3 },
  attributes: { title: 'run' },
  variables: {
    x: { type: int32, dimensions: ['x'] },
    t: { type: real64, dimensions: ['time', 'x'], attributes: { scale: 0.5 } },
    step: { type: int16, dimensions: ['time'] },
  },
};
const RECORD_SIZE = 28;
const recordOf = (step) => ({ t: [step, step, step], step });

function runOf(records, format = 'cdf2') {
  return netcdfBytes({ ...RUN, format }, (file) => {
    for (let step = 0; step < records; step++) file.append(recordOf(step));
  });
}

function patched(bytes, offset, text) {
  const copy = Buffer.from(bytes);
  hex(text).copy(copy, offset);
  return copy;
}

/** What `fortran-io repair` reports and writes. It leaves its input as it was. */
function repaired(bytes) {
  const { ok, file } = workplace({ 'in.nc': bytes });
  const report = JSON.parse(ok('repair', 'in.nc', 'out.nc', '--json'));
  expect(file('in.nc')).toEqual(bytes);
  return { report, bytes: file('out.nc') };
}

describe('a writer that stops', () => {
  test('after any of its writes has left a valid file, with every record that it finished', () => {
    const file = created(new Uint8Array(0), RUN);
    const { write } = MemoryFile.prototype;
    const states = [];
    const spy = vi.spyOn(MemoryFile.prototype, 'write').mockImplementation(function (...args) {
      write.apply(this, args);
      states.push(this.contents().slice());
    });
    onTestFinished(() => spy.mockRestore());
    for (const step of [0, 1]) file.append(recordOf(step));
    file.put('step', [2, 3], { start: [2] });
    for (const step of [2, 3]) file.put('t', recordOf(step).t, { start: [step, 0] });
    const counts = states.map((bytes) => {
      const reader = openNetCDF(bytes);
      const steps = Array.from({ length: reader.records }, (_, step) => step);
      expect([[...reader.get('step')], [...reader.get('t')]]).toEqual([
        steps,
        steps.flatMap((step) => recordOf(step).t),
      ]);
      return reader.records;
    });
    expect([...new Set(counts)]).toEqual([0, 1, 2, 3, 4]);
  });

  test.each([...noise(Uint8Array, 8)])(
    'by SIGKILL can be followed until then, and carried on (%i)',
    SLOW,
    async (random) => {
      const cwd = newProject();
      const source = `
      import { writeSync } from 'node:fs';
      import { createNetCDF } from 'fortran-io/netcdf';
      const variables = { field: { type: 'int32', dimensions: ['time', 'x'] }, step: { type: 'int16', dimensions: ['time'] } };
      const file = createNetCDF('run.nc', { dimensions: { time: 'unlimited', x: 70000 }, variables });
      const field = new Int32Array(70000);
      for (let step = 1; step < 2000; step++) {
        file.append({ field: field.fill(step), step });
        writeSync(1, '.');
      }
      setInterval(() => {}, 1000);`;
      writeFileSync(join(cwd, 'main.mjs'), source);
      const child = spawn(process.execPath, ['main.mjs'], { cwd, stdio: ['ignore', 'pipe', 'inherit'] });
      onTestFinished(() => child.kill('SIGKILL'));
      const closed = once(child, 'close');
      const path = join(cwd, 'run.nc');
      const isWhole = (file, record) =>
        file.get('field', { start: [record, 0], count: [1, 70_000] }).every((value) => value === record + 1);
      let finished = 0;
      let follower;
      for await (const dots of child.stdout) {
        finished += dots.length;
        follower ??= reopened(path);
        follower.sync();
        expect(follower.records).toBeGreaterThanOrEqual(finished);
        expect(isWhole(follower, follower.records - 1)).toBe(true);
        if (finished > random % 32) child.kill('SIGKILL');
      }
      expect((await closed)[1]).toBe('SIGKILL');
      const file = reopened(path, { action: 'readwrite' });
      expect([finished, finished + 1]).toContain(file.records);
      file.append({ field: new Int32Array(70_000).fill(file.records + 1), step: file.records + 1 });
      expect([...file.get('step')].filter((step, record) => step !== record + 1 || !isWhole(file, record))).toEqual([]);
    },
  );

  test('without closing has its file completed at exit, and both entry points share their settings', () => {
    const { stdout, file } = runScript(`
      io.configure({ backend: 'ts' });
      const { createNetCDF } = await import('fortran-io/netcdf');
      createNetCDF('a.nc', { variables: { v: { type: io.int8 } } });
      console.log(io.backend().name);`);
    expect([stdout, ...openNetCDF(file('a.nc', null)).get('v')]).toEqual(['ts\n', -127]);
  });
});

test('a reader keeps its count until it syncs, or asks for a later record', () => {
  const path = newPath();
  const writer = created(path, RUN);
  const reader = reopened(path);
  writer.append(recordOf(5));
  expect([reader.records, reader.get('step').length]).toEqual([0, 0]);
  reader.sync();
  expect(reader.variables.t.shape).toEqual([1, 3]);
  writer.append(recordOf(6));
  expect([...reader.get('step', { start: [1], count: [1] })]).toEqual([6]);
});

describe.each([
  ['cdf1', 4],
  ['cdf2', 4],
  ['cdf5', 8],
])('%s', (format, countSize) => {
  test('an unknown record count comes from the size', () => {
    const file = openNetCDF(patched(runOf(4, format), 4, 'ff'.repeat(countSize)).subarray(0, -5));
    expect([...file.get('step')]).toEqual([0, 1, 2]);
  });

  test('repair recovers the whole records of a file that was never closed', () => {
    const good = runOf(3, format);
    const crashed = patched(runOf(4, format), 4, '00'.repeat(countSize)).subarray(0, good.length + 9);
    const path = newPath('a.nc', crashed);
    expect(failure(() => openNetCDF(path, { action: 'write' })).message).toMatch(/holds 3.*repair/);
    expect(repaired(crashed)).toEqual({ report: { stated: 0, records: 3, droppedBytes: 9 }, bytes: good });
  });

  test('a cut or a changed byte anywhere gives values or a FortranIOError', SLOW, () => {
    const good = runOf(2, format);
    const outcome = (bytes) => {
      try {
        const file = openNetCDF(bytes);
        for (const name of Object.keys(file.variables)) file.get(name);
        return 'read';
      } catch (error) {
        if (error instanceof FortranIOError) return error.code;
        throw error;
      }
    };
    const offsets = [...good.keys()];
    expect(new Set(offsets.slice(4, -2).map((end) => outcome(good.subarray(0, end))))).toEqual(
      new Set(['TRUNCATED_RECORD']),
    );
    const outcomes = offsets.flatMap((at) => ['00', '01', '7f', 'ff'].map((byte) => outcome(patched(good, at, byte))));
    expect(new Set(outcomes)).toEqual(new Set(['read', 'UNKNOWN_LAYOUT', 'BAD_HEADER', 'TRUNCATED_RECORD']));
  });
});

test('a file cut short gives the records that it has, and repair lowers its count', () => {
  const cut = runOf(3).subarray(0, -RECORD_SIZE);
  const path = newPath('a.nc', cut);
  expect(failure(() => reopened(path).get('t'))).toMatchObject({ code: 'TRUNCATED_RECORD', file: path });
  expect([...reopened(path).get('step', { count: [2] })]).toEqual([0, 1]);
  expect(codeOf(() => openNetCDF(path, { action: 'readwrite' }))).toBe('TRUNCATED_RECORD');
  const { report, bytes } = repaired(cut);
  expect(report).toEqual({ stated: 3, records: 2, droppedBytes: 0 });
  expect(openNetCDF(bytes).records).toBe(2);
});

test('repair does not take final padding for records', () => {
  const definition = { dimensions: { time: 'unlimited' }, variables: { b: { type: int8, dimensions: ['time'] } } };
  const bytes = Buffer.concat([netcdfBytes(definition, (file) => file.put('b', [1, 2, 3, 4, 5])), Buffer.alloc(3)]);
  expect(repaired(bytes)).toEqual({ report: { stated: 5, records: 5, droppedBytes: 0 }, bytes });
});

test.each([
  ['dimensions', 12],
  ['bytes in a name', 16],
  ['values in an attribute', 64],
])('a header that claims 2 ** 31 %s is refused unread, however large the file', (_, offset) => {
  const path = newPath('a.nc', patched(runOf(0), offset, '7fffffff'));
  truncateSync(path, 2 ** 33);
  expect(failure(() => openNetCDF(path))).toMatchObject({ code: 'BAD_HEADER', file: path, offset });
});

test.each([
  ['\x89HDF\r\n\x1a\n', /NetCDF-4.*nccopy -k cdf5/],
  ['netcdf run {\n}\n', /text/],
  ['', /empty/],
])('%j is refused by name', (content, message) => {
  const error = failure(() => openNetCDF(Buffer.from(content, 'latin1')));
  expect(error).toMatchObject({ code: 'UNKNOWN_LAYOUT', message: expect.stringMatching(message) });
});
