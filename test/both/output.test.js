import fc from 'fast-check';
import { format, real32, real64, rows } from 'fortran-io';
import { beforeEach, expect } from 'vitest';
import { DEFAULT_MODES } from '../../src/edit/modes.ts';
import { realText } from '../../src/edit/real-output.ts';
import { resolveReal } from '../../src/edit/resolve.ts';
import { programOf } from '../../src/format/parse-format.ts';
import { Field } from '../../src/kernels/field.ts';
import { reals } from '../reference/samples.js';
import { keepSettings } from '../support/settings.js';
import { shortAndLong } from '../support/slow.js';
import { formatOf, INTEGER_ARRAYS, integerDescriptor, integers, length, modes, realDescriptor } from './arbitraries.js';
import { FALLBACK, firstDifference, nativeEngines, outcome } from './engines.js';

beforeEach(keepSettings);

const SEED = Number(process.env.PROPERTY_SEED ?? 2026);
const size = fc.constantFrom(4, 8);

function expectAlike(expected, write) {
  for (const engine of [FALLBACK, ...nativeEngines]) {
    expect(firstDifference(outcome(engine, write), expected), JSON.stringify(engine)).toBeUndefined();
  }
}

shortAndLong('every kernel writes a real as the general routine does', 400, (numRuns) => {
  const property = fc.property(modes, realDescriptor, size, fc.nat(), (prefix, descriptor, bytes, seed) => {
    const fmt = `(${prefix}${descriptor})`;
    const { instructions } = programOf(fmt);
    const field = new Field();
    const all = Object.assign({}, DEFAULT_MODES, ...instructions.map(({ change }) => change));
    resolveReal(field, instructions.at(-2), (bytes === 4 ? real32 : real64).kind, all);
    const values = reals(seed, bytes, 1000);
    expectAlike(Array.from(values, (value) => realText(value, field, all.round)).join('\n'), () => format(fmt, values));
  });
  fc.assert(property, { seed: SEED, numRuns });
});

// A plain array goes a value at a time, and so never reaches a plan or a kernel.
shortAndLong('runs of reals follow the format as single values do', 120, (numRuns) => {
  const property = fc.property(
    fc.oneof(formatOf(realDescriptor), fc.constant('*')),
    size,
    length,
    fc.nat(),
    (fmt, bytes, count, seed) => {
      const values = reals(seed, bytes, count);
      const singles = Array.from(values, (value) => (bytes === 4 ? real32 : real64)(value));
      const cut = seed % count;
      const expected = outcome(FALLBACK, () => format(fmt, singles));
      fc.pre(!expected.startsWith('FortranIOError'));
      expectAlike(expected, () => format(fmt, values.subarray(0, cut), values.subarray(cut)));
    },
  );
  fc.assert(property, { seed: SEED, numRuns });
});

shortAndLong('runs of integers follow the format as single values do', 120, (numRuns) => {
  const property = fc.property(
    formatOf(integerDescriptor),
    fc.constantFrom(...INTEGER_ARRAYS),
    length,
    fc.nat(),
    (fmt, TypedArray, count, seed) => {
      const values = integers(seed, TypedArray, count);
      const singles = Array.from(values, (_, i) => values.subarray(i, i + 1));
      expectAlike(
        outcome(FALLBACK, () => format(fmt, singles)),
        () => format(fmt, values),
      );
    },
  );
  fc.assert(property, { seed: SEED, numRuns });
});

shortAndLong('rows are their values interleaved', 60, (numRuns) => {
  const line = fc.tuple(integerDescriptor, realDescriptor, realDescriptor).map((parts) => parts.join(",' ',"));
  const formats = fc.oneof(
    line.map((list) => `(${list})`),
    line.map((list) => `(3(${list},1X))`),
    fc.constant('(7G0)'),
    fc.constant('*'),
  );
  const property = fc.property(formats, length, fc.nat(), (fmt, total, seed) => {
    const count = total >> 1;
    const columns = { id: integers(seed, Int32Array, count), x: reals(seed, 4, count), y: reals(seed, 8, count) };
    const singles = Array.from(columns.id, (_, i) => Object.values(columns).map((column) => column.subarray(i, i + 1)));
    const expected = outcome(FALLBACK, () =>
      fmt === '*' ? singles.map((row) => format('*', row)).join('\n') : format(fmt, singles),
    );
    expectAlike(expected, () => format(fmt, rows(columns)));
  });
  fc.assert(property, { seed: SEED, numRuns });
});
