// What the fuzz tests share. PROPERTY_SEED varies the cases, and FUZZ_SCALE multiplies their number.
import { getHeapStatistics } from 'node:v8';
import fc from 'fast-check';
import { FortranIOError } from 'fortran-io';
import { expect } from 'vitest';
import { shortAndLong } from './slow.js';

const SEED = Number(process.env.PROPERTY_SEED ?? 2026);
const SCALE = Number(process.env.FUZZ_SCALE ?? 1);

/** Low enough for small cases to reach, and for a case that passes one to stand out. */
export const LIMITS = { formatLength: 2000, formatNesting: 8, fieldWidth: 300, lineLength: 4096, elements: 3000 };

const MOST_ALLOCATED = 2 ** 26;
const LONGEST_MESSAGE = 10_000;

/** How the cases of the running test have ended: 'ok', or an error's code. */
let endings = new Map();

const countEnding = (ending) => endings.set(ending, (endings.get(ending) ?? 0) + 1);

const allocated = () => getHeapStatistics().external_memory;

function succeeded(value, before) {
  expect(allocated() - before, 'bytes allocated').toBeLessThan(MOST_ALLOCATED);
  countEnding('ok');
  return { value };
}

function failed(error, before) {
  // An allocation that the engine refused is a count that was not checked first.
  if (!(error instanceof FortranIOError) || error.cause instanceof RangeError) throw error;
  expect(allocated() - before, 'bytes allocated').toBeLessThan(MOST_ALLOCATED);
  expect(error.message.length).toBeLessThan(LONGEST_MESSAGE);
  countEnding(error.code);
  return { code: error.code };
}

/** The `value` of an action, or the `code` of its FortranIOError. Any other error, or a large allocation, is thrown. */
export function attempt(action) {
  const before = allocated();
  let value;
  try {
    value = action();
  } catch (error) {
    return failed(error, before);
  }
  return succeeded(value, before);
}

export function attemptAsync(action) {
  const before = allocated();
  return action().then(
    (value) => succeeded(value, before),
    (error) => failed(error, before),
  );
}

/** The long run must end in each of the ways that it is said to `reach`, or its cases would prove little. */
export function fuzz(name, { runs, reach }, arbitraries, check) {
  const run = async (count) => {
    endings = new Map();
    const property = fc.asyncProperty(...arbitraries, async (...values) => void (await check(...values)));
    await fc.assert(property, { seed: SEED, numRuns: Math.ceil(count * SCALE) });
    if (SCALE > 1) console.log(name, endings);
    if (count === runs) expect([...endings.keys()]).toEqual(expect.arrayContaining(reach));
    else expect(reach.some((ending) => endings.has(ending))).toBe(true);
  };
  shortAndLong(name, runs, run, { timeout: 120_000 * Math.max(1, SCALE) });
}

export const between = (min, max) => fc.integer({ min, max });
export const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((list) => list.join(''));
export const listOf = (item, separator, maxLength = 5) =>
  fc.array(item, { minLength: 1, maxLength }).map((list) => list.join(separator));
export const mostly = (usual, rare, weight = 8) =>
  fc.oneof({ arbitrary: usual, weight }, { arbitrary: rare, weight: 1 });
export const maybe = (text) => fc.oneof(fc.constant(''), typeof text === 'string' ? fc.constant(text) : text);

/** Small, or else at the edge of a limit or of an integer type. */
export const count = mostly(
  between(1, 12),
  fc.constantFrom(0, 64, 65, 299, 300, 301, 999, 2999, 3001, 65536, 2e9, 2 ** 31 - 1, 2 ** 31, 2 ** 32, 2 ** 49),
  12,
);

const spliced = (bytes, at, length, piece) =>
  Buffer.concat([bytes.subarray(0, at), piece, bytes.subarray(at + length)]);

const MUTATIONS = {
  insert: (bytes, at, _, piece) => spliced(bytes, at, 0, piece),
  overwrite: (bytes, at, _, piece) => spliced(bytes, at, piece.length, piece),
  overwriteWord: (bytes, at, _, piece) => spliced(bytes, at & ~3, piece.length, piece),
  remove: (bytes, at, length) => spliced(bytes, at, length, Buffer.alloc(0)),
  double: (bytes, at, length) => spliced(bytes, at, 0, bytes.subarray(at, at + length)),
  flood: (bytes, at, length) => spliced(bytes, at, 0, Buffer.alloc(length * 400, bytes[at])),
  flip: (bytes, at, length) => spliced(bytes, at, 1, Buffer.of(bytes[at] ^ (1 << (length % 8)))),
  cut: (bytes, at) => bytes.subarray(0, at),
};

/** The bytes of `source` after up to three mutations, which take what they add from `pieces` or from any byte. */
export function mutated(source, pieces) {
  const piece = mostly(
    fc.constantFrom(...pieces).map((one) => Buffer.from(one)),
    between(0, 255).map((byte) => Buffer.of(byte)),
    4,
  );
  const mutation = fc.tuple(fc.constantFrom(...Object.keys(MUTATIONS)), fc.noBias(fc.nat()), between(1, 16), piece);
  return fc
    .tuple(source, fc.array(mutation, { maxLength: 3 }))
    .map(([start, mutations]) =>
      mutations.reduce(
        (bytes, [name, at, ...rest]) => MUTATIONS[name](bytes, at % (bytes.length + 1), ...rest),
        Buffer.from(start),
      ),
    );
}

/** Counts that mean something in a binary header or marker, in both byte orders and widths. */
export const WORDS = [
  0n,
  1n,
  2n,
  5n,
  8n,
  11n,
  12n,
  1025n,
  2n ** 24n,
  2n ** 31n - 1n,
  2n ** 31n,
  2n ** 53n - 1n,
  -1n,
  -8n,
]
  .map((value) => Buffer.from(BigInt.asUintN(64, value).toString(16).padStart(16, '0'), 'hex'))
  .flatMap((wide) => [wide, wide.subarray(4)])
  .flatMap((bytes) => [bytes, Buffer.from(bytes).reverse()]);
