import { gzipSync } from 'node:zlib';
import {
  format,
  int32,
  iolength,
  logical,
  logical8,
  open,
  parse,
  readArraySync,
  real64,
  real128,
  writeArraySync,
} from 'fortran-io';
import { describe, expect, test } from 'vitest';
import { bytesOf, hex, ints, LAYOUTS, NATIVE, noise, record, records } from '../../support/bytes.js';
import { newPath } from '../../support/files.js';
import { SLOW } from '../../support/slow.js';

const UNFORMATTED = { form: 'unformatted' };
const EMPTY = Buffer.alloc(0);

function written(options, ...items) {
  const unit = open(new Uint8Array(0), options);
  unit.write(...items);
  return Buffer.from(unit.contents());
}

describe.each(LAYOUTS)('detection of $convert with $recordMarker-byte markers', (layout) => {
  const data = [ints(1, 2, 3), ints(4), Buffer.from('text')];

  test.each([
    ['empty records first', records([EMPTY, EMPTY, EMPTY, ...data], layout)],
    ['subrecords first', records(data, { ...layout, maxSubrecord: 5 })],
    ['a torn tail', records(data, layout).subarray(0, -3)],
    ['a tail of noise', Buffer.concat([record(data[0], layout), bytesOf(noise(Int32Array, 50))])],
  ])('with %s', (_, bytes) => {
    expect(open(bytes, UNFORMATTED).inquire()).toMatchObject(layout);
  });

  test('appending keeps the layout', () => {
    const unit = open(records(data, layout), { ...UNFORMATTED, position: 'append' });
    unit.write(int32(7));
    const added = bytesOf(Int32Array.of(7), layout.convert);
    expect(Buffer.from(unit.contents())).toEqual(records([...data, added], layout));
  });

  test('options that contradict the file are answered with those that work', () => {
    const advice = `convert: '${layout.convert}', recordMarker: ${layout.recordMarker}`;
    for (const wrong of LAYOUTS.filter((other) => other !== layout)) {
      const bytes = records(data, layout);
      expect(() => [...open(bytes, { ...UNFORMATTED, ...wrong }).records()]).toThrow(advice);
      expect(() => open(bytes, { ...UNFORMATTED, ...wrong, position: 'append' }).write(int32(1))).toThrow(advice);
    }
  });
});

test.each([
  [/looks like text/, Buffer.from('  1.0  2.0  3.0\n')],
  [/gzip/, gzipSync(record(ints(1)))],
  [/HDF5/, Buffer.from('\x89HDF\r\n\x1a\n\0\0\0\0\0\0\0\0', 'latin1')],
  [/NetCDF/, Buffer.from('CDF\x01\0\0\0\0\0\0\0\x0a\0\0\0\x01', 'latin1')],
  [/no record markers: try access 'stream' or 'direct'/, bytesOf(noise(Float64Array, 100))],
])('a file that is no record file: %s', (looks, bytes) => {
  expect(() => open(bytes, UNFORMATTED).read(int32)).toThrow(looks);
  expect(() => open(bytes, UNFORMATTED).countRecords()).toThrow(looks);
});

test('nothing is appended after a torn record, where it could never be read', () => {
  const torn = records([ints(1, 2), ints(3, 4)]).subarray(0, -2);
  const unit = open(Buffer.from(torn), { ...UNFORMATTED, position: 'append' });
  expect(() => unit.write(int32(5))).toThrow(/repair/);
  expect(Buffer.from(unit.contents())).toEqual(torn);
});

test.each([
  ['zeros', () => 0],
  ['fours', () => 4],
  ['int64 hundreds', (i) => (i % 2 ? 0 : 100)],
  ['fours and sevens', (i) => (i % 2 ? 7 : 4)],
  ['small integers', (i) => (Math.imul(i * i, 0x9e3779b1) >>> 16) % 13],
])('nor wherever a record of %s is cut, though its end may look like a record', SLOW, (_, value) => {
  const whole = records([ints(1, 2), ints(...Array.from({ length: 400 }, (_, i) => value(i)))]);
  for (let length = 17; length < whole.length; length++) {
    const unit = open(Buffer.from(whole.subarray(0, length)), { ...UNFORMATTED, position: 'append' });
    expect(() => unit.write(int32(5)), `cut at ${length}`).toThrow(/repair/);
    expect(unit.contents()).toHaveLength(length);
  }
});

