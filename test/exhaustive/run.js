// Every real32, and many real64 values, against the C++ library's exact conversions. --fraction runs a part of it.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { configure, open } from 'fortran-io';

const CHUNK = 2 ** 20;
/** The fallback takes one chunk of real32 patterns in this many. Each chunk strides over the whole range. */
const FALLBACK_SHARE = 16;
const fraction = Number(parseArgs({ options: { fraction: { type: 'string', default: '1' } } }).values.fraction);
const folder = mkdtempSync(join(tmpdir(), 'fortran-io-exhaustive-'));
const reference = (...args) => execFileSync(join(folder, 'reference'), args.map(String), { cwd: folder });
const load = (name) => readFileSync(join(folder, name));
const loadDoubles = (name) => new Float64Array(new Uint8Array(load(name)).buffer);
const checked = {};

function count(what, values) {
  checked[what] = (checked[what] ?? 0) + values.length;
}

function checkOutput(backend, fmt, values, name) {
  const expected = load(name);
  const unit = open(new Uint8Array(expected.length), { status: 'replace' });
  unit.write(fmt, values);
  const actual = unit.contents();
  if (!expected.equals(actual)) {
    const width = expected.length / values.length;
    const index = Math.floor(expected.findIndex((byte, at) => byte !== actual[at]) / width);
    const line = (bytes) => Buffer.from(bytes.subarray(index * width, (index + 1) * width - 1));
    throw new Error(`${backend}: ${fmt} of ${values[index]} gives '${line(actual)}', not '${line(expected)}'`);
  }
  count(`${backend}: write ${values.constructor.name} ${fmt}`, values);
}

function checkInput(backend, fmt, name, expected) {
  const [actual] = open(load(name)).read(fmt, new expected.constructor(expected.length));
  for (let i = 0; i < expected.length; i++) {
    if (!Object.is(actual[i], expected[i]))
      throw new Error(`${backend}: ${fmt} gives ${actual[i]}, not ${expected[i]}`);
  }
  count(`${backend}: read ${expected.constructor.name} ${fmt}`, expected);
}

function floats() {
  const chunks = 2 ** 32 / CHUNK;
  const bits = new Uint32Array(CHUNK);
  const values = new Float32Array(bits.buffer);
  for (let chunk = 0; chunk < chunks * fraction; chunk++) {
    reference('floats', chunk, CHUNK, chunks);
    for (let i = 0; i < CHUNK; i++) bits[i] = chunk + i * chunks;
    for (const backend of chunk % FALLBACK_SHARE === (chunk >> 4) % FALLBACK_SHARE ? ['native', 'ts'] : ['native']) {
      configure({ backend });
      checkOutput(backend, '(ES16.8)', values, 'real32.txt');
      checkInput(backend, '(ES16.8)', 'real32.txt', values);
    }
  }
}

function doubles() {
  for (let chunk = 0; chunk < 100 * fraction; chunk++) {
    reference('doubles', chunk, 1e6);
    const values = loadDoubles('real64.bin');
    for (const backend of ['native', 'ts']) {
      configure({ backend });
      checkOutput(backend, '(ES25.16E3)', values, 'long.txt');
      checkOutput(backend, '(ES20.11E3)', values, 'short.txt');
      checkOutput(backend, '(F20.6)', values, 'fixed.txt');
      checkInput(backend, '(ES25.16E3)', 'long.txt', values);
      checkInput(backend, '*', 'near.txt', loadDoubles('near.bin'));
    }
  }
}

try {
  const source = fileURLToPath(new URL('reference.cc', import.meta.url));
  execFileSync(process.env.CXX ?? 'c++', ['-std=c++17', '-O2', source, '-o', join(folder, 'reference')]);
  floats();
  doubles();
  for (const [what, values] of Object.entries(checked)) console.log(`${what}: ${values} values, all right`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
