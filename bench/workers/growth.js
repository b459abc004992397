// One case of ../growth.js. Prints { extraMB, ns }.
import { rmSync } from 'node:fs';
import { readArray, real32, writeArray } from 'fortran-io';
import { median } from '../harness/measure.js';
import { fillUsual } from '../harness/values.js';
import { assertBytes } from '../harness/verify.js';

const PASSES = 5;

const [as, op, length, file] = process.argv.slice(2);
const count = Number(length);
const values = new Float32Array(count);
fillUsual(values);
const bytesOf = (array) => Buffer.from(array.buffer, array.byteOffset, array.byteLength);

async function write() {
  rmSync(file, { force: true });
  const start = performance.now();
  await writeArray(file, values, { as });
  return performance.now() - start;
}

async function read() {
  const start = performance.now();
  const { data } = await readArray(file, { as, type: real32, ...(op === 'read' && { shape: [count] }) });
  const elapsed = performance.now() - start;
  assertBytes(bytesOf(data), bytesOf(values));
  return elapsed;
}

const pass = op === 'write' ? write : read;

// The first pass gives the memory, before any result can linger as garbage. It is also the warm-up.
const before = process.memoryUsage.rss() + (op === 'write' ? 0 : values.byteLength);
await pass();
const extraMB = (process.resourceUsage().maxRSS * 1024 - before) / 1e6;

const samples = [];
while (samples.length < PASSES) {
  globalThis.gc();
  samples.push(((await pass()) * 1e6) / count);
}
console.log(JSON.stringify({ extraMB, ns: median(samples) }));
