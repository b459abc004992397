// Checks on what a contender wrote or read. None of them uses the package under test.
import { isTable, LABEL } from '../workloads.js';
import { allocate } from './values.js';

const NUMBER = /[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/gi;

const columnNames = (dataset) => (isTable(dataset) ? ['id', 'x', 'y', 'z'] : ['values']);

/** The numbers in a text file, whatever their spacing. There must be exactly `count` values, or lines of a table. */
export function parseText(bytes, dataset, count) {
  const data = allocate(dataset);
  const columns = columnNames(dataset).map((name) => data[name]);
  const text = bytes.toString('latin1');
  let found = 0;
  for (const [token] of text.matchAll(NUMBER)) {
    columns[found % columns.length][Math.floor(found / columns.length)] = Number(token);
    found++;
  }
  if (found !== count * columns.length)
    throw new Error(`the file holds ${found} numbers, not ${count * columns.length}`);
  if (dataset.layout === 'lines' && text.split(` ${LABEL}\n`).length !== count + 1) {
    throw new Error(`not every line ends in "${LABEL}"`);
  }
  return data;
}

/** Compares the first `count` values, lines or records. */
export function assertValues(actual, expected, dataset, count, { absolute = 0, relative = 0 } = {}) {
  const length = dataset.layout === 'direct' ? 8 * count : count;
  for (const name of columnNames(dataset)) {
    const got = actual[name];
    const want = expected[name];
    const slack = name === 'id' ? 0 : 1;
    for (let i = 0; i < length; i++) {
      // Negated, so that a NaN fails.
      if (!(Math.abs(got[i] - want[i]) <= slack * (absolute + relative * Math.abs(want[i])))) {
        throw new Error(`${name}[${i}] is ${got[i]}, not ${want[i]}`);
      }
    }
  }
}

export function assertBytes(actual, expected) {
  if (actual.equals(expected)) return;
  let at = 0;
  while (actual[at] === expected[at]) at++;
  const near = (bytes) => JSON.stringify(bytes.toString('latin1', Math.max(0, at - 24), at + 24));
  throw new Error(`byte ${at} of ${actual.length} differs: ${near(actual)}, not ${near(expected)}`);
}
