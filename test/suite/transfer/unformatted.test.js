import fc from 'fast-check';
import { bytes, character, int32, open, real64 } from 'fortran-io';
import { describe, expect, test } from 'vitest';
import {
  bytesOf,
  expectSameBytes,
  hex,
  ints,
  LAYOUTS,
  NATIVE,
  noise,
  record,
  records,
  SWAPPED,
} from '../../support/bytes.js';
import { codeOf, failure } from '../../support/failure.js';
import { unitOn, written } from '../../support/files.js';

const form = 'unformatted';

test('a negative leading marker says that more follows, a negative trailing one that some came before', () => {
  const file = written({ form, convert: 'big_endian', maxSubrecord: 2 }, (unit) => unit.write('abcde'));
  expect(file).toEqual(hex('fffffffe 6162 00000002  fffffffe 6364 fffffffe  00000001 65 ffffffff'));
});

test("subrecords hold no more than gfortran's", () => {
  expect(() => open(null, { form, maxSubrecord: 2_147_483_640 })).toThrow(RangeError);
});

describe.each(LAYOUTS)('$convert with markers of $recordMarker bytes', (layout) => {
  test('any records are framed, counted, read and backspaced over', () => {
    const contents = fc.array(fc.uint8Array({ maxLength: 40 }), { maxLength: 6 });
    const property = fc.property(contents, fc.integer({ min: 1, max: 50 }), (list, maxSubrecord) => {
      const unit = open(new Uint8Array(0), { form, ...layout, maxSubrecord });
      for (const content of list) unit.write(content);
      expect(Buffer.from(unit.contents())).toEqual(records(list, { ...layout, maxSubrecord }));
      expect(unit.countRecords()).toBe(list.length);
      for (let i = list.length - 1; i >= 0; i--) {
        unit.backspace();
        expect(unit.read(bytes(list[i].length))).toEqual([list[i]]);
        unit.backspace();
      }
      expect([...unit.records()]).toEqual(list);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test.each([undefined, 3])('the layout is detected past an empty record, with maxSubrecord %s', (maxSubrecord) => {
    const unit = unitOn(records(['', bytesOf(Int32Array.of(0, 7), layout.convert)], { ...layout, maxSubrecord }), {
      form,
    });
    expect(unit.inquire()).toMatchObject(layout);
    expect([unit.read(), unit.read(int32, int32)]).toEqual([[], [0, 7]]);
  });

  test('an append keeps to the layout', () => {
    const unit = open(record('abc', layout), { form, position: 'append' });
    unit.write('de');
    expect(Buffer.from(unit.contents())).toEqual(records(['abc', 'de'], layout));
  });

  test.each([undefined, 100_003])('a record of megabytes, with maxSubrecord %s', (maxSubrecord) => {
    const values = noise(Float64Array, 400_000);
    const expected = record(Buffer.concat([hex('61'), bytesOf(values, layout.convert)]), { ...layout, maxSubrecord });
    expectSameBytes(
      written({ form, ...layout, maxSubrecord }, (unit) => unit.write('a', values)),
      expected,
    );
    expectSameBytes(unitOn(expected, { form }).read(character(1), real64.array())[1], values);
  });
});

test.each([
  ['native', NATIVE],
  ['swap', SWAPPED],
])('convert %s', (convert, order) => {
  const file = written({ form, convert }, (unit) => unit.write(int32(1)));
  expect(file).toEqual(record(bytesOf(Int32Array.of(1), order), { convert: order }));
});

test("a statement's convert swaps its values and not the markers", () => {
  const file = written({ form }, (unit) => {
    unit.write({ convert: 'swap' }, int32(1));
    unit.write(int32(1));
  });
  expect(file).toEqual(records([ints(1 << 24), ints(1)]));
  expect(unitOn(file, { form }).read({ convert: 'swap' }, int32)).toEqual([1]);
});

test('what the options say is not detected', () => {
  const unit = unitOn(record(ints(1)), { form, convert: 'swap', recordMarker: 4 });
  expect(codeOf(() => unit.read(int32))).toBe('TRUNCATED_RECORD');
});

test('a read passes the rest of its record, even after asking for too much', () => {
  const unit = unitOn(records([ints(1, 2), ints(3), ints(4)]), { form });
  expect(unit.read(int32)).toEqual([1]);
  expect(codeOf(() => unit.read(int32, int32))).toBe('SHORT_RECORD');
  expect(unit.read(int32)).toEqual([4]);
});

describe('damage', () => {
  const good = record(ints(1, 2));
  function afterGood(rest) {
    const unit = unitOn(Buffer.concat([good, rest]), { form });
    expect(unit.read(int32)).toEqual([1]);
    return unit;
  }

  test('a clean end is the end of file', () => {
    expect(failure(() => afterGood(hex('')).read(int32))).toMatchObject({ code: 'END_OF_FILE', iostat: -1 });
  });

  test.each([undefined, 3])('a cut anywhere is a truncated record, with maxSubrecord %s', (maxSubrecord) => {
    const whole = record(ints(3, 4), { maxSubrecord });
    for (let length = 1; length < whole.length; length++) {
      for (const target of [int32, int32.array(2), int32.array()]) {
        const error = failure(() => afterGood(whole.subarray(0, length)).read(target));
        expect(error, `cut to ${length}`).toMatchObject({ code: 'TRUNCATED_RECORD', record: 2 });
      }
    }
  });

  test('markers that differ are a mismatch, at the offset of the second', () => {
    const unit = afterGood(ints(8, 3, 4, 12));
    expect(failure(() => unit.read(int32))).toMatchObject({ code: 'MARKER_MISMATCH', record: 2, offset: 28 });
    expect(codeOf(() => unit.countRecords())).toBe('MARKER_MISMATCH');
  });

  test('a huge marker is checked before it is believed', () => {
    expect(codeOf(() => afterGood(ints(2_000_000_000, 1)).read(int32.array()))).toBe('TRUNCATED_RECORD');
  });
});
