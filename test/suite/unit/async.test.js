import { readFileSync } from 'node:fs';
import { character, complex, derived, int32, logical, open, real32, real64 } from 'fortran-io';
import { describe, expect, test } from 'vitest';
import { expectSameBytes, noise } from '../../support/bytes.js';
import { turnsDuring } from '../../support/event-loop.js';
import { codeOf } from '../../support/failure.js';
import { newPath, opened, unitOn, written } from '../../support/files.js';
import { SLOW } from '../../support/slow.js';

test('statements run in order, and a failure spares those after it', async () => {
  const unit = opened(null);
  const writes = [
    unit.writeAsync('(9I2)', new Int32Array(200_000), 'x'),
    unit.writeAsync('*', 1),
    unit.writeAsync('*', 2),
  ];
  expect(codeOf(() => unit.write('*', 3))).toBe('UNIT_BUSY');
  expect(await Promise.allSettled(writes)).toMatchObject([
    { reason: { code: 'TYPE_MISMATCH' } },
    { status: 'fulfilled' },
    { status: 'fulfilled' },
  ]);
  unit.rewind();
  const reads = await Promise.allSettled([1, 2, 3].map(() => unit.readAsync('*', int32)));
  expect(reads).toMatchObject([{ value: [1] }, { value: [2] }, { reason: { code: 'END_OF_FILE' } }]);
});

test('wrong arguments and closed units reject', async () => {
  const unit = opened(null);
  await expect(unit.readAsync('*', 5)).rejects.toThrow(TypeError);
  unit.close();
  await expect(unit.writeAsync('*', 1)).rejects.toMatchObject({ code: 'UNIT_CLOSED' });
});

test.each([
  [{}, ['(I12/(7ES25.16E3))']],
  [{}, ['*']],
  [{ form: 'unformatted' }, []],
  [{ form: 'unformatted', convert: 'swap', maxSubrecord: 100_003 }, []],
  [{ access: 'stream', convert: 'swap' }, [{ pos: 4 }]],
  [{ access: 'direct', recl: 5_000_000 }, [{ rec: 2 }]],
])('a large array with %j %j goes as it does synchronously', SLOW, async (options, head) => {
  const values = noise(Float64Array, 500_001);
  const path = newPath();
  const output = open(path, options);
  await output.writeAsync(...head, int32(7), values);
  output.close();
  expectSameBytes(
    readFileSync(path),
    written(options, (unit) => unit.write(...head, int32(7), values)),
  );
  const [first, data] = await opened(path, options).readAsync(...head, int32, real64.array(values.length));
  expect(first).toBe(7);
  expectSameBytes(data, values);
});

describe.each([
  ['a text file', () => newPath(), {}, ['(9I2)']],
  ['text in memory', () => new Uint8Array(0), {}, ['(9I2)']],
  ['a binary file', () => newPath(), { form: 'unformatted' }, []],
  ['a direct file', () => newPath(), { access: 'direct', recl: 12e6 }, [{ rec: 1 }]],
])('on %s', (_, file, options, head) => {
  test('the event loop turns during a large transfer', async () => {
    const values = new Int32Array(3e6);
    const unit = opened(file(), options);
    expect(await turnsDuring(() => unit.writeAsync(...head, values))).toBeGreaterThan(0);
    unit.seekRecord(1);
    expect(await turnsDuring(() => unit.readAsync(...head, values))).toBeGreaterThan(0);
  });
});

test('many small values survive the refills of a large asynchronous read', SLOW, async () => {
  const count = 60_000;
  const unit = unitOn('"a\nb c" (1.5,\r\n2) 2*T\r\n'.repeat(count));
  const [list] = await unit.readAsync(
    '*',
    derived({ s: character(), z: complex(real32), ok: logical.array(2) }).array(),
  );
  expect(list).toHaveLength(count);
  expect(new Set(list.map((value) => JSON.stringify(value)))).toEqual(
    new Set(['{"s":"ab c","z":{"re":1.5,"im":2},"ok":[true,true]}']),
  );
});
