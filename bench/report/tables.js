// The results as tables, for the terminal and for the docs.
import { competes } from '../harness/contenders.js';
import { IMPORT_LIMIT } from '../harness/import-time.js';
import { isNetCDF, PROMISE_LIMIT, WIDE_LIMIT } from '../workloads.js';
import { machineLine } from './machine.js';

const MARKS = { 'no equivalent': '-', 'not installed': 'absent', 'too slow': 'slow' };

/** Three significant digits, which is more than the noise allows. */
export const figure = (value) => (value >= 99.95 ? Math.round(value).toString() : value.toPrecision(3));
export const verdict = (met) => (met ? 'met' : 'MISSED');

function timeCell(result, workload) {
  if (result.failed) return 'FAILED';
  if (result.omitted) return MARKS[result.omitted];
  return figure(result.ns) + (result.count < workload.count ? '†' : '');
}

function importRows(imports) {
  const against = (ratio) => (ratio ? `${figure(ratio)}× ${verdict(ratio <= IMPORT_LIMIT)}` : '-');
  const rows = imports.map(({ specifier, ms, ratio }) => [specifier, figure(ms), against(ratio)]);
  return [['module', 'ms', 'against netcdfjs'], ...rows];
}

/** Each section is a caption and rows of cells, with the heading first. */
function sections({ contenders, workloads, imports }, nameOf) {
  const ours = contenders.filter((contender) => contender.ours);
  const hasFloor = ({ id }) => workloads.some(({ floors }) => floors?.[id]);
  const times = (value) => (value ? `${figure(value)}×` : '-');

  const netcdf = workloads.filter(isNetCDF);
  const fortran = workloads.filter((workload) => !isNetCDF(workload));
  const against = (workload) =>
    `${nameOf(workload)}, against ${contenders.find(({ id }) => id === workload.baseline).label}`;

  const timings = (group) => {
    const entrants = contenders.filter((contender) => group.some((workload) => competes(contender, workload)));
    return [
      ['Workload', 'per', ...entrants.map(({ label }) => label)],
      ...group.map((w) => [nameOf(w), w.per, ...entrants.map(({ id }) => timeCell(w.results[id], w))]),
    ];
  };
  const multiples = (group, titleOf) => [
    ['Workload', ...ours.flatMap((contender) => [contender.label, ...(hasFloor(contender) ? ['floor'] : [])])],
    ...group
      .filter(({ results, baseline }) => results[baseline]?.ns)
      .map((workload) => [
        titleOf(workload),
        ...ours.flatMap((contender) => {
          const { multiple, floor, met } = workload.results[contender.id];
          return [times(multiple), ...(hasFloor(contender) ? [floor ? `${floor} ${verdict(met)}` : ''] : [])];
        }),
      ]),
  ];
  const costs = (other, cost) => [
    ['Workload', ...ours.map(({ label }) => label)],
    ...workloads
      .filter((workload) => workloads.some(({ id }) => id === workload[other]))
      .map((workload) => [
        nameOf(workload),
        ...ours.map(({ id }) => {
          const { [cost]: ratio, withinLimit } = workload.results[id];
          return ratio ? `${times(ratio)} ${verdict(withinLimit)}` : '-';
        }),
      ]),
  ];
  return [
    ['Nanoseconds a value, line or record, from open to close (median)', timings(fortran)],
    [
      "Multiples of gfortran's speed",
      multiples(
        fortran.filter(({ baseline }) => baseline === 'gfortran'),
        nameOf,
      ),
    ],
    [
      `Cost of values from the whole exponent range, against the usual ones (limit ${WIDE_LIMIT}×)`,
      costs('usual', 'costOverUsual'),
    ],
    [
      `Time of the promise forms, against the blocking ones (limit ${PROMISE_LIMIT}×)`,
      costs('blocking', 'costOverBlocking'),
    ],
    ['NetCDF: nanoseconds a value, from open to close (median)', timings(netcdf)],
    [
      "Multiples of another library's speed",
      multiples(
        workloads.filter(({ baseline }) => baseline !== 'gfortran'),
        against,
      ),
    ],
    [`Importing, in a new process (median; limit ${IMPORT_LIMIT}× netcdfjs)`, importRows(imports)],
  ].filter(([, rows]) => rows.length > 1 && rows[0].length > 1);
}

function notes({ machine, contenders, reference, scale }) {
  const peers = contenders.filter(({ ours }) => !ours).map(({ label, version }) => `${label}: ${version}`);
  return [
    'Marks: "-" no equivalent; "absent" not installed; "slow" too slow to run; "†" timed on the first part only.',
    reference === 'gfortran'
      ? "Our output is compared with gfortran's byte for byte."
      : 'gfortran is not installed, so our text is checked by parsing it back, or against the fallback.',
    ...(scale === 1 ? [] : [`Sizes are scaled by ${scale}.`]),
    `Machine: ${machineLine(machine)}.`,
    ...peers,
  ];
}

/** The first column to the left, the others to the right. */
export function alignColumns(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]));
  return rows.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}

export function terminalReport(report) {
  const tables = sections(report, ({ id }) => id).map(([caption, rows]) => `${caption}\n${alignColumns(rows)}`);
  return [...tables, notes(report).join('\n')].join('\n\n');
}

export function markdownReport(report) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  const tables = sections(report, ({ title }) => title.replace(/\(.*\)/, '`$&`')).map(([caption, [head, ...body]]) => {
    const rule = head.map((_, column) => (column === 0 ? '---' : '--:'));
    return `${caption}:\n\n${[head, rule, ...body].map(line).join('\n')}`;
  });
  const list = notes(report).map((note) => `- ${note}`);
  return `${[...tables, list.join('\n')].join('\n\n')}\n`;
}
