import { gzipSync } from 'node:zlib';
import { int8, int32, readArraySync, real32, real64 } from 'fortran-io';
import { describe, expect, test } from 'vitest';
import { bytesOf, ints, LAYOUTS, NATIVE, record, records, SWAPPED } from '../../support/bytes.js';
import { runScript } from '../../support/child.js';
import { workplace } from '../../support/cli.js';
import { failure } from '../../support/failure.js';

const valuesOf = (bytes, options) => [...readArraySync(Buffer.from(bytes), options).data];
const REALS = Float32Array.from({ length: 12 }, (_, i) => i + 0.25);

describe('text that is just as long as the array', () => {
  test.each([
    ['no last line end', '1.25 2.5 3.5 4.5', [1.25, 2.5, 3.5, 4.5]],
    ['NaN and Infinity', 'NaN -Inf 3.5 45\n', [NaN, -Infinity, 3.5, 45]],
    ['a byte-order mark', '\ufeff1.5 2.5 35 4\n', [1.5, 2.5, 35, 4]],
    ['UTF-16', Buffer.from('\ufeff1 2 3 4', 'utf16le'), [1, 2, 3, 4]],
    ['repeat counts', '3*1.500000 2.25\n', [1.5, 1.5, 1.5, 2.25]],
  ])('is text, with %s', (_, text, expected) => {
    expect(Buffer.from(text)).toHaveLength(16);
    expect(valuesOf(text, { type: real32, shape: [4] })).toEqual(expected);
  });

  test('is text beyond the part that is sampled', () => {
    expect(valuesOf('0.12500\n'.repeat(999), { type: real64, shape: [999] })).toEqual(Array(999).fill(0.125));
  });

  test('is text under a title, which is then the error', () => {
    expect(failure(() => valuesOf('Depth/m\n1 2 3 4\n', { type: real32, shape: [4] })).code).toBe('BAD_VALUE');
  });
});

test.each([
  ['a title in another script', '温度温度温度\n1 2 3 4\n\n', /record 1/],
  ['zeros after its last line', '1.0 2.0 3.0\n\0\0\0\0', /record 2/],
  ['UTF-16 but no mark', Buffer.from('1.5 2.5\n', 'utf16le'), /UTF-16/],
  ['UTF-16, big-endian, but no mark', Buffer.from('1.5 2.5\n', 'utf16le').swap16(), /UTF-16/],
])('text with %s is not taken for a stream', (_, text, cause) => {
  expect(() => valuesOf(text, { type: real32 })).toThrow(cause);
});

test('gzip is not a stream, whatever its size', () => {
  const packed = gzipSync('1 2 3\n');
  expect(() => valuesOf(packed, { type: int8, shape: [packed.length] })).toThrow(/gzip/);
});

test.each([
  [real32, new Float32Array(50).fill(2.8)],
  [real32, new Float32Array(50).fill(2.81)],
  [real64, new Float64Array(50).fill(3.65)],
  [real64, new Float64Array(50).fill(19.2)],
  [int8, new Int8Array(50).fill(10)],
  [int8, new Int8Array(50).fill(32)],
  [int32, new Int32Array(48).fill(4)],
  [int32, new Int32Array(48).fill(8)],
  [int8, new Int8Array(Buffer.from('ABCD'))],
])('a stream that only looks like text or records is a stream under its shape: %#', (type, values) => {
  expect(valuesOf(bytesOf(values), { type, shape: [values.length] })).toEqual([...values]);
});

describe.each(LAYOUTS)('records with %j', (layout) => {
  const row = bytesOf(REALS, layout.convert);
  const other = { convert: layout.convert === NATIVE ? SWAPPED : NATIVE, recordMarker: 12 - layout.recordMarker };

  describe.each([1, 2, 20])('%i of them', (count) => {
    const file = records(Array(count).fill(row), layout);

    test('are no stream under a shape that counts their markers', () => {
      expect(failure(() => valuesOf(file, { type: real32, shape: [file.length / 4] })).code).toBe('END_OF_FILE');
    });

    test.each(['convert', 'recordMarker'])('refuse a wrong %s, and name options that work', (name) => {
      for (const shape of [undefined, [12, count], [file.length / 4]]) {
        const { message } = failure(() => valuesOf(file, { type: real32, shape, [name]: other[name] }));
        const [, convert, size] = /convert: '(\w+)', recordMarker: (\d)/.exec(message);
        expect(valuesOf(file, { type: real32, convert, recordMarker: +size }).slice(-12)).toEqual([...REALS]);
      }
    });
  });

  test('that are cut short still refuse a wrong byte order', () => {
    const file = records([row, row, row], layout).subarray(0, -8);
    expect(failure(() => valuesOf(file, { type: real32, convert: other.convert })).code).toBe('UNKNOWN_LAYOUT');
  });
});

test('the command line refuses a shape that counts the markers', () => {
  const { fails } = workplace({ a: records([ints(1, 2), ints(3, 4)]) });
  expect(fails('dump', 'a', '--type', 'int32', '--shape', '4,2')).toMatch(/holds 4 int32 values/);
});

test('GFORTRAN_CONVERT_UNIT gives whole arrays their byte order, unless the file says its own', () => {
  const { stdout, stderr, file } = runScript(
    `import { writeFileSync } from 'node:fs';
    const [values, type] = [Int32Array.of(1, 2), io.int32];
    io.writeArraySync('records', values, { convert: '${NATIVE}' });
    await io.writeArray('stream', values, { as: 'stream' });
    for (const name of ['a.npy', 'a.nc']) io.writeArraySync(name, values);
    writeFileSync('other', Buffer.from('${record(ints(1, 2)).toString('hex')}', 'hex'));
    for (const name of ['records', 'stream', 'a.npy', 'a.nc', 'other']) console.log(String(io.readArraySync(name, { type }).data));`,
    { env: { GFORTRAN_CONVERT_UNIT: `${SWAPPED};native:10-20` } },
  );
  expect(stdout, stderr).toBe('1,2\n'.repeat(5));
  const swapped = bytesOf(Int32Array.of(1, 2), SWAPPED);
  expect(file('stream', null)).toEqual(swapped);
  expect(file('records', null)).toEqual(record(swapped, { convert: SWAPPED }));
});
