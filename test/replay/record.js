// Usage: node record.js FILE. PROPERTY_SEED varies the cases.
import { writeFileSync } from 'node:fs';
import { serialize } from 'node:v8';
import fc from 'fast-check';
import { configure, format } from '../../dist/index.js';
import { formatOf, INTEGER_ARRAYS, integerDescriptor, integers, modes, realDescriptor } from '../both/arbitraries.js';
import { hardTexts, reals } from '../reference/samples.js';
import { perform } from './perform.js';

const seed = Number(process.env.PROPERTY_SEED ?? 2026);
const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed, numRuns });
/** Enough for threads to share. */
const LONG = 70_000;

const realsFor = (i, count) => reals(seed + i, i % 2 ? 4 : 8, count);
const integersFor = (i, count) => integers(seed + i, INTEGER_ARRAYS[i % INTEGER_ARRAYS.length], count);
const read = (fmt, text, type, count) => ({ kind: 'read', fmt, bytes: Buffer.from(text), type, count });

function* cases() {
  for (const [i, parts] of sample(fc.tuple(modes, realDescriptor), 120).entries()) {
    yield { kind: 'write', fmt: `(${parts.join('')})`, values: realsFor(i, 600) };
  }
  for (const [i, fmt] of sample(formatOf(integerDescriptor), 40).entries()) {
    yield { kind: 'write', fmt, values: integersFor(i, 600) };
  }

  const realFormats = formatOf(fc.constantFrom('ES25.16E3', 'E16.7', 'G15.6', 'F30.4'), ['1X', '/', '1P', '0P']);
  const runs = [
    ...sample(realFormats, 40).map((fmt, i) => [fmt, realsFor(i, 600)]),
    ...INTEGER_ARRAYS.flatMap((_, i) => ['*', '(3I21)'].map((fmt) => [fmt, integersFor(i, 600)])),
    ...['*', '(5ES17.8E3)'].flatMap((fmt) => [0, 1].map((i) => [fmt, realsFor(i, LONG)])),
  ];
  for (const [fmt, values] of runs) {
    yield { kind: 'write', fmt, values };
    const text = `${format(fmt, values)}\n`;
    yield read(fmt, text, values.constructor.name, values.length);
    const at = text.length >> 1;
    yield read(fmt, `${text.slice(0, at)}x${text.slice(at + 1)}`, values.constructor.name, values.length);
  }

  for (const size of [4, 8]) {
    const texts = hardTexts(seed, size, 10_000);
    const text = texts.map((number) => number.padStart(64)).join('\r\n');
    for (const fmt of ['*', '(F64.0)']) yield read(fmt, text, `Float${8 * size}Array`, texts.length);
  }

  for (const i of INTEGER_ARRAYS.keys()) {
    const options = { convert: 'big_endian', recordMarker: i % 2 ? 4 : 8 };
    yield { kind: 'records', options, values: integersFor(i, 1001 + i), count: 20 };
  }
}

configure({ backend: 'ts' });
writeFileSync(process.argv[2], serialize(Array.from(cases(), (given) => ({ ...given, answer: perform(given) }))));