test.each([[[]], [[4]]])('a whole file whose last records are %j is appended to', (last) => {
  const before = new Array(100).fill(ints(...last));
  const unit = open(records([ints(1, 2), ...before]), { ...UNFORMATTED, position: 'append' });
  unit.write(int32(5));
  expect(Buffer.from(unit.contents())).toEqual(records([ints(1, 2), ...before, ints(5)]));
});

describe("dialect: 'intel'", () => {
  test('recl and iolength count words', () => {
    const recl = iolength({ dialect: 'intel' }, int32, real64, logical8);
    const unit = open(new Uint8Array(0), { access: 'direct', recl, dialect: 'intel' });
    unit.write({ rec: 2 }, int32(7));
    expect(unit.inquire()).toMatchObject({ recl: 4, size: 32 });
    expect(Buffer.from(unit.contents()).subarray(16, 20)).toEqual(ints(7));
  });

  test('a formatted recl still counts characters', () => {
    const options = { access: 'direct', form: 'formatted', recl: 3, dialect: 'intel' };
    expect(String(written(options, { fmt: '(I2)', rec: 1 }, 5))).toBe(' 5 ');
  });

  test('true is written as -1, and anything but zero reads as true', () => {
    const bytes = written({ access: 'stream', dialect: 'intel' }, true, logical8([true, false]));
    expect(bytes).toEqual(hex('ffffffff ff 00'));
    expect(open(ints(-1, 0, 256), { access: 'stream' }).read(logical.array())).toEqual([[true, false, true]]);
  });
});

describe('real128', () => {
  const stream = { access: 'stream', convert: 'big_endian' };
  const read = (text) => open(hex(text.replaceAll(' ', '').padEnd(32, '0')), stream).read(real128)[0];

  test.each([
    [1, '3fff'],
    [-0, '8000'],
    [0.1, '3ffb999999999999a'],
    [Number.MIN_VALUE, '3bcd'],
    [-Number.MAX_VALUE, 'c3fefffffffffffff'],
    [Number.POSITIVE_INFINITY, '7fff'],
    [Number.NaN, '7fff8'],
  ])('%d is written exactly', (value, text) => {
    expect(written(stream, real128(value)).toString('hex')).toBe(text.padEnd(32, '0'));
    expect(read(text)).toBe(value);
  });

  test.each([
    ['3fff 0000 0000 0000 08', 1],
    ['3fff 0000 0000 0000 0800 0000 0000 0001', 1 + 2 ** -52],
    ['3fff 0000 0000 0000 18', 1 + 2 ** -51],
    ['3bcc', 0],
    ['3bcc 0000 0000 0000 0000 0000 0000 0001', Number.MIN_VALUE],
    ['43ff', Number.POSITIVE_INFINITY],
    ['8000 1', -0],
  ])('%s reads as the nearest double', (text, value) => {
    expect(read(text)).toBe(value);
  });

  test('as text it has the digits of its kind', () => {
    expect(format('*', real128(1e-5))).toBe('   1.00000000000000008180305391403130955E-0005');
    expect(parse('0.1 2', '*', real128.array(2))).toEqual([Float64Array.of(0.1, 2)]);
  });

  test.each(['unformatted', 'stream', 'text'])('a whole array comes back as %s', (as) => {
    const [path, values] = [newPath(), noise(Float64Array, 500)];
    writeArraySync(path, real128(values), { as, convert: as === 'text' ? undefined : NATIVE });
    expect(readArraySync(path, { type: real128, shape: [500] }).data).toEqual(values);
  });
});
