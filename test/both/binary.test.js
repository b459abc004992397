import fc from 'fast-check';
import { configure, open } from 'fortran-io';
import { beforeEach, expect, test } from 'vitest';
import { kernels } from '../../src/kernels/backend.ts';
import { loadAddon } from '../../src/kernels/node/loader.ts';
import { swapWithViews } from '../../src/kernels/ts/swap-bytes.ts';
import { keepSettings } from '../support/settings.js';
import { shortAndLong } from '../support/slow.js';
import { FALLBACK, nativeEngines, outcome } from './engines.js';

beforeEach(keepSettings);

const SEED = Number(process.env.PROPERTY_SEED ?? 2026);
const ENGINES = [FALLBACK, ...nativeEngines];

shortAndLong('swapping reverses each element, at any alignment and in place', 60, (numRuns) => {
  const property = fc.property(
    fc.uint8Array({ maxLength: 2000, size: 'max' }),
    fc.constantFrom(2, 4, 8),
    fc.nat(7),
    (bytes, width, start) => {
      const source = bytes.subarray(bytes.length % width);
      const expected = source.map((_, i) => source[i ^ (width - 1)]);
      for (const engine of [...ENGINES, undefined]) {
        if (engine) configure(engine);
        const swap = engine ? kernels.swapBytes : swapWithViews;
        const target = new Uint8Array(start + source.length + 1);
        swap(source, target, start, width);
        expect(target).toEqual(Uint8Array.of(...new Uint8Array(start), ...expected, 0));
        swap(target.subarray(start, -1), target, start, width);
        expect(target.subarray(start, -1)).toEqual(source);
      }
    },
  );
  fc.assert(property, { seed: SEED, numRuns });
});

shortAndLong('counting records agrees with reading them, damaged or not', 200, (numRuns) => {
  const layouts = fc.record({
    form: fc.constant('unformatted'),
    recordMarker: fc.constantFrom(4, 8),
    convert: fc.constantFrom('big_endian', 'little_endian'),
    maxSubrecord: fc.constantFrom(undefined, 30),
  });
  const lengths = fc.array(fc.constantFrom(0, 8, 8, 8, 28, 33, 5000), { minLength: 1, maxLength: 200, size: 'max' });
  const property = fc.property(layouts, lengths, fc.option(fc.nat(), { freq: 2 }), (layout, sizes, place) => {
    const writer = open(new Uint8Array(0), layout);
    for (const size of sizes) writer.write(new Uint8Array(size));
    const bytes = writer.contents();
    if (place !== null) bytes[place % bytes.length] ^= 0x84;
    const expected = outcome(FALLBACK, () => {
      const unit = open(bytes, layout);
      for (const _ of sizes) unit.read();
      return sizes.length;
    });
    for (const engine of ENGINES) expect(outcome(engine, () => open(bytes, layout).countRecords())).toBe(expected);
  });
  fc.assert(property, { seed: SEED, numRuns });
});

test('the addon refuses ranges outside the memory that it is given', () => {
  const addon = loadAddon();
  const [bytes, stop] = [new Uint8Array(64), new Int32Array(3)];
  const list = (columns, count, end) => addon.parseList(0, 1, undefined, stop, columns, 0, count, bytes, 0, end, 0);
  expect(list([new Float32Array(4)], 4, 64)).toBe(0);
  expect(() => list([new Float32Array(4)], 5, 64)).toThrow(RangeError);
  expect(() => list([new Float32Array(4)], 4, 65)).toThrow(RangeError);
  expect(() => list([], 0, 64)).toThrow(RangeError);
  expect(() => addon.swapBytes(0, bytes, bytes, 4, 4)).toThrow(RangeError);
  expect(() => addon.swapBytes(99, bytes, bytes, 0, 4)).toThrow(RangeError);
  expect(() => addon.scanMarkers(bytes, 0, 65, 4, true, 1, stop)).toThrow(RangeError);
});
