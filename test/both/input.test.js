import fc from 'fast-check';
import { character, format, int32, open, real32, real64, rows } from 'fortran-io';
import { beforeEach, expect, test } from 'vitest';
import { nearest } from '../reference/exact.js';
import { generator, hardTexts, reals } from '../reference/samples.js';
import { keepSettings } from '../support/settings.js';
import { shortAndLong } from '../support/slow.js';
import { formatOf, INTEGER_ARRAYS, integers, length } from './arbitraries.js';
import { FALLBACK, firstDifference, nativeEngines, outcome } from './engines.js';

beforeEach(keepSettings);

const SEED = Number(process.env.PROPERTY_SEED ?? 2026);
const ENGINES = [FALLBACK, ...nativeEngines];
const lineEnd = fc.constantFrom('\n', '\n', '\r\n', '\r');
const damage = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...' ,/*+-.E5x\t\n;')), { maxLength: 3 });

function damaged(text, edits) {
  const bytes = Buffer.from(text, 'latin1');
  for (const [place, char] of edits) bytes[place % bytes.length] = char.charCodeAt(0);
  return bytes;
}

/** The values, where the unit then is, and the place of any error. Untouched elements must stay as they were. */
function readInto(bytes, control, values, targets) {
  const unit = open(bytes);
  try {
    unit.read(control, ...targets);
    return [...values, unit.inquire().nextrec, ...unit.records()].slice(0, values.length + 3);
  } catch (error) {
    return [...values, error.code, error.record, error.column];
  }
}

/** Targets of a few elements never reach a kernel. */
function expectAsInPieces(bytes, control, TypedArray, count) {
  const fresh = () => new TypedArray(count).fill(TypedArray.name.startsWith('Big') ? 7n : 7);
  const pieces = fresh();
  const targets = Array.from({ length: Math.ceil(count / 16) }, (_, i) => pieces.subarray(16 * i, 16 * i + 16));
  const expected = readInto(bytes, control, pieces, targets);
  for (const engine of ENGINES) {
    const values = fresh();
    const actual = outcome(engine, () => readInto(bytes, control, values, [values]));
    expect(firstDifference(actual, expected), JSON.stringify(engine)).toBeUndefined();
  }
}

function expectHardCasesRounded(size, count) {
  const texts = hardTexts(SEED, size, count);
  const expected = texts.map((text) => nearest(text, size));
  const bytes = Buffer.from(texts.map((text) => text.padStart(64)).join('\n'));
  for (const engine of ENGINES) {
    for (const fmt of ['*', '(F64.0)']) {
      const [actual] = outcome(engine, () => open(bytes).read(fmt, (size === 4 ? real32 : real64).array(texts.length)));
      expect(firstDifference(actual, expected), JSON.stringify(engine)).toBeUndefined();
    }
  }
}

/** The decimals of that many digits on either side of a tie between two reals, which a product of doubles cannot settle. */
function nearTies(size, digits, count) {
  return hardTexts(SEED, size, count).flatMap((text) => {
    const [, whole, fraction = '', exponent = 0] = /^[+-]?(\d*)\.?(\d*)(?:e([+-]?\d+))?$/i.exec(text) ?? [];
    const all = `${whole ?? ''}${fraction}`.replace(/^0+/, '');
    if (all === '') return [];
    const power = Number(exponent) - fraction.length + all.length - 1;
    const tail = `E${power < 0 ? '-' : '+'}${String(Math.abs(power)).padStart(size === 4 ? 2 : 3, '0')}`;
    const below = BigInt(all.padEnd(digits, '0').slice(0, digits));
    return [below, below + 1n]
      .map(String)
      .flatMap((each) => (each.length > digits ? [] : `${each[0]}.${each.slice(1)}${tail}`));
  });
}

for (const [size, digits, width] of [
  [4, 10, 16],
  [4, 17, 25],
  [8, 15, 23],
  [8, 17, 25],
  [8, 19, 27],
]) {
  shortAndLong(`every kernel rounds aligned fields of ${digits} digits near ties, to ${size} bytes`, 10000, (count) => {
    const texts = nearTies(size, digits, count).map((text, i) => (i % 3 === 0 ? `-${text}` : text));
    expect(texts.length).toBeGreaterThan(count);
    const expected = texts.map((text) => nearest(text, size));
    const bytes = Buffer.from(texts.map((text) => text.padStart(width)).join('\n'));
    for (const engine of ENGINES) {
      const target = (size === 4 ? real32 : real64).array(texts.length);
      const [actual] = outcome(engine, () => open(bytes).read(`(E${width}.0)`, target));
      expect(firstDifference(actual, expected), JSON.stringify(engine)).toBeUndefined();
    }
  });
}

for (const size of [4, 8]) {
  shortAndLong(`every kernel rounds hard cases correctly, for reals of ${size} bytes`, 30000, (count) =>
    expectHardCasesRounded(size, count),
  );
}

/** Formats whose fields all have their parts in the same places: narrow and wide, with each number of odd places. */
const ALIGNED = [
  ['(5ES16.8)', 4],
  ['(5ES16.9)', 4],
  ['(3E13.5E3)', 4],
  ['(2X,4D15.6)', 8],
  ['(DC,7ES16.10E1)', 4],
  ['(3ES25.16E3)', 8],
  ['(DC,7ES16.8)', 8],
  ['(2ES22.15)', 8],
  ['(ES32.18)', 4],
  ['(-2P,4E17.7)', 8],
];

