// Random values, weighted towards the places where conversions go wrong.

export const INTEGERS = ['int8', 'int16', 'int32', 'int64'];
export const REALS = ['real32', 'real64'];
export const COMPLEXES = ['complex32', 'complex64'];
export const NUMBERS = [...INTEGERS, ...REALS, ...COMPLEXES];
export const ALL_TYPES = [...NUMBERS, 'logical', 'character'];

export const bitsOf = (type) => Number(type.match(/\d+/)[0]);

export function integerValue(random, type) {
  const bits = bitsOf(type);
  const limit = 1n << BigInt(bits - 1);
  const value = random.weighted(
    [3, () => BigInt(random.int(-120, 120))],
    [5, () => BigInt.asIntN(random.int(1, bits), random.uint64())],
    [1, () => random.pick([0n, -limit, limit - 1n, 1n - limit])],
    [
      1,
      () => BigInt.asIntN(bits, random.pick([1n, -1n]) * (10n ** BigInt(random.int(0, 18)) - BigInt(random.int(0, 1)))),
    ],
  );
  return bits === 64 ? value : Number(value);
}

function fromBits(bits, single) {
  if (single) return new Float32Array(Uint32Array.of(Number(BigInt.asUintN(32, bits))).buffer)[0];
  return new Float64Array(BigUint64Array.of(bits).buffer)[0];
}

function toBits(value, single) {
  if (single) return BigInt(new Uint32Array(Float32Array.of(value).buffer)[0]);
  return new BigUint64Array(Float64Array.of(value).buffer)[0];
}

/** A finite value of everyday size. */
export function plainReal(random, type) {
  const value = Number(`${random.maybe(0.4, '-')}${random.digits(1, 3)}.${random.digits(0, 16)}`);
  return bitsOf(type) === 32 ? Math.fround(value) : value;
}

export function realValue(random, type) {
  const single = bitsOf(type) === 32;
  const exponent = () =>
    random.chance(0.8) ? random.int(-6, 10) : single ? random.int(-44, 37) : random.int(-322, 307);
  const near = (text) => fromBits(toBits(Number(text), single) + BigInt(random.int(-1, 1)), single);
  const largest = single ? 0x7f7fffffn : 0x7fefffffffffffffn;
  const leastNormal = single ? 1n << 23n : 1n << 52n;
  const magnitude = random.weighted(
    [6, () => Number(`${random.int(1, 9)}.${random.digits(0, 17)}e${exponent()}`)],
    // Exact ties, after the point and before it.
    [3, () => random.int(1, 4000) / 2 ** random.int(1, 10)],
    [1, () => Number(`${random.digits(0, 4)}5e${random.int(0, 6)}`)],
    // Near ties, powers of ten, and values that round up to one.
    [2, () => near(`${random.int(1, 9)}.${random.digits(0, 8)}5e${exponent()}`)],
    [2, () => near(`1e${exponent()}`)],
    [2, () => near(`9.${'9'.repeat(random.int(0, 9))}${random.pick(['', '4', '5', '6'])}e${exponent()}`)],
    [2, () => fromBits(random.uint64() % largest, single)],
    [1, () => fromBits(BigInt.asUintN(random.int(1, single ? 23 : 52), random.uint64()), single)],
    [1, () => random.pick([0, 0, 0, Infinity, NaN, fromBits(random.pick([1n, leastNormal, largest]), single)])],
  );
  // Negating a NaN may set its sign bit, which JavaScript neither shows nor promises to keep.
  if (Number.isNaN(magnitude)) return NaN;
  const value = random.chance(0.35) ? -magnitude : magnitude;
  return single ? Math.fround(value) : value;
}

export const stringValue = (random, low = 1, high = 10) => random.text(low, high, `abcXYZ019  ,;/*'"`);

/** An output item: a scalar, or an array if a count is given. */
export function outputItem(random, type, count, real = realValue) {
  const length = random.int(1, 10);
  const element = () => {
    if (type === 'character') return stringValue(random, length, length);
    if (type === 'logical') return random.chance(0.5);
    if (INTEGERS.includes(type)) return integerValue(random, type);
    return COMPLEXES.includes(type) ? [real(random, type), real(random, type)] : real(random, type);
  };
  const values = Array.from({ length: count ?? 1 }, element).flat();
  return type === 'character' ? { type, count, length, values } : { type, count, values };
}

export function inputItem(random, type, count) {
  return type === 'character' ? { type, count, length: random.int(1, 10) } : { type, count };
}

/** The input item that reads an output item back. */
export const targetFor = ({ values, ...target }) => target;
