// A dataset on disk: its raw values, the reference file that readers read and writers must match, and the checks.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { endianness } from 'node:os';
import { join } from 'node:path';
import { isText } from '../workloads.js';
import { runOnce } from './measure.js';
import { allocate, generate } from './values.js';
import { assertBytes, assertValues, parseText } from './verify.js';

const bytesOf = (array) => Buffer.from(array.buffer, array.byteOffset, array.byteLength);

/** A CDF-2 file of `float data(y, x)`, word by word as the specification has it. */
function netcdfBytes(count, data) {
  const side = Math.sqrt(count);
  const name = (text) => [text.length, Buffer.from(text.padEnd(4, '\0')).readInt32BE()];
  const dimensions = [10, 2, ...name('y'), side, ...name('x'), side];
  const variables = [11, 1, ...name('data'), 2, 0, 1, 0, 0, 5, 4 * count, 0];
  const words = [0x43444602, 0, ...dimensions, 0, 0, ...variables];
  const bytes = Buffer.concat([bytesOf(Int32Array.of(...words, 4 * (words.length + 1))), data.bytes]);
  return endianness() === 'LE' ? bytes.swap32() : bytes;
}

/** Unformatted files are simple enough to build here, and gfortran is held to the result like everyone else. */
export function unformattedBytes({ layout, count, convert }, data) {
  if (layout === 'netcdf') return netcdfBytes(count, data);
  if (layout === 'direct') return bytesOf(data.values);
  if (layout === 'record') {
    const marker = bytesOf(Int32Array.of(data.values.byteLength));
    const bytes = Buffer.concat([marker, data.bytes, marker]);
    return convert === 'big_endian' && endianness() === 'LE' ? bytes.swap32() : bytes;
  }
  // A marker, an id, three reals and a marker are nine words.
  const words = new Int32Array(9 * count);
  const source = new Int32Array(data.bytes.buffer);
  for (let i = 0; i < count; i++) {
    words[9 * i] = words[9 * i + 8] = 28;
    words[9 * i + 1] = data.id[i];
    for (let column = 0; column < 3; column++) {
      words[9 * i + 2 + 2 * column] = source[2 * (column * count + i)];
      words[9 * i + 3 + 2 * column] = source[2 * (column * count + i) + 1];
    }
  }
  return bytesOf(words);
}

export class Fixture {
  #dataset;
  #folder;
  #values;
  #reference;
  /** What reading the reference file must give, exactly. */
  #expected;

  constructor(dataset, parent) {
    this.#dataset = dataset;
    this.#folder = join(parent, dataset.name);
    mkdirSync(this.#folder);
    this.paths = Object.fromEntries(
      ['values', 'reference', 'output', 'result'].map((name) => [name, join(this.#folder, name)]),
    );
    this.#values = generate(dataset);
    writeFileSync(this.paths.values, this.#values.bytes, { flush: true });
    if (isText(dataset)) return;
    this.#setReference(
      unformattedBytes(dataset, this.#values),
      dataset.layout === 'direct' ? this.#pickedRecords() : this.#values,
    );
  }

  get referenceSize() {
    return this.#reference?.length;
  }

  /** Makes the author's text the reference, once it has parsed back to the values. */
  async makeReference(author, [workload]) {
    if (this.#reference) return;
    await runOnce(author, workload, 'write', this.paths);
    const bytes = readFileSync(this.paths.output);
    this.#setReference(bytes, this.#parseBack(bytes, this.#dataset.count));
  }

  /** Throws unless the contender's last pass, over the first `count` items, was right. */
  verify(op, contender, count) {
    const bytes = readFileSync(op === 'write' ? this.paths.output : this.paths.result);
    if (op === 'write') this.#verifyWritten(bytes, contender, count);
    else if (contender.movesBytes && this.#dataset.layout !== 'direct') assertBytes(bytes, this.#reference);
    else if (op === 'count') assertBytes(bytes, bytesOf(Int32Array.of(count)));
    else {
      const actual = allocate(this.#dataset);
      bytes.copy(actual.bytes);
      assertValues(actual, this.#expected, this.#dataset, count);
    }
  }

  /** Keeps one contender's files from standing in for the next one's. */
  clear() {
    rmSync(this.paths.output, { force: true });
    rmSync(this.paths.result, { force: true });
  }

  remove() {
    rmSync(this.#folder, { recursive: true });
  }

  #verifyWritten(bytes, contender, count) {
    if (isText(this.#dataset) && !contender.sameBytes) this.#parseBack(bytes, count);
    else assertBytes(bytes, this.#reference.subarray(0, (this.#reference.length * count) / this.#dataset.count));
  }

  #parseBack(bytes, count) {
    const parsed = parseText(bytes, this.#dataset, count);
    assertValues(parsed, this.#values, this.#dataset, count, this.#dataset.tolerance);
    return parsed;
  }

  #setReference(bytes, expected) {
    this.#reference = bytes;
    this.#expected = expected;
    // Flushed, so that its write-back does not fall inside someone's timing.
    writeFileSync(this.paths.reference, bytes, { flush: true });
  }

  #pickedRecords() {
    const { values, picks } = this.#values;
    return { values: values.map((_, i) => values[8 * (picks[i >> 3] - 1) + (i & 7)]) };
  }
}
