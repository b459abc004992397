// Expected files are built here, with none of the package's code.
import { endianness } from 'node:os';

export const NATIVE = endianness() === 'LE' ? 'little_endian' : 'big_endian';
export const SWAPPED = endianness() === 'LE' ? 'big_endian' : 'little_endian';
export const LAYOUTS = ['little_endian', 'big_endian'].flatMap((convert) =>
  [4, 8].map((recordMarker) => ({ convert, recordMarker })),
);

export const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');

/** A copy of a typed array's bytes, in the given order. */
export function bytesOf(array, convert = NATIVE) {
  const bytes = Buffer.from(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
  return convert === NATIVE || array.BYTES_PER_ELEMENT === 1 ? bytes : bytes[`swap${8 * array.BYTES_PER_ELEMENT}`]();
}

export const ints = (...values) => bytesOf(Int32Array.from(values));

/** One sequential unformatted record, as gfortran frames it. */
export function record(content, { convert = NATIVE, recordMarker = 4, maxSubrecord = 2 ** 31 - 9 } = {}) {
  const data = Buffer.from(content);
  const marker = (n) => bytesOf(recordMarker === 4 ? Int32Array.of(n) : BigInt64Array.of(BigInt(n)), convert);
  const parts = [];
  for (let at = 0; at === 0 || at < data.length; at += maxSubrecord) {
    const piece = data.subarray(at, at + maxSubrecord);
    const isLast = at + maxSubrecord >= data.length;
    parts.push(marker(isLast ? piece.length : -piece.length), piece, marker(at === 0 ? piece.length : -piece.length));
  }
  return Buffer.concat(parts);
}

export const records = (contents, layout) => Buffer.concat(contents.map((content) => record(content, layout)));

/** Values that use all of their bits, the same in every run. */
export function noise(Type, count) {
  const words = new Int32Array(Math.ceil((count * Type.BYTES_PER_ELEMENT) / 4));
  for (let i = 0, state = 2463534242; i < words.length; i++) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    words[i] = state;
  }
  const values = new Type(words.buffer, 0, count);
  for (let i = 0; i < count; i++) if (Number.isNaN(values[i])) values[i] = i;
  return values;
}

/** Compares large arrays bit for bit, where `toEqual` would take seconds and print megabytes. */
export function expectSameBytes(actual, expected) {
  const [a, b] = [bytesOf(actual), bytesOf(expected)];
  if (a.equals(b)) return;
  const at = a.findIndex((byte, i) => byte !== b[i]);
  throw new Error(`got ${a.length} bytes and expected ${b.length}; they differ from byte ${at < 0 ? a.length : at}`);
}
