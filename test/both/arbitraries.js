import fc from 'fast-check';
import { generator } from '../reference/samples.js';

const between = (min, max) => fc.integer({ min, max });
const width = fc.oneof(fc.constant(0), between(1, 30), between(1, 30), between(60, 66));

export const realDescriptor = fc
  .tuple(fc.constantFrom('F', 'E', 'D', 'ES', 'G'), width, between(0, 19), fc.constantFrom('', '', 'E0', 'E1', 'E3'))
  .map(([name, w, d, e]) => `${name}${w}.${name === 'F' || name === 'ES' ? d : d || 1}${/[FD]/.test(name) ? '' : e}`);

export const integerDescriptor = fc
  .tuple(width, fc.option(between(0, 20), { nil: undefined }))
  .map(([w, m]) => `I${w}${m === undefined ? '' : `.${m}`}`);

export const modes = fc.subarray(['1P,', 'SP,', 'DC,', 'LZS,']).map((list) => list.join(''));

/** Formats with nested groups, literals, X, slashes and modes that change within a pass. */
export function formatOf(
  descriptor,
  controls = ['1X', '3X', "', '", "'a literal of over sixteen bytes'", '/', ':', 'SP', 'SS', '1P', '0P'],
) {
  const repeat = fc.constantFrom('', '', '2', '5', '40', '3000');
  const data = fc.tuple(repeat, descriptor).map((parts) => parts.join(''));
  const listOf = (item) =>
    fc
      .tuple(
        fc.array(fc.oneof(item, fc.constantFrom(...controls)), { maxLength: 3 }),
        item,
        fc.option(fc.constantFrom(...controls)),
      )
      .map(([before, last, after]) => [...before, last, ...(after ? [after] : [])].join(','));
  const groupOf = (item) => fc.tuple(repeat, listOf(item)).map(([count, list]) => `${count}(${list})`);
  const top = listOf(fc.oneof(data, groupOf(data), groupOf(groupOf(data))));
  return fc
    .oneof(
      top,
      listOf(data).map((list) => `*(${list})`),
    )
    .map((list) => `(${list})`);
}

export const INTEGER_ARRAYS = [
  Int8Array,
  Uint8Array,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  BigInt64Array,
  BigUint64Array,
];

/** Integers of every length, the extremes included. */
export function integers(seed, TypedArray, count) {
  const { word, between: from } = generator(seed);
  const bits = BigInt(8 * TypedArray.BYTES_PER_ELEMENT);
  return TypedArray.from({ length: count }, () => {
    const random =
      BigInt.asIntN(Number(bits), (BigInt(word()) << 32n) | BigInt(word())) >> BigInt(from(0, Number(bits)));
    const value = from(0, 200) === 0 ? (1n << (bits - 1n)) - BigInt(from(0, 1)) : random;
    return bits === 64n ? value : Number(value);
  });
}

/** Mostly enough for the kernels, and now and then enough for threads. */
export const length = fc.oneof(
  { arbitrary: between(20, 1500), weight: 15 },
  { arbitrary: between(60000, 90000), weight: 1 },
);
