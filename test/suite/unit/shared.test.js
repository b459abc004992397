import fs, { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { character, int32, open } from 'fortran-io';
import { describe, expect, test } from 'vitest';
import { bytesOf, ints } from '../../support/bytes.js';
import { ROOT, startNode, startScript } from '../../support/child.js';
import { codeOf } from '../../support/failure.js';
import { newPath, opened } from '../../support/files.js';
import { SLOW } from '../../support/slow.js';
import { intercept } from '../../support/system-calls.js';

const RANKS = [0, 1, 2, 3];
const RECORDS = 4000;
const numbers = Array.from({ length: RECORDS }, (_, i) => i + 1);
const text = (end) => Buffer.from(numbers.map((n) => `${n}`.padStart(7) + end).join(''));
const binary = ints(...numbers.flatMap((n) => [n, -n]));

test.each([
  [{ access: 'direct', recl: 8 }, '{ rec: n }, io.int32([n, -n])', binary],
  [{ access: 'direct', recl: 8, form: 'formatted' }, "{ rec: n, fmt: '(I7)' }, n", text(' ')],
  [{ access: 'stream' }, '{ pos: 8 * n - 7 }, io.int32([n, -n])', binary],
  [{ access: 'stream', form: 'formatted' }, "{ pos: 8 * n - 7, fmt: '(I7)' }, n", text('\n')],
])('four processes write interleaved records of %j', SLOW, async (options, statement, expected) => {
  const path = newPath();
  const writers = RANKS.map((rank) =>
    startScript(`
      const unit = io.open(${JSON.stringify(path)}, ${JSON.stringify({ ...options, shared: true })});
      io.print('(A)', 'ready');
      io.getUnit(5).read('*');
      const mine = Array.from({ length: ${RECORDS / 4} }, (_, i) => 4 * i + ${rank} + 1);
      for (const n of ${rank % 2} ? mine.reverse() : mine) unit.write(${statement});
      unit.close();`),
  );
  await Promise.all(writers.map(({ child }) => new Promise((resolve) => child.stdout.once('data', resolve))));
  for (const { child } of writers) child.stdin.end('go\n');
  for (const { ended } of writers) expect(await ended).toMatchObject({ status: 0, stderr: '' });
  expect(readFileSync(path).equals(expected)).toBe(true);
});

test.each([
  [{ access: 'direct', recl: 4 }, [{ rec: 2 }], [{ rec: 5 }]],
  [{ access: 'stream' }, [{ pos: 5 }], [{ pos: 17 }]],
  [{ access: 'stream', form: 'formatted' }, [{ pos: 5, fmt: '(A3)' }], [{ pos: 17, fmt: '(A3)' }]],
])('%j makes positional writes of its own bytes, fsync, and no other change', (options, first, second) => {
  const path = newPath('file', 'x'.repeat(40));
  const names = ['openSync', 'writeSync', 'ftruncateSync', 'fsyncSync', 'fdatasyncSync'];
  const [opens, writes, truncations, syncs, dataSyncs] = names.map((name) => intercept(name).mock.calls);
  const unit = open(path, { ...options, shared: true });
  unit.read(...first, character(1));
  unit.write(...second, 'abcd');
  expect(writes).toHaveLength(1);
  unit.write(...first, 'efgh');
  unit.sync();
  expect(syncs).toHaveLength(1);
  unit.close();
  expect(opens[0][1] & (fs.constants.O_APPEND | fs.constants.O_TRUNC)).toBe(0);
  expect(writes.map(([, , , length, at]) => [length, at])).toEqual([
    [4, 16],
    [4, 4],
  ]);
  expect([truncations.length, syncs.length, dataSyncs.length]).toEqual([0, 2, 0]);
});

test('every direct read is a system call, and none comes from a mapping', () => {
  const unit = opened(newPath('file', Buffer.alloc(1 << 16)), { access: 'direct', recl: 4, shared: true });
  const reads = intercept('readSync');
  for (let i = 0; i < 100; i++) unit.read({ rec: 1 }, int32);
  expect(reads).toHaveBeenCalledTimes(100);
});

describe('nothing that was read or measured is trusted', () => {
  test.each(['read', 'readAsync'])('by %s of an unformatted stream', async (read) => {
    const path = newPath('file', ints(1, 2));
    const unit = opened(path, { access: 'stream', shared: true });
    expect(await unit[read](int32)).toEqual([1]);
    writeFileSync(path, ints(4, 5, 6));
    expect(await unit[read](int32.array())).toEqual([Int32Array.of(5, 6)]);
    writeFileSync(path, ints(7, 8, 9, 10));
    expect(await unit[read]({ pos: 9 }, int32, int32)).toEqual([9, 10]);
    expect(unit.inquire()).toMatchObject({ size: 16, shared: true });
  });

  test('by a formatted stream, even within a line', () => {
    const path = newPath('file', 'ab\ncd\nef\n');
    const unit = opened(path, { access: 'stream', form: 'formatted', shared: true });
    expect(unit.read({ fmt: '(A1)', advance: 'no' }, character())).toEqual(['a']);
    writeFileSync(path, 'AB\nCD\nEF\n');
    expect(unit.read('(A/A)', character(), character())).toEqual(['B', 'CD']);
    writeFileSync(path, 'AB\nCD\n3\n4\n');
    unit.seekRecord(4);
    expect(unit.read('(A)')).toEqual(['4']);
  });

  test('by direct access', () => {
    const path = newPath('file', ints(1));
    const unit = opened(path, { access: 'direct', recl: 4, shared: true });
    expect(codeOf(() => unit.read({ rec: 2 }, int32))).toBe('NO_SUCH_RECORD');
    writeFileSync(path, ints(3, 4));
    expect([unit.read({ rec: 2 }, int32), unit.countRecords()]).toEqual([[4], 2]);
  });
});

test("what would harm others' bytes is refused", () => {
  const path = newPath('file', 'theirs');
  for (const options of [{}, { access: 'stream', status: 'replace' }, { access: 'stream', position: 'append' }]) {
    expect(codeOf(() => open(path, { ...options, shared: true }))).toBe('OPTION_CONFLICT');
  }
  expect(codeOf(() => opened(path, { access: 'stream', shared: true }).endfile())).toBe('OPTION_CONFLICT');
  expect(() => open(path, { access: 'stream', shared: 'no' })).toThrow(TypeError);
  expect(readFileSync(path, 'utf8')).toBe('theirs');
});

test.each([
  ['OMPI_COMM_WORLD_RANK', 'OMPI_COMM_WORLD_SIZE'],
  ['PMI_RANK', 'PMI_SIZE'],
  ['SLURM_PROCID', 'SLURM_NTASKS'],
])('the example takes its rank from %s', SLOW, async (rankName, sizeName) => {
  const path = newPath();
  const ranks = RANKS.map((rank) =>
    startNode([join(ROOT, 'examples/ranks.js'), path], { env: { [rankName]: `${rank}`, [sizeName]: '4' } }),
  );
  for (const [rank, { ended }] of ranks.entries())
    expect((await ended).stdout).toBe(`rank ${rank} of 4 wrote 25 rows\n`);
  expect(readFileSync(path).equals(bytesOf(Float64Array.from({ length: 100_000 }, (_, i) => i)))).toBe(true);
});

test('a line that is left open in a shared stream gets no line end', () => {
  const path = newPath('file', '.'.repeat(10));
  const unit = open(path, { access: 'stream', form: 'formatted', shared: true });
  unit.write({ fmt: '(A)', pos: 5, advance: 'no' }, 'abcd');
  unit.close();
  expect(readFileSync(path, 'utf8')).toBe('....abcd..');
});
