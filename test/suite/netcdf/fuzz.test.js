import fc from 'fast-check';
import { readArraySync } from 'fortran-io';
import { openNetCDF } from 'fortran-io/netcdf';
import { expect } from 'vitest';
import { loadDescribed } from '../../../src/arrays/described-array.ts';
import { fetchAll } from '../../../src/storage/slab.ts';
import { bytesOf, noise } from '../../support/bytes.js';
import { attempt, between, count, fuzz, LIMITS, mostly, mutated, WORDS } from '../../support/fuzz.js';
import { useLimits } from '../../support/limits.js';
import { netcdfBytes, TYPES } from '../../support/netcdf.js';
import { pipeOf } from '../../support/pipe.js';

useLimits(LIMITS);

const sizeOf = (shape) => shape.reduce((size, extent) => size * extent, 1);
const LENGTHS = { time: 2, y: 3, x: 5 };

const dataset = fc
  .tuple(
    fc.constantFrom('cdf1', 'cdf2', 'cdf5'),
    fc.array(fc.tuple(between(0, TYPES.length - 1), fc.subarray(Object.keys(LENGTHS)), fc.boolean()), { maxLength: 3 }),
  )
  .map(([format, list]) => {
    const [variables, values] = [{}, {}];
    for (const [i, [index, dimensions, hasAttributes]] of list.entries()) {
      const { type, Type } = TYPES[format === 'cdf5' ? index : index % 6];
      variables[`v${i}`] = {
        type,
        dimensions,
        attributes: hasAttributes ? { coordinates: 'v0 x', scale: [0.5, 2] } : {},
      };
      values[`v${i}`] = noise(Type, sizeOf(dimensions.map((name) => LENGTHS[name])));
    }
    const definition = { format, dimensions: { ...LENGTHS, time: 'unlimited' }, variables, attributes: { n: 1 } };
    const bytes = netcdfBytes(definition, (file) => {
      for (const [name, data] of Object.entries(values)) file.put(name, data);
    });
    return { bytes, values };
  });

fuzz(
  'a NetCDF file cut anywhere gives a variable as it was, or an error',
  { runs: 300, reach: ['ok', 'TRUNCATED_RECORD'] },
  [dataset, between(0, 300)],
  ({ bytes, values }, lost) => {
    const cut = bytes.subarray(0, Math.max(0, bytes.length - lost));
    for (const [variable, expected] of Object.entries(values)) {
      const { value, code } = attempt(() => readArraySync(cut, { variable }).data);
      if (lost === 0 || !code) expect(value).toEqual(expected);
    }
  },
);

fuzz(
  'a damaged NetCDF file gives no more than it holds',
  { runs: 1500, reach: ['ok', 'BAD_HEADER', 'TRUNCATED_RECORD', 'UNKNOWN_LAYOUT', 'SHAPE_MISMATCH'] },
  [
    mutated(
      dataset.map(({ bytes }) => bytes),
      WORDS,
    ),
    fc.constantFrom('read', 'readwrite'),
  ],
  (bytes, action) => {
    const before = Buffer.from(bytes);
    expect(attempt(() => readArraySync(bytes, { as: 'netcdf' })).value?.data.byteLength ?? 0).toBeLessThanOrEqual(
      bytes.length,
    );
    const file = attempt(() => openNetCDF(bytes, { action })).value;
    if (!file) return;
    let total = 0;
    for (const [name, { shape, typeName }] of Object.entries(file.variables)) {
      const { value } = attempt(() => file.get(name));
      if (value) expect(value.length).toBe(sizeOf(shape));
      if (value && typeName === 'char') expect(file.getStrings(name).length).toBe(sizeOf(shape.slice(0, -1)));
      total += value?.byteLength ?? 0;
    }
    file.close();
    expect(total).toBeLessThanOrEqual(bytes.length);
    expect(Buffer.from(file.contents())).toEqual(before);
  },
);

const DTYPES = { i1: Int8Array, u2: Uint16Array, i8: BigInt64Array, f4: Float32Array, f8: Float64Array };

/** A header as other writers may spell it, and up to 200 of the values that it promises. */
const npy = fc
  .record({
    major: between(1, 3),
    order: fc.constantFrom('<', '>'),
    code: mostly(fc.constantFrom(...Object.keys(DTYPES)), fc.constantFrom('c16', 'b1', 'U8', 'O')),
    shape: fc.array(mostly(between(0, 4), count, 3), { maxLength: 4 }),
    fortranOrder: fc.constantFrom('True', 'False'),
    keys: fc.shuffledSubarray([0, 1, 2], { minLength: 3 }),
    blank: fc.constantFrom('', ' ', '\t '),
  })
  .map(({ major, order, code, shape, fortranOrder, keys, blank }) => {
    const entries = [
      `'descr':${blank}'${order}${code}'`,
      `"fortran_order":${fortranOrder}`,
      `'shape'${blank}:(${shape.map((n) => `${n},`).join(blank)})`,
    ];
    const text = `{${keys.map((key) => entries[key]).join(`,${blank}`)}}${blank}\n`;
    const length = Buffer.alloc(major === 1 ? 2 : 4);
    length.writeUInt16LE(text.length);
    const values = noise(DTYPES[code] ?? Uint8Array, Math.min(200, sizeOf(shape)));
    const head = Buffer.from(`\x93NUMPY${String.fromCharCode(major)}\0`, 'latin1');
    const bytes = Buffer.concat([
      head,
      length,
      Buffer.from(text),
      bytesOf(values, order === '<' ? 'little_endian' : 'big_endian'),
    ]);
    return { bytes, shape, values: code in DTYPES ? values : undefined };
  });

fuzz(
  'a .npy file gives its values if it has them all',
  { runs: 500, reach: ['ok', 'TRUNCATED_RECORD', 'TYPE_MISMATCH'] },
  [npy],
  ({ bytes, shape, values }) => {
    const { value } = attempt(() => readArraySync(bytes));
    if (!values) return;
    expect(value && { data: value.data, shape: value.shape }).toEqual(
      sizeOf(shape) > 200 ? undefined : { data: values, shape },
    );
  },
);

fuzz(
  'a damaged .npy file gives no more than it holds, and the same from a pipe',
  { runs: 1250, reach: ['ok', 'BAD_HEADER', 'TRUNCATED_RECORD', 'UNKNOWN_LAYOUT', 'TYPE_MISMATCH'] },
  [
    mutated(
      npy.map(({ bytes }) => bytes),
      [...'{}()[],:\'" L-9', '99999999', ...WORDS.slice(0, 8), Buffer.of(255, 255)],
    ),
  ],
  (bytes) => {
    const outcome = attempt(() => readArraySync(bytes, { as: 'npy' }));
    expect(outcome.value?.data.byteLength ?? 0).toBeLessThan(bytes.length + 1);
    const pipe = pipeOf(bytes, 7);
    expect(attempt(() => fetchAll(pipe, loadDescribed(pipe, 'npy', undefined, {})))).toEqual(outcome);
  },
);
