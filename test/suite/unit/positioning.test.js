import { readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { character, int32, open } from 'fortran-io';
import { describe, expect, test } from 'vitest';
import { records } from '../../support/bytes.js';
import { codeOf } from '../../support/failure.js';
import { newPath, opened, unitOn } from '../../support/files.js';
import { shortAndLong } from '../../support/slow.js';
import { intercept } from '../../support/system-calls.js';

describe.each([
  ['formatted', {}, ['(A)'], (list) => Buffer.from(list.map((line) => `${line}\n`).join(''))],
  ['unformatted', { form: 'unformatted' }, [], records],
  ['subrecords', { form: 'unformatted', maxSubrecord: 999 }, [], (list) => records(list, { maxSubrecord: 999 })],
])('%s', (_, options, head, fileOf) => {
  const next = (unit) => unit.read(...head, character())[0];
  const abc = () => unitOn(fileOf(['a', 'b', 'c']), options);

  test('BACKSPACE at the start stays there, and after the end goes back before it', () => {
    const unit = abc();
    unit.backspace();
    expect([next(unit), next(unit), next(unit)]).toEqual(['a', 'b', 'c']);
    expect([codeOf(() => next(unit)), codeOf(() => next(unit))]).toEqual(['END_OF_FILE', 'AFTER_ENDFILE']);
    unit.backspace();
    unit.backspace();
    expect(next(unit)).toBe('c');
  });

  test('ENDFILE truncates, and bars transfers until BACKSPACE or REWIND', () => {
    const unit = abc();
    next(unit);
    unit.endfile();
    expect([codeOf(() => unit.write(...head, 'x')), codeOf(() => next(unit))]).toEqual([
      'AFTER_ENDFILE',
      'AFTER_ENDFILE',
    ]);
    expect(unit.countRecords()).toBe(1);
    unit.backspace();
    unit.write(...head, 'x');
    unit.endfile();
    unit.rewind();
    expect([next(unit), next(unit)]).toEqual(['a', 'x']);
  });

  test('seekRecord refuses a record that is not there', () => {
    expect(codeOf(() => abc().seekRecord(9))).toBe('END_OF_FILE');
    expect(() => abc().seekRecord(0)).toThrow(RangeError);
  });

  shortAndLong('any run of statements agrees with a list of records', 40, (numRuns) => {
    const name = fc.constantFrom('write', 'write', 'read', 'backspace', 'rewind', 'seek', 'count', 'flush');
    // Some records are longer than a buffer.
    const step = fc.tuple(name, fc.constantFrom(0, 1, 2, 7, 70_001, 300_002));
    const property = fc.property(fc.array(step, { minLength: 10, maxLength: 30 }), (steps) => {
      const path = newPath();
      const unit = opened(path, options);
      const model = [];
      let at = 0;
      for (const [i, [statement, n]] of steps.entries()) {
        if (statement === 'write') {
          model.splice(at++, Infinity, String.fromCharCode(65 + i).repeat(n));
          unit.write(...head, model.at(-1));
        } else if (statement === 'read') {
          if (at < model.length) expect(next(unit) === model[at++]).toBe(true);
        } else if (statement === 'seek') {
          at = n % (model.length + 1);
          unit.seekRecord(at + 1);
        } else if (statement === 'count') expect(unit.countRecords()).toBe(model.length);
        else {
          unit[statement]();
          at = { backspace: Math.max(0, at - 1), rewind: 0, flush: at }[statement];
        }
      }
      unit.close();
      expect(readFileSync(path).equals(fileOf(model))).toBe(true);
    });
    fc.assert(property, { seed: 3, numRuns });
  });

  test.each([1, 1_000_000])('a WRITE that fails after %i values leaves nothing', (count) => {
    const path = newPath();
    const unit = opened(path, options);
    unit.write(...head, 'a');
    expect(() => unit.write(...head.map(() => '(9I3)'), new Int32Array(count), null)).toThrow(TypeError);
    unit.write(...head, 'b');
    expect(unit.inquire().recordsWritten).toBe(2);
    unit.close();
    expect(readFileSync(path).equals(fileOf(['a', 'b']))).toBe(true);
  });

  test('a WRITE that fails keeps the pieces before it', () => {
    const unit = open(new Uint8Array(0), options);
    unit.write({ fmt: head[0], advance: 'no' }, 'a');
    expect(() => unit.write(...head, 'x', null)).toThrow(TypeError);
    unit.write(...head, 'b');
    expect(Buffer.from(unit.contents())).toEqual(fileOf(['ab']));
  });

  test('a WRITE that fails in the middle of a file keeps the records after it', () => {
    const unit = abc();
    next(unit);
    expect(() => unit.write(...head, 'x', null)).toThrow(TypeError);
    expect(next(unit)).toBe('b');
  });
});

test('lines end in LF, CRLF or the end of the file', () => {
  const unit = unitOn('a\r\n\nb \nc');
  expect([unit.countRecords(), ...unit.records()]).toEqual([4, 'a', '', 'b ', 'c']);
});

test('a line that failed to read can be read again', () => {
  const unit = unitOn('x\n2\n');
  expect(codeOf(() => unit.read('*', int32))).toBe('BAD_VALUE');
  unit.backspace();
  expect([unit.read('(A)'), unit.read('*', int32)]).toEqual([['x'], [2]]);
});

describe('seeks in a long file', () => {
  const lines = (count, spell = String) => Array.from({ length: count }, (_, i) => `${spell(i + 1)}\n`).join('');
  function valueAt(unit, record) {
    unit.seekRecord(record);
    return unit.read('*', int32)[0];
  }

  test('do not walk from the start each time', () => {
    const unit = unitOn(lines(40_000));
    expect(valueAt(unit, 40_000)).toBe(40_000);
    const reads = intercept('readSync');
    for (const record of [39_999, 30_001, 256, 257, 258, 35_000]) expect(valueAt(unit, record)).toBe(record);
    expect(reads.mock.results.reduce((bytes, { value }) => bytes + value, 0)).toBeLessThan(60_000);
  });

  test('see what this unit, or another program, has changed', () => {
    const path = newPath('a', lines(1000));
    const unit = opened(path);
    expect(valueAt(unit, 900)).toBe(900);
    writeFileSync(
      path,
      lines(1000, (n) => ` ${-n}`),
    );
    expect(valueAt(unit, 800)).toBe(-800);
    unit.seekRecord(2);
    for (let n = 2; n <= 1000; n++) unit.write('(I0)', 7 * n);
    expect(valueAt(unit, 700)).toBe(4900);
  });
});
