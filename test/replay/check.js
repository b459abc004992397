// Usage: node check.js FILE [SET...], where each SET is an instruction set that the addon must have.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { deserialize } from 'node:v8';
import { configure } from '../../dist/index.js';
import { perform } from './perform.js';

function runs(simd) {
  try {
    configure({ backend: 'native', simd });
    return true;
  } catch (error) {
    if (error instanceof RangeError) return false;
    throw error;
  }
}

const [file, ...wanted] = process.argv.slice(2);
const cases = deserialize(readFileSync(file));
const sets = ['portable', 'avx2', 'avx512', 'neon'].filter(runs);
for (const set of wanted) assert.ok(sets.includes(set), `the addon has no ${set}`);

for (const simd of sets) {
  for (const threads of [1, 3]) {
    configure({ backend: 'native', simd, threads });
    for (const [index, given] of cases.entries()) {
      const where = `case ${index} (${given.kind} ${given.fmt ?? ''}) differs on ${simd} with ${threads} threads`;
      assert.equal(perform(given), given.answer, where);
    }
  }
}
console.log(`${process.arch}: ${cases.length} cases agree with the TypeScript kernels on ${sets.join(', ')}`);
