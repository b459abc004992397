// What the survey found, for the terminal.
import { median } from '../harness/measure.js';
import { alignColumns, figure } from '../report/tables.js';
import { fortranTransfer } from '../statements/fortran.js';
import { javascriptTransfer } from '../statements/javascript.js';
import { variablesOf } from '../statements/statement.js';

const WORST = 10;

/** A statement in both languages, with its timings and the command that runs it alone. */
function describe({ number, op, statement, results }, command) {
  const { repeats, open, writtenBy } = statement;
  const timings = Object.entries(results).map(([id, { ns, multiple, failed }]) => {
    if (failed) return `${id} FAILED: ${failed}`;
    return `${id} ${figure(ns)} ns${multiple ? ` (${figure(multiple)}×)` : ''}`;
  });
  const declare = ({ fortran, name, shape, length }) => `${fortran} ${name}${shape === 'scalar' ? '' : `(${length})`}`;
  const facts = [
    variablesOf(statement).map(declare).join(', '),
    repeats === 1 ? 'once' : `${repeats} times`,
    ...Object.entries(open ?? {}).map(([name, value]) => `${name}='${value}'`),
    ...(writtenBy && writtenBy.fmt !== statement.fmt ? [`written under ${writtenBy.fmt}`] : []),
  ];
  return [
    `#${number}: ${timings.join(', ')}`,
    facts.join('; '),
    ...fortranTransfer(statement, op),
    javascriptTransfer(statement, op)[0],
    `${command} --only ${number}`,
  ].join('\n    ');
}

/** `ids` are our contenders. */
export function surveyReport(workloads, ids, command) {
  const ranked = (id) =>
    workloads
      .filter(({ results }) => results[id]?.multiple)
      .sort((a, b) => a.results[id].multiple - b.results[id].multiple);
  const list = (caption, some) => (some.length > 0 ? [caption, ...some.map((w) => describe(w, command))] : []);
  const summary = ids.map((id) => {
    const multiples = ranked(id).map(({ results }) => results[id].multiple);
    const spread = multiples.length > 0 ? [median(multiples), multiples[0]].map((m) => `${figure(m)}×`) : ['-', '-'];
    return [id, String(multiples.length), ...spread, String(multiples.filter((multiple) => multiple < 1).length)];
  });
  const failed = workloads.filter(({ results }) => Object.values(results).some((result) => result.failed));
  return [
    ...ids.flatMap((id) => list(`The worst for ${id} (nanoseconds a value):`, ranked(id).slice(0, WORST))),
    ...list('Failed, or different from gfortran:', failed),
    `Multiples of gfortran's speed\n${alignColumns([['', 'verified', 'median', 'worst', 'slower'], ...summary])}`,
  ].join('\n\n');
}
