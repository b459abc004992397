// A described statement on disk. The author's file is the reference for writers, and what the author reads from it is
// the reference for readers.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writerOf } from '../statements/statement.js';
import { divide, elementOf, generateBytes } from '../statements/variables.js';
import { runOnce } from './measure.js';
import { assertBytes } from './verify.js';

export class StatementFixture {
  #statement;
  #folder;
  #reference;
  #expected;

  constructor({ name, statement }, parent) {
    this.#statement = statement;
    this.#folder = join(parent, name);
    mkdirSync(this.#folder);
    this.paths = Object.fromEntries(
      ['values', 'reference', 'output', 'result'].map((file) => [file, join(this.#folder, file)]),
    );
    writeFileSync(this.paths.values, generateBytes(writerOf(statement)));
  }

  get referenceSize() {
    return this.#reference.length;
  }

  async makeReference(author, workloads) {
    await runOnce(author, workloads[0], 'write', this.paths);
    this.#reference = readFileSync(this.paths.output);
    const reader = workloads.find(({ op }) => op === 'read');
    // Flushed, so that its write-back does not fall inside someone's timing.
    writeFileSync(this.paths.reference, this.#reference, { flush: true });
    if (!reader) return;
    await runOnce(author, reader, 'read', this.paths);
    this.#expected = readFileSync(this.paths.result);
  }

  /** Throws unless the contender's last pass was right. */
  verify(op, contender) {
    const bytes = readFileSync(op === 'write' ? this.paths.output : this.paths.result);
    if (op === 'write' || contender.movesBytes) assertBytes(bytes, this.#reference);
    else this.#verifyRead(bytes);
  }

  /** Keeps one contender's files from standing in for the next one's. */
  clear() {
    rmSync(this.paths.output, { force: true });
    rmSync(this.paths.result, { force: true });
  }

  remove() {
    rmSync(this.#folder, { recursive: true });
  }

  #verifyRead(bytes) {
    if (bytes.length !== this.#expected.length) {
      throw new Error(`the values read take ${bytes.length} bytes, not ${this.#expected.length}`);
    }
    const expected = divide(this.#statement, this.#expected);
    for (const [index, [variable, got]] of divide(this.#statement, bytes).entries()) {
      const [, want] = expected[index];
      if (got.equals(want)) continue;
      const at = Math.floor(got.findIndex((byte, i) => byte !== want[i]) / variable.size);
      throw new Error(
        `${variable.name}[${at}] is ${elementOf(variable, got, at)}, not ${elementOf(variable, want, at)}`,
      );
    }
  }
}
