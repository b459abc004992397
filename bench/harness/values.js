// A dataset's values: columns laid end to end in one block of bytes, which every contender loads as it stands.
import { isTable } from '../workloads.js';

const ARRAYS = { int32: Int32Array, real32: Float32Array, real64: Float64Array };

/** Zeroed `bytes`, and views of them: `{ x, y, z, id }`, `{ values, picks }` for direct access, else `{ values }`. */
export function allocate(dataset) {
  const { layout, type, count } = dataset;
  let columns = { values: [ARRAYS[type], count] };
  if (layout === 'direct') columns = { values: [Float64Array, 8 * count], picks: [Int32Array, count] };
  if (isTable(dataset)) {
    const reals = [Float64Array, count];
    columns = { x: reals, y: reals, z: reals, id: [Int32Array, count] };
  }

  const size = Object.values(columns).reduce((sum, [Type, length]) => sum + Type.BYTES_PER_ELEMENT * length, 0);
  const data = { bytes: Buffer.alloc(size) };
  let offset = 0;
  for (const [name, [Type, length]] of Object.entries(columns)) {
    data[name] = new Type(data.bytes.buffer, offset, length);
    offset += data[name].byteLength;
  }
  return data;
}

/** Marsaglia's xorshift128: 32 bits a call, the same on every run. */
export function randomWords() {
  const state = Uint32Array.of(123456789, 362436069, 521288629, 88675123);
  return () => {
    const t = state[0] ^ (state[0] << 11);
    state[0] = state[1];
    state[1] = state[2];
    state[2] = state[3];
    state[3] ^= (state[3] >>> 19) ^ t ^ (t >>> 8);
    return state[3];
  };
}

/** Every bit of the significand is random: short decimals would flatter some contenders. */
export function fillUsual(array, next = randomWords()) {
  for (let i = 0; i < array.length; i++) array[i] = ((next() | 0) + next() / 2 ** 32) * (1000 / 2 ** 31);
}

/** Random bit patterns, so that each finite exponent is as likely as any other. */
function fillWide(array, next) {
  const words = new Uint32Array(array.buffer, array.byteOffset, array.byteLength / 4);
  const step = array.BYTES_PER_ELEMENT / 4;
  for (let i = 0; i < array.length; i++) {
    do {
      for (let word = 0; word < step; word++) words[i * step + word] = next();
    } while (!Number.isFinite(array[i]));
  }
}

export function generate(dataset) {
  const data = allocate(dataset);
  const next = randomWords();
  if (isTable(dataset)) {
    for (const column of [data.x, data.y, data.z]) fillUsual(column, next);
    // I8 holds eight digits.
    data.id.set(data.id.map((_, i) => (i % 99_999_999) + 1));
  } else if (dataset.type === 'int32') data.values.set(data.values.map(next));
  else if (dataset.wide) fillWide(data.values, next);
  else fillUsual(data.values, next);
  data.picks?.set(data.picks.map(() => (next() % dataset.count) + 1));
  return data;
}
