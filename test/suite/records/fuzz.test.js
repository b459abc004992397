import fc from 'fast-check';
import { int8, open, readArraySync } from 'fortran-io';
import { expect } from 'vitest';
import { LAYOUTS, records } from '../../support/bytes.js';
import { attempt, attemptAsync, between, fuzz, LIMITS, mostly, mutated, WORDS } from '../../support/fuzz.js';
import { leavesOf, TYPES, targetList, targetsOf } from '../../support/fuzz-text.js';
import { useLimits } from '../../support/limits.js';
import { pipeOf, unitOnPipe } from '../../support/pipe.js';

useLimits(LIMITS);

const layout = fc.constantFrom(...LAYOUTS);
const contents = fc.array(fc.uint8Array({ maxLength: 40, size: 'max' }), { maxLength: 6 });
const maxSubrecord = mostly(fc.constant(undefined), between(1, 9), 2);
/** A layout, and a file that had it before it was damaged. */
const damaged = layout.chain((given) =>
  fc.tuple(
    fc.constant(given),
    mutated(
      fc.tuple(contents, maxSubrecord).map(([list, most]) => records(list, { ...given, maxSubrecord: most })),
      WORDS,
    ),
  ),
);

/** The records before any damage, and whether they are the whole file. It uses none of the package's code. */
function walk(bytes, { convert, recordMarker: size }) {
  const order = convert === 'big_endian' ? 'BE' : 'LE';
  const markerAt = (at) =>
    at + size <= bytes.length ? Number(bytes[`read${size === 4 ? 'Int32' : 'BigInt64'}${order}`](at)) : Number.NaN;
  const found = [];
  let pieces = [];
  for (let at = 0; at < bytes.length; ) {
    const leading = markerAt(at);
    const length = Math.abs(leading);
    if (markerAt(at + size + length) !== (pieces.length > 0 ? -length : length)) return { found, isWhole: false };
    pieces.push(bytes.subarray(at + size, at + size + length));
    at += length + 2 * size;
    if (leading < 0) continue;
    found.push(Buffer.concat(pieces));
    pieces = [];
  }
  return { found, isWhole: pieces.length === 0 };
}

function recordsOf(unit) {
  const found = [];
  const { code } = attempt(() => {
    for (const record of unit.records()) found.push(Buffer.from(record));
  });
  return { found, isWhole: code === undefined };
}

fuzz(
  'a file or a pipe gives the records before its damage, and then an error',
  { runs: 750, reach: ['ok', 'TRUNCATED_RECORD', 'MARKER_MISMATCH'] },
  [damaged, between(1, 40)],
  ([given, bytes], step) => {
    const options = { form: 'unformatted', ...given };
    const expected = walk(bytes, given);
    expect(recordsOf(unitOnPipe(pipeOf(bytes, step), options))).toEqual(expected);
    const unit = open(bytes, options);
    expect(recordsOf(unit)).toEqual(expected);
    expect(attempt(() => unit.countRecords()).value).toBe(expected.isWhole ? expected.found.length : undefined);
    unit.close();
    const joined = attempt(() => Buffer.from(readArraySync(bytes, { as: 'unformatted', type: int8, ...given }).data));
    if (joined.value) expect([joined.value, true]).toEqual([Buffer.concat(expected.found), expected.isWhole]);
  },
);

fuzz(
  'detection finds a layout in which a whole file is whole',
  { runs: 500, reach: ['ok'] },
  [contents, layout, maxSubrecord],
  (list, given, most) => {
    const bytes = records([Buffer.from('first'), ...list], { ...given, maxSubrecord: most });
    const unit = open(bytes, { form: 'unformatted' });
    expect(recordsOf(unit)).toEqual({ ...walk(bytes, unit.inquire()), isWhole: true });
    unit.close();
  },
);

const statement = mostly(
  targetList,
  fc.constantFrom('backspace', 'backspace', 'rewind', 'countRecords', 'seekRecord'),
  1,
);

fuzz(
  'any statements on a damaged file of unknown layout stay within bounds',
  { runs: 750, reach: ['ok', 'SHORT_RECORD', 'TRUNCATED_RECORD', 'MARKER_MISMATCH', 'END_OF_FILE'] },
  [damaged, fc.constantFrom(undefined, 'append'), fc.array(statement, { minLength: 1, maxLength: 5 })],
  async ([, bytes], position, statements) => {
    const unit = open(bytes, { form: 'unformatted', position });
    for (const [i, one] of statements.entries()) {
      if (typeof one === 'string') attempt(() => unit[one](3));
      else {
        const { value } = await attemptAsync(async () => unit[i % 2 ? 'readAsync' : 'read'](...targetsOf(one)));
        expect(leavesOf(value)).toBeLessThanOrEqual(bytes.length + 3 * LIMITS.elements);
      }
    }
    unit.close();
  },
);

fuzz(
  'a direct or stream unit gives no more than its file holds, whatever recl and the counts say',
  { runs: 500, reach: ['ok', 'TRUNCATED_RECORD', 'NO_SUCH_RECORD', 'END_OF_FILE'] },
  [
    fc.uint8Array({ maxLength: 100, size: 'max' }),
    fc.constantFrom(undefined, 1, 24, 2 ** 31, 2 ** 50),
    between(1, 2),
    targetList,
  ],
  (bytes, recl, place, list) => {
    const unit = open(bytes, { access: recl ? 'direct' : 'stream', recl });
    const { value } = attempt(() => unit.read({ [recl ? 'rec' : 'pos']: place }, ...targetsOf(list)));
    unit.close();
    expect(leavesOf(value)).toBeLessThanOrEqual(bytes.length + 3 * LIMITS.elements);
  },
);

fuzz(
  'readArray gives no more than a file of unknown form holds, whatever the shape says',
  { runs: 750, reach: ['ok', 'UNKNOWN_LAYOUT', 'END_OF_FILE', 'SHAPE_MISMATCH'] },
  [
    damaged,
    fc.constantFrom('int8', 'real32', 'complex', 'real128'),
    fc.constantFrom(undefined, undefined, [2], [2 ** 31], [2 ** 40, 2 ** 40]),
  ],
  ([, bytes], type, shape) => {
    const { value } = attempt(() => readArraySync(bytes, { type: TYPES[type], shape }));
    if (!value) return;
    expect(value.data.length).toBeLessThanOrEqual(bytes.length + LIMITS.elements);
    expect(value.shape.reduce((size, extent) => size * extent, type === 'complex' ? 2 : 1)).toBe(value.data.length);
  },
);
