// Seeded values that lean towards the places where conversion goes wrong.
import { halfway, successor } from './exact.js';

export function generator(seed) {
  let state = seed | 0;
  const word = () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return (mixed ^ (mixed >>> 15)) >>> 0;
  };
  const between = (least, most) => least + (word() % (most - least + 1));
  return { word, between, pick: (list) => list[word() % list.length] };
}

function anyBits({ word }, size) {
  const { buffer } = Uint32Array.of(word(), word());
  return size === 4 ? new Float32Array(buffer)[0] : new Float64Array(buffer)[0];
}

const MAKERS = [
  anyBits,
  ({ word }) => (word() * 2 ** 21 + (word() >>> 11)) * 2 ** -43,
  // Exact ties, at many decimal places.
  ({ between }) => (2 * between(0, 10 ** between(1, 9)) + 1) * 2 ** -between(1, 14),
  ({ between }) => (10 * between(0, 10 ** between(1, 8)) + 5) * 10 ** between(0, 9),
  // Near-ties, and the ends of decades.
  ({ between }) => Number(`${between(0, 10 ** between(1, 9))}5e${between(-25, 15)}`),
  ({ between, pick }) => Number(`${'9'.repeat(between(1, 18))}${pick(['', '4', '5', '6'])}e${between(-22, 4)}`),
  ({ between }, size) => Number(`1e${size === 4 ? between(-45, 38) : between(-323, 308)}`),
  ({ between }, size) => successor(Number(`1e${between(-20, 20)}`), size),
  ({ between }, size) => between(0, 10 ** between(0, 7)) * (size === 4 ? 2 ** -149 : Number.MIN_VALUE),
  ({ pick }) => pick([0, 0, 1, 0.1, Number.NaN, Number.POSITIVE_INFINITY, Number.MAX_VALUE, 2 ** 128 - 2 ** 104]),
];

/** Reals of `size` bytes, NaN and the infinities among them. */
export function reals(seed, size, count) {
  const random = generator(seed);
  const make = () => random.pick([1, -1]) * random.pick(MAKERS)(random, size);
  return (size === 4 ? Float32Array : Float64Array).from({ length: count }, make);
}

export function finiteReals(seed, size, count) {
  return reals(seed, size, count).filter(Number.isFinite);
}

/** Decimal texts on, just below and just above the ties between neighbouring reals, and ordinary ones. */
export function hardTexts(seed, size, count) {
  const { between, pick } = generator(seed + 1);
  const usable = finiteReals(seed, size, count).filter((value) => Number.isFinite(successor(value, size)));
  return Array.from(usable, (value) => {
    const { digits, power } = halfway(Math.abs(value), size);
    const length = pick([between(1, 20), between(15, 32), 52]);
    const cut = Math.max(0, digits.length - length);
    const kept = pick([digits.slice(0, length), String(BigInt(digits.slice(0, length)) + 1n)]);
    const after = between(0, kept.length);
    const point = kept.length - after;
    return `${pick(['', '-', '+'])}${kept.slice(0, point)}.${kept.slice(point)}e${power + cut + after}`;
  });
}