test.each(ALIGNED)('any one wrong byte among aligned fields reads as in a single value: %s', (fmt, size) => {
  const TypedArray = size === 4 ? Float32Array : Float64Array;
  const values = TypedArray.from({ length: 48 }, (_, i) => Math.sin(i + 1) * 10 ** ((i % 13) - 6));
  const text = `${format(fmt, values)}\nnext\n`;
  const middle = text.length >> 1;
  for (let at = middle; at < middle + 34; at++) {
    const edits = [...' !+,-./09:E\n\xad'].filter((_, i) => (i + at) % 2 === 0 || !/\d/.test(text[at]));
    for (const char of edits) expectAsInPieces(damaged(text, [[at, char]]), fmt, TypedArray, values.length);
  }
});

test('a subclass of a typed array is written from and read into at the right places', () => {
  class Vector extends Float64Array {
    constructor(length) {
      super(typeof length === 'number' ? length : 0);
    }
  }
  const values = Float64Array.from({ length: 3000 }, (_, i) => i + 1);
  const source = new Vector(values.length);
  source.set(values);
  const text = format('(5ES16.8)', values);
  for (const engine of ENGINES) {
    const [read] = outcome(engine, () => open(Buffer.from(text)).read('(5ES16.8)', new Vector(values.length)));
    expect(firstDifference(read, values), JSON.stringify(engine)).toBeUndefined();
    expect(firstDifference(format('(5ES16.8)', source), text), JSON.stringify(engine)).toBeUndefined();
  }
});

const CONTROLS = ['1X', '3X', '/', ':', '1P', '0P'];
const SIZES = fc.constantFrom(4, 8);

shortAndLong('runs of real fields read as single values do, damaged or not', 120, (numRuns) => {
  const formats = fc.oneof(
    formatOf(fc.constantFrom('ES25.16E3', 'E16.7', 'G15.6', 'D30.21'), CONTROLS),
    fc.constantFrom('(5ES16.8)', '(1X,3(E14.5,2X))', ...ALIGNED.map(([fmt]) => fmt)),
  );
  const property = fc.property(
    formats,
    SIZES,
    length,
    fc.nat(),
    lineEnd,
    damage,
    (fmt, size, count, seed, end, edits) => {
      const values = reals(seed, size, count);
      const text = `${format(fmt, values)}\nnext\n`.replaceAll('\n', end);
      expectAsInPieces(damaged(text, edits), fmt, values.constructor, count);
    },
  );
  fc.assert(property, { seed: SEED, numRuns });
});

shortAndLong('runs of integer fields read as single values do, out of range or not', 150, (numRuns) => {
  const arrays = fc.constantFrom(...INTEGER_ARRAYS);
  const formats = fc.oneof(formatOf(fc.constantFrom('I21', 'I25.22', 'G40.3'), CONTROLS), fc.constant('*'));
  const property = fc.property(
    formats,
    arrays,
    fc.option(arrays, { freq: 2 }),
    length,
    fc.nat(),
    damage,
    (fmt, Written, Read, count, seed, edits) => {
      const text = `${format(fmt, integers(seed, Written, count))}\nnext\n`;
      expectAsInPieces(damaged(text, edits), fmt, Read ?? Written, count);
    },
  );
  fc.assert(property, { seed: SEED, numRuns });
});

shortAndLong('runs of list-directed reals read as single values do, with any separators', 120, (numRuns) => {
  const property = fc.property(
    SIZES,
    length,
    fc.nat(),
    lineEnd,
    fc.boolean(),
    damage,
    (size, count, seed, end, comma, edits) => {
      const { pick, between } = generator(seed);
      const usual = [' ', '   ', ',', ' , ', '\t', end, `,${end}`, `${end}${end} ,`, ' '.repeat(40)];
      const odd = [',,', ' 3*', ' 2* ', `,${end},`];
      const words = Array.from(reals(seed, size, count), (value) => value + pick(between(0, 3000) === 0 ? odd : usual));
      const text = `${words.join('')}${end}next${end}`;
      const spelled = comma ? text.replaceAll(',', ';').replaceAll('.', ',') : text;
      const control = { fmt: '*', decimal: comma ? 'comma' : 'point' };
      expectAsInPieces(damaged(spelled, edits), control, size === 4 ? Float32Array : Float64Array, count);
    },
  );
  fc.assert(property, { seed: SEED, numRuns });
});

shortAndLong('rows read as one statement a line does', 40, (numRuns) => {
  const property = fc.property(
    fc.constantFrom('*', '(I12,1X,E16.8,G26.17E3)'),
    length,
    fc.nat(),
    lineEnd,
    (fmt, total, seed, end) => {
      const count = total >> 1;
      const columns = { id: integers(seed, Int32Array, count), x: reals(seed, 4, count), y: reals(seed, 8, count) };
      const bytes = Buffer.from(`${format(fmt, rows(columns))}\nnext\n`.replaceAll('\n', ` 9 extra${end}`));
      const unit = open(bytes);
      const expected = Array.from({ length: count }, () => unit.read(fmt, int32, real32, real64)).flat();
      for (const engine of ENGINES) {
        const actual = outcome(engine, () => {
          unit.rewind();
          const [{ id, x, y }] = unit.read(fmt, rows({ id: int32, x: real32, y: real64 }, count));
          return [...Array.from(id, (_, i) => [id[i], x[i], y[i]]).flat(), ...unit.read('(A4)', character())];
        });
        expect(firstDifference(actual, [...expected, 'next']), JSON.stringify(engine)).toBeUndefined();
      }
    },
  );
  fc.assert(property, { seed: SEED, numRuns });
});
