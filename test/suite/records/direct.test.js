import { appendFileSync, readFileSync, statSync, truncateSync } from 'node:fs';
import fc from 'fast-check';
import { character, int32 } from 'fortran-io';
import { expect, test } from 'vitest';
import { bytesOf, ints } from '../../support/bytes.js';
import { codeOf, failure } from '../../support/failure.js';
import { newPath, opened, unitOn, written } from '../../support/files.js';
import { intercept } from '../../support/system-calls.js';

const DIRECT = { access: 'direct', recl: 8 };
const TEXT = { access: 'direct', form: 'formatted', recl: 3 };

test('records have no markers, and are padded with zeros', () => {
  const file = written(DIRECT, (unit) => {
    unit.write({ rec: 3 }, int32(3));
    unit.write({ rec: 1 }, int32([9, 9]));
    unit.write({ rec: 1 }, int32(1));
  });
  expect(file).toEqual(ints(1, 0, 0, 0, 3, 0));
});

test('formatted records are padded with blanks, and reversion goes on to the next', () => {
  const file = written(TEXT, (unit) => unit.write({ fmt: '(I2)', rec: 1 }, 1, 2, 3));
  expect(`${file}`).toBe(' 1  2  3 ');
  const unit = unitOn(file, TEXT);
  expect(unit.read({ fmt: '(I2)', rec: 2 }, int32, int32)).toEqual([2, 3]);
  expect(unit.inquire()).toMatchObject({ nextrec: 4, recl: 3, access: 'direct' });
  expect(unitOn('a\nb', TEXT).read({ fmt: '(A)', rec: 1 }, character(3))).toEqual(['a\nb']);
});

test('a unit always sees its own writes, as the file grows', () => {
  const steps = fc.array(
    fc.tuple(fc.oneof(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max: 40_000 })), fc.integer(), fc.nat()),
    { minLength: 20, maxLength: 60 },
  );
  const property = fc.property(steps, (list) => {
    const unit = opened(newPath(), DIRECT);
    const model = new Map();
    for (const [rec, value, pick] of list) {
      unit.write({ rec }, int32([value, rec]));
      model.set(rec, value);
      if (pick % 3 === 0) continue;
      const other = [...model.keys()][pick % model.size];
      expect(unit.read({ rec: other }, int32, int32)).toEqual([model.get(other), other]);
    }
  });
  fc.assert(property, { seed: 2, numRuns: 25 });
});

test('a reader follows a file that someone else extends', () => {
  const path = newPath('file', ints(1, 1));
  const unit = opened(path, { ...DIRECT, action: 'read' });
  expect(unit.read({ rec: 1 }, int32)).toEqual([1]);
  expect(codeOf(() => unit.read({ rec: 2 }, int32))).toBe('NO_SUCH_RECORD');
  appendFileSync(path, bytesOf(new Int32Array(200_000).fill(2)));
  expect([unit.read({ rec: 2 }, int32), unit.read({ rec: 100_001 }, int32)]).toEqual([[2], [2]]);
});

test('a file that someone else cuts short is an error, not a crash', () => {
  const path = newPath('file', bytesOf(new Int32Array(200_000).fill(2)));
  const unit = opened(path, DIRECT);
  expect(unit.read({ rec: 90_000 }, int32)).toEqual([2]);
  truncateSync(path, 16);
  // Record 3 is in the page that is still mapped, where a stale mapping would give zeros.
  for (const rec of [50_000, 3]) expect(codeOf(() => unit.read({ rec }, int32))).toBe('NO_SUCH_RECORD');
  expect(unit.read({ rec: 2 }, int32)).toEqual([2]);
});

test.skipIf(process.platform === 'win32')('a sparse file goes beyond 4 GiB', () => {
  const path = newPath();
  const unit = opened(path, DIRECT);
  for (const rec of [1, 2 ** 28 + 1, 2 ** 29 + 2]) {
    unit.write({ rec }, int32(rec));
    expect(unit.read({ rec }, int32)).toEqual([rec]);
  }
  expect([unit.read({ rec: 2 }, int32), unit.countRecords()]).toEqual([[0], 2 ** 29 + 2]);
  unit.close();
  expect(statSync(path).size).toBe(2 ** 32 + 16);
});

test('the end of a long record is not fetched a byte at a time', () => {
  const unit = unitOn(Buffer.alloc(100_000, 1), { access: 'direct', recl: 100_000 });
  const reads = intercept('readSync').mock.calls;
  expect(unit.read({ rec: 1 }, int32.array(25_000))[0].at(-1)).toBe(0x01010101);
  expect(reads.length).toBeLessThan(5);
});

test('too much for a record is an error, and the file is unchanged', () => {
  const path = newPath('file', ints(1, 2, 3, 4));
  const unit = opened(path, DIRECT);
  expect(failure(() => unit.write({ rec: 1 }, int32(7), int32([8, 9]))).message).toMatch(/\b8\b/);
  expect(codeOf(() => unit.read({ rec: 1 }, int32.array(3)))).toBe('SHORT_RECORD');
  unit.close();
  expect(readFileSync(path)).toEqual(ints(1, 2, 3, 4));
});

test('records and seekRecord walk a direct file', () => {
  const unit = unitOn('abcdefghi', TEXT);
  unit.seekRecord(2);
  expect([...unit.records()]).toEqual(['def', 'ghi']);
});

test('rec is needed here, ENDFILE and BACKSPACE are refused, and so is rec elsewhere', () => {
  const unit = unitOn(ints(1, 2), DIRECT);
  const statements = [
    () => unit.read(int32),
    () => unit.endfile(),
    () => unit.backspace(),
    () => opened(null).write({ fmt: '*', rec: 1 }),
  ];
  for (const statement of statements) expect(codeOf(statement)).toBe('OPTION_CONFLICT');
});
