import { spell } from './items.js';

const clip = (text, limit) => (text.length > limit ? `${text.slice(0, limit)}… (${text.length})` : text);
const both = (expected, actual) => `\n    Fortran ${expected}\n    package ${actual}`;

function fileDifference(expected, actual) {
  let at = 0;
  while (expected[at] === actual[at]) at++;
  const from = Math.max(0, at - 60);
  const excerpt = (text) => `${from > 0 ? '…' : ''}${JSON.stringify(text.slice(from, at + 60))} (${text.length})`;
  return { kind: 'file', at, text: `file, at byte ${at}:${both(excerpt(expected), excerpt(actual))}` };
}

function stepDifference(expected, actual, step) {
  const name = step < 0 ? 'open' : `step ${step}`;
  // Error numbers are the processor's own; only end of file and end of record must match exactly.
  // gfortran numbers some errors as an end of record, and which of two faults comes first is open.
  const bothFail = expected.failed && actual.iostat > 0;
  if (!bothFail && Math.min(expected.iostat, 1) !== Math.min(actual.iostat, 1)) {
    const show = ({ iostat, message, values }) => clip(`${iostat} ${values?.join(' | ') ?? message}`, 240);
    return { kind: 'iostat', step, text: `${name}, iostat:${both(show(expected), show(actual))}` };
  }
  for (const [item, values] of (expected.values ?? []).entries()) {
    const got = actual.values[item];
    const at = got.length === values.length ? values.findIndex((value, i) => value !== got[i]) : 0;
    if (at < 0) continue;
    const show = (list) => list.slice(at, at + 4).join(' ');
    const text = `${name}, item ${item}, from element ${at}:${both(show(values), show(got))}`;
    return { kind: 'value', step, item, at, text };
  }
  return undefined;
}

/** The first place where the package departs from Fortran: { kind, step?, item?, at?, text }, or undefined. */
export function firstDifference(expected, actual) {
  if (actual.crash) return { kind: 'threw', text: `the package threw ${actual.crash}` };
  if (expected.crash) return undefined;
  for (const [k, step] of expected.steps.entries()) {
    const difference = stepDifference(step, actual.steps[k], k - 1);
    // What an error leaves in the file is undefined.
    if (difference || step.failed) return difference;
  }
  return expected.file === actual.file ? undefined : fileDifference(expected.file, actual.file);
}

function describeItem({ type, length, count, values }) {
  const name = `${type}${length === undefined ? '' : `*${length}`}${count === undefined ? '' : `[${count}]`}`;
  return values ? `${name}(${clip(values.map(spell).join(', '), 100)})` : name;
}

function describeStep({ op, fmt, items = [], modes, ...specifiers }, k) {
  const control = Object.entries({ ...specifiers, ...modes }).map(([name, value]) => `${name}=${value}`);
  return clip([`  ${k}:`, op, ...(fmt ? [fmt] : []), ...control, ...items.map(describeItem)].join(' '), 600);
}

/** A case in a few lines, led by the options that make explore.js play it again. */
export function describeCase({ family, seed, index, open, before, steps }) {
  const file = before ? ` on ${clip(JSON.stringify(before), 300)}` : '';
  const replay = family ? `--family ${family} --seed ${seed} --first ${index} --count 1: ` : '';
  return [`${replay}${JSON.stringify(open)}${file}`, ...steps.map(describeStep)].join('\n');
}
