// Usage: node check.js FILE [SET...], where each SET is an instruction set that the addon must have.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { deserialize } from 'node:v8';
import { configure } from '../../dist/index.js';
import { loadAddon } from '../../dist/kernels/node/loader.js';
import { perform } from './perform.js';

const [file, ...wanted] = process.argv.slice(2);
const cases = deserialize(readFileSync(file));
const sets = loadAddon().instructionSets;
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
