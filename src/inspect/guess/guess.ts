// Guesses at what a record holds. This file finds the types, contents.ts samples the values under them,
// and likeliest-array.ts chooses what to take for a file's data.
//
// A file does not say what its records hold. But text is printable, integers are mostly small, and reals are mostly of
// everyday size, while bytes read as the wrong type seldom are.
import { ASSUMED, INT8, INT16, INT32, INT64, type Kind, REAL32, REAL64 } from '../../types/kinds.js';
import { character } from '../../types/types.js';
import type { LayoutItem } from '../records/layout.js';

/** Up to this length a record may be a header of mixed types. */
const LONGEST_MIXED = 1024;
const MOST_ITEMS = 12;
const MOST_COUNTS = 8;
const LARGEST_COUNT = 2 ** 20;
const LARGEST_INTEGER = 2 ** 27;

const isPrintable = (byte: number): boolean => (byte >= 32 && byte < 127) || byte === 10;
const isWordy = (byte: number): boolean => /[\w .,:()=/+-]/.test(String.fromCharCode(byte));

/** Powers of ten away from 1, which is at most 40 and is 0 for zero. */
function oddness(value: number): number {
  return value === 0 ? 0 : Math.min(40, Math.abs(Math.log10(Math.abs(value)))) || +Number.isNaN(value) * 40;
}

class Words {
  private readonly view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    private readonly littleEndian: boolean,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  integer(at: number): number {
    return this.view.getInt32(at, this.littleEndian);
  }

  single(at: number): number {
    return this.view.getFloat32(at, this.littleEndian);
  }

  double(at: number): number {
    return this.view.getFloat64(at, this.littleEndian);
  }

  /** The offsets of the less and the more significant half of eight bytes. */
  halves(at: number): [number, number] {
    return this.littleEndian ? [at, at + 4] : [at + 4, at];
  }

  isSmall(at: number): boolean {
    return Math.abs(this.integer(at)) < LARGEST_INTEGER;
  }

  offsets(step: number): number[] {
    return Array.from({ length: Math.floor(this.bytes.length / step) }, (_, i) => i * step);
  }
}

function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** The upper half of a double passes for a real32; only the lower half tells them apart. */
function areDoubles(words: Words, offsets: number[]): boolean {
  const halves = offsets.map((at) => words.halves(at));
  const [lower, upper] = [0, 1].map((half) => mean(halves.map((pair) => oddness(words.single(pair[half])))));
  const bare = (half: number): boolean => halves.every((pair) => (words.integer(pair[half]) & 0xffffff) === 0);
  return (bare(0) && !bare(1)) || halves.every(([low]) => words.integer(low) === 0) || lower > upper + 4;
}

function uniformKind(words: Words, length: number): Kind | undefined {
  const fours = words.offsets(4);
  const eights = length % 8 === 0 ? words.offsets(8) : [];
  if (fours.every((at) => words.isSmall(at))) {
    const halves = eights.map((at) => words.halves(at).map((half) => words.integer(half)));
    const extended =
      halves.every(([low, high]) => high === low >> 31) && halves.filter(([low]) => low !== 0).length > 1;
    return extended ? INT64 : INT32;
  }
  const share = (offsets: number[], read: (at: number) => number): number =>
    mean(offsets.map((at) => +(oddness(read(at)) < 35)));
  const needed = length > 128 ? 0.9 : 1;
  const doubles = eights.length > 0 && share(eights, (at) => words.double(at)) >= needed;
  if (doubles && areDoubles(words, eights)) return REAL64;
  if (share(fours, (at) => words.single(at)) >= needed) return REAL32;
  return doubles ? REAL64 : undefined;
}

function textLengthAt({ bytes }: Words, at: number): number {
  let end = at;
  while (end < bytes.length && isPrintable(bytes[end])) end++;
  const length = end === bytes.length ? end - at : (end - at) & ~3;
  // One real in twenty is four printable bytes, but hardly ever a name in capitals.
  if (length === 4) return /^[A-Z][A-Z\d ]{3}$/.test(String.fromCharCode(...bytes.subarray(at, at + 4))) ? 4 : 0;
  const wordy = bytes.subarray(at, at + length).filter(isWordy).length;
  return length >= 4 && wordy >= (length < 12 ? length : 0.7 * length) ? length : 0;
}

function mixedLayout(words: Words): LayoutItem[] {
  const { length } = words.bytes;
  const items: { kind: Kind; count: number | undefined }[] = [];
  for (let at = 0; at < length; ) {
    const text = textLengthAt(words, at);
    let kind = at + 4 > length ? INT8 : words.isSmall(at) || oddness(words.single(at)) >= 35 ? INT32 : REAL32;
    if (text > 0) kind = character(text).kind;
    else if (at + 8 <= length && words.double(at) !== 0 && oddness(words.double(at)) < 20) {
      const [low] = words.halves(at);
      if ((words.integer(low) === 0 || !words.isSmall(low)) && areDoubles(words, [at])) kind = REAL64;
    }
    const last = items.at(-1);
    if (last?.kind === kind) last.count = (last.count ?? 1) + 1;
    else items.push({ kind, count: undefined });
    at += kind.size;
  }
  return items;
}

/** A few counts and then reals, as in `write (u) n, m, a`. Read as reals, the counts would be subnormal. */
function countedReals(words: Words, length: number, littleEndian: boolean): LayoutItem[] | undefined {
  let count = 0;
  for (
    let at = 0;
    at < 4 * MOST_COUNTS && at + 4 <= words.bytes.length && Math.abs(words.integer(at)) < LARGEST_COUNT;
    at += 4
  ) {
    if (words.integer(at) !== 0) count = at / 4 + 1;
  }
  const rest = length - 4 * count;
  if (count === 0 || rest < 64) return undefined;
  // The last of an odd number may be the lower half of a double.
  if (count % 2 === 1 && uniformKind(words, length) === REAL64) return undefined;
  const kind = uniformKind(new Words(words.bytes.subarray(4 * count), littleEndian), rest);
  if (kind !== REAL32 && kind !== REAL64) return undefined;
  return [
    { kind: INT32, count: count > 1 ? count : undefined },
    { kind, count: ASSUMED },
  ];
}

/** What a record of `length` bytes that starts with `sample` probably holds. */
export function guessLayout(sample: Uint8Array, length: number, littleEndian: boolean): LayoutItem[] {
  const several = (kind: Kind): LayoutItem[] => [{ kind, count: length === kind.size ? undefined : ASSUMED }];
  const words = new Words(sample, littleEndian);
  if (length === 0) return [];
  const isShort = length <= LONGEST_MIXED;
  if (length < 2 ** 20 && textLengthAt(words, 0) === sample.length)
    return [{ kind: character(length).kind, count: undefined }];
  const mixed = isShort ? mixedLayout(words) : [];
  const hasText = mixed.some(({ kind }) => kind.size > 8 || kind.name.startsWith('character'));
  const uniform = length % 4 === 0 && !(hasText && mixed.length <= 4) ? uniformKind(words, length) : undefined;
  if (uniform === REAL32 || uniform === REAL64) return countedReals(words, length, littleEndian) ?? several(uniform);
  if (uniform) return several(uniform);
  if (isShort && mixed.length <= MOST_ITEMS) return mixed;
  return several(length % 4 === 0 ? INT32 : length % 2 === 0 ? INT16 : INT8);
}

/** Bytes of a record that a guess looks at. */
export const GUESSED_FROM = 1 << 14;
