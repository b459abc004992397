// A file on which a WRITE has failed must end up as it would have without that WRITE.
import { readFileSync } from 'node:fs';
import { character, int32, open } from 'fortran-io';
import { describe, expect, test } from 'vitest';
import { failure, rejection } from '../../support/failure.js';
import { newPath } from '../../support/files.js';
import { configured } from '../../support/settings.js';
import { intercept, limitTransfers, smallDisk, systemError } from '../../support/system-calls.js';

const filled = (count, value) => new Int32Array(count).fill(value);
const TEXT_STREAM = { access: 'stream', form: 'formatted' };
const TEXT_DIRECT = { access: 'direct', form: 'formatted', recl: 80 };
const LINES = '(10I8)';
const OPEN = { advance: 'no' };

/** The file and the unit's counts after these steps. */
async function outcome(options, steps, content) {
  configured({ bufferSize: '1KiB' });
  const path = newPath('file', content);
  const unit = open(path, options);
  for (const step of steps) await step(unit);
  const { recordsWritten, bytesWritten } = unit.inquire();
  unit.close();
  return { bytes: readFileSync(path, 'latin1'), recordsWritten, bytesWritten };
}

const writing =
  (...list) =>
  (unit) =>
    unit.write(...list);

describe.each(['write', 'writeAsync'])('%s', (method) => {
  test.each([
    ['at the end of a stream', TEXT_STREAM, { fmt: LINES }, {}],
    ['within a stream', TEXT_STREAM, { fmt: LINES, pos: 100 }, {}],
    ['beyond the end of a stream', TEXT_STREAM, { fmt: LINES, pos: 9000 }, {}],
    ['over direct records', TEXT_DIRECT, { fmt: LINES, rec: 2 }, { rec: 1 }],
    ['after direct records', TEXT_DIRECT, { fmt: LINES, rec: 70 }, { rec: 1 }],
    ['at the end of a sequential file', {}, { fmt: LINES }, {}],
  ])('leaves nothing of long text with a bad last item, %s', async (_, options, control, first) => {
    const before = writing({ fmt: LINES, ...first }, filled(500, 1));
    const failing = (unit) => rejection(() => unit[method](control, filled(300_000, 7), 'bad'));
    expect(await outcome(options, [before, failing])).toEqual(await outcome(options, [before]));
  });

  const UNFORMATTED = { form: 'unformatted' };
  const SPLIT = { form: 'unformatted', maxSubrecord: 100 };
  describe.each([
    ['records', UNFORMATTED, {}, {}, {}],
    ['subrecords', SPLIT, {}, {}, {}],
    ['an open record', UNFORMATTED, OPEN, {}, {}],
    ['an open subrecord', SPLIT, OPEN, {}, {}],
    ['a stream', { access: 'stream' }, {}, {}, {}],
    ['a stream, from within', { access: 'stream' }, {}, { pos: 9 }, { pos: 41 }],
    ['direct records', { access: 'direct', recl: 4000 }, { rec: 1 }, { rec: 3 }, { rec: 1 }],
    ['lines', {}, { fmt: LINES }, { fmt: LINES }, { fmt: LINES }],
    ['an open line', {}, { fmt: LINES, ...OPEN }, { fmt: LINES }, { fmt: LINES }],
    ['a text stream', TEXT_STREAM, { fmt: LINES }, { fmt: LINES }, { fmt: LINES }],
  ])('that fills the disk leaves nothing in %s', (_, options, first, control, last) => {
    test.each([false, true])('(flushed before: %s)', async (flushes) => {
      const disk = smallDisk(Number.POSITIVE_INFINITY);
      const before = [writing(first, filled(10, 1)), (unit) => flushes && unit.flush()];
      const after = writing(last, filled(40, 3));
      const expected = await outcome(options, [...before, after]);
      for (const room of [20, 150, 1500].map((more) => more + (control.rec ? 8000 : 0))) {
        const failing = async (unit) => {
          disk.room = room;
          await rejection(() => unit[method](control, filled(control.fmt ? 300_000 : 1000, 7)));
          disk.room = Number.POSITIVE_INFINITY;
        };
        expect(await outcome(options, [...before, failing, after])).toEqual(expected);
      }
    });
  });

  test('that could not close its record leaves no stale marker', async () => {
    const disk = smallDisk(Number.POSITIVE_INFINITY);
    const before = [writing(OPEN, filled(10, 1)), (unit) => unit.flush()];
    const failing = async (unit) => {
      disk.room = 0;
      await rejection(() => unit[method](int32(2)));
      disk.room = Number.POSITIVE_INFINITY;
    };
    const after = writing(filled(40, 3));
    expect(await outcome(SPLIT, [...before, failing, after])).toEqual(await outcome(SPLIT, [...before, after]));
  });

  test('does not end a last line that had no line end', async () => {
    const failing = (unit) => rejection(() => unit[method]('(I3)', 'bad'));
    const append = { position: 'append' };
    expect((await outcome(append, [failing], 'last')).bytes).toBe('last');
    expect((await outcome(append, [failing, writing('(A)', 'new')], 'last')).bytes).toBe('last\nnew\n');
  });

  test('that fails on a shared unit is not written later', async () => {
    const disk = smallDisk(0);
    const failing = async (unit) => {
      await rejection(() => unit[method]({ pos: 1 }, character(2)('no')));
      disk.room = Number.POSITIVE_INFINITY;
    };
    expect((await outcome({ access: 'stream', shared: true }, [failing], 'old')).bytes).toBe('old');
  });
});

test.each([{}, TEXT_STREAM])('what could not be cut off at once goes at the close, with %j', async (options) => {
  const failing = (unit) => {
    const spy = intercept('ftruncateSync', () => {
      throw systemError('EIO');
    });
    failure(() => unit.write(LINES, filled(3000, 7), 'bad'));
    spy.mockRestore();
  };
  expect((await outcome(options, [writing('(A)', 'head'), failing])).bytes).toBe('head\n');
});

test('writing large records over old ones reads nothing', async () => {
  let reads = 0;
  limitTransfers('read', (length, at) => {
    // The test's own read of the result gives no offset.
    if (typeof at === 'number' && at >= 0) reads++;
    return length;
  });
  const steps = [1, 2].map((rec) => writing({ rec }, filled(1000, 0x61616161)));
  const { bytes } = await outcome({ access: 'direct', recl: 4000 }, steps, Buffer.alloc(8000));
  expect([bytes, reads]).toEqual(['a'.repeat(8000), 0]);
});
