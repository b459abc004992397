// What is measured. A dataset is a set of values and the file that holds them; a workload writes, reads or counts it.
//
// Layouts: `text` is one array in one statement; `lines` is a statement a line; `rows` is an implied DO over four
// columns; `record` is one unformatted record; `records` is a statement a record; `direct` is 64-byte records;
// `netcdf` is one square variable in a CDF-2 file; `statement` is whatever its description says.
import { STATEMENT_DATASETS } from './statements/datasets.js';

// How far a printed value may lie from its source: half a unit in the last place printed.
const EXACT = {};
const NINE_DIGITS = { relative: 5.0001e-9 };
const decimals = (places) => ({ absolute: 0.50001 * 10 ** -places });

const text = (type, fmt, perLine, more) => ({
  layout: 'text',
  type,
  fmt,
  perLine,
  count: 2_400_000,
  per: 'value',
  tolerance: EXACT,
  ...more,
});
const table = (layout, count, per, more) => ({ layout, type: 'real64', count, per, ...more });
const record = (convert) => ({ layout: 'record', type: 'real32', count: 25_000_000, per: 'value', convert });

const DATASETS = {
  es32: text('real32', '(5ES16.8)', 5),
  es64: text('real64', '(3ES25.16E3)', 3),
  f64: text('real64', '(8F10.3)', 8, { tolerance: decimals(3) }),
  list32: text('real32', '*', 5),
  lines: table('lines', 300_000, 'line', { fmt: '(I8,3F12.4,1X,A)', tolerance: decimals(4) }),
  record: record('native'),
  swapped: record('big_endian'),
  records: table('records', 2_000_000, 'record'),
  direct: { layout: 'direct', type: 'real64', count: 120_000, per: 'record' },
  netcdf: { layout: 'netcdf', type: 'real32', count: 5000 * 5000, per: 'value', square: true },
  // Eight digits do not pin a real32 down, so reading them back rounds once more.
  g32: text('real32', '(5G16.8)', 5, { tolerance: { relative: 1.2e-7 } }),
  i32: text('int32', '(10I12)', 10),
  scaled32: text('real32', '(1P,5E16.8)', 5),
  literals32: text('real32', "('u =',ES16.8,'  v =',ES16.8,'  w =',ES16.8)", 3),
  rows: table('rows', 300_000, 'line', { fmt: '(I8,3ES16.8)', tolerance: NINE_DIGITS }),
  wide32: text('real32', '(5ES16.8)', 5, { wide: true }),
  wide64: text('real64', '(3ES25.16E3)', 3, { wide: true }),
  ...STATEMENT_DATASETS,
};

/** Values from the whole exponent range may cost this many times the usual ones. */
export const WIDE_LIMIT = 2;

/** A promise form may take this many times as long as its blocking form. */
export const PROMISE_LIMIT = 1.2;

/** The A field of the `lines` layout. */
export const LABEL = 'particle';

/** Floors are multiples of the speed of a workload's `baseline`, which is gfortran unless it says. */
const floors = (native, fallback) => ({ floors: { native, fallback } });
const workload = (op, name, title, more) => ({ id: `${op}-${name}`, op, name, title: `${op} ${title}`, ...more });

/** `writeArray` or `readArray`, and the blocking form that it is held to. `api` names a pass in our-passes.js. */
function bothForms(op, prefix, title, more) {
  const form = (api, name) => ({
    id: `${op}-${prefix}${api}`,
    op,
    name: 'es32',
    api: prefix + api,
    title: `${name} ${title}`,
  });
  const blocking = { ...form('blocking', `${op}ArraySync`), oursAlone: true };
  return [{ ...form('promise', `${op}Array`), blocking: blocking.id, ...more }, blocking];
}

const WORKLOADS = [
  workload('write', 'es32', 'real32 (5ES16.8)', floors(70, 20)),
  workload('read', 'es32', 'real32 (5ES16.8)', floors(50, 15)),
  workload('write', 'es64', 'real64 (3ES25.16E3)', floors(50, 10)),
  workload('read', 'es64', 'real64 (3ES25.16E3)', floors(30, 5)),
  workload('write', 'f64', 'real64 (8F10.3)', floors(30, 10)),
  workload('write', 'list32', 'real32, list-directed', floors(30, 10)),
  workload('read', 'list32', 'real32, list-directed', floors(30, 7)),
  workload('read', 'commas', 'real32, list-directed with commas', floors(25, 6)),
  workload('write', 'lines', 'a line a statement', floors(5, 5)),
  workload('read', 'lines', 'a line a statement', floors(5, 5)),
  workload('write', 'record', 'one 100 MB record', floors(0.9, 0.9)),
  workload('read', 'record', 'one 100 MB record', floors(1.2, 0.8)),
  workload('write', 'swapped', '100 MB, big-endian', floors(1, 0.7)),
  workload('read', 'swapped', '100 MB, big-endian', floors(1, 0.7)),
  workload('write', 'records', '28-byte records', floors(1, 1)),
  workload('read', 'records', '28-byte records', floors(1, 1)),
  workload('count', 'records', '28-byte records', floors(8, 4)),
  workload('read', 'direct', 'random 64-byte records', floors(20, 3)),
  workload('write', 'atoms', 'rows (I5,1X,A4,1X,A3,3F9.3)', floors(10, 5)),
  workload('read', 'atoms', 'rows (I5,1X,A4,1X,A3,3F9.3)', floors(5, 3)),
  workload('read', 'atoms-list', 'those rows, list-directed', floors(6, 3)),
  workload('read', 'atoms-tabs', 'three of their columns (I5,T15,F9.3,T33,F9.3)', floors(10, 4)),
  workload('write', 'six', 'six values a statement (6ES14.6)', floors(8, 8)),
  workload('read', 'six', 'six values a statement (6ES14.6)', floors(4, 4)),
  workload('write', 'hundred', '100 values a statement (*(G0,:,","))', floors(20, 8)),
  workload('write', 'complex', 'complex, list-directed', floors(20, 6)),
  workload('read', 'complex', 'complex, list-directed', floors(12, 3)),
  workload('write', 'i8', 'int32 (10I8)', floors(10, 4)),
  workload('read', 'i8', 'int32 (10I8)', floors(10, 3)),
  workload('write', 'binary-rows', 'unformatted rows', floors(4, 2)),
  workload('read', 'binary-rows', 'unformatted rows', floors(3, 2)),
  workload('write', 'transposed', 'a row-major 4000 × 4000 view', floors(4, 2)),
  workload('write', 'small', 'records of a scalar and an array', floors(1, 1)),
  workload('read', 'small', 'records of a scalar and an array', floors(1, 1)),
  workload('write', 'internal', 'to a string (F12.4,I6)', floors(3, 3)),
  workload('read', 'csv', 'a million CSV rows', { baseline: 'duckdb', ...floors(1) }),
  workload('write', 'netcdf', 'NetCDF, 5000 × 5000 real32', { baseline: 'netcdff', ...floors(1, 1) }),
  workload('read', 'netcdf', 'NetCDF, 5000 × 5000 real32', { baseline: 'netcdfjs', ...floors(5, 5) }),
  workload('write', 'g32', 'real32 (5G16.8)'),
  workload('write', 'i32', 'int32 (10I12)'),
  workload('write', 'scaled32', 'real32 (1P,5E16.8)'),
  workload('write', 'literals32', 'real32 between literals'),
  workload('write', 'rows', 'rows (I8,3ES16.8)'),
  workload('read', 'rows', 'rows (I8,3ES16.8)'),
  workload('write', 'wide32', 'real32, all exponents', { usual: 'write-es32' }),
  workload('read', 'wide32', 'real32, all exponents', { usual: 'read-es32' }),
  workload('write', 'wide64', 'real64, all exponents', { usual: 'write-es64' }),
  workload('read', 'wide64', 'real64, all exponents', { usual: 'read-es64' }),
  ...bothForms('write', '', '(5ES16.8)'),
  ...bothForms('read', '', '(5ES16.8)'),
  ...bothForms('read', 'bare-', 'with no options', { oursAlone: true }),
];

/** Rounds to a multiple of every format's values a line, so that no file ends in a part of a line. */
export function wholeLines(count) {
  return Math.max(1, Math.round(count / 120)) * 120;
}

function scaledCount({ layout, count, square }, scale) {
  if (square) return Math.ceil(Math.sqrt(count * scale)) ** 2;
  return layout === 'text' ? wholeLines(count * scale) : Math.ceil(count * scale);
}

/** The workloads whose id matches and their blocking forms, each with its dataset's fields and its count scaled. */
export function selectWorkloads(pattern, scale) {
  if (!(scale > 0)) throw new RangeError('--scale must be a positive number');
  const matching = WORKLOADS.filter(({ id }) => pattern.test(id));
  const selected = WORKLOADS.filter((entry) => matching.some(({ id, blocking }) => [id, blocking].includes(entry.id)));
  if (selected.length === 0) {
    throw new RangeError(`No workload matches ${pattern}. The ids are: ${WORKLOADS.map(({ id }) => id).join(', ')}`);
  }
  return selected.map((entry) => {
    const { describe, ...dataset } = DATASETS[entry.name];
    const count = scaledCount(dataset, scale);
    return {
      fmt: '-',
      convert: 'native',
      baseline: 'gfortran',
      ...dataset,
      ...entry,
      count,
      statement: describe?.(count),
    };
  });
}

export const isText = ({ layout }) => layout === 'text' || layout === 'lines' || layout === 'rows';
export const isStatement = ({ layout }) => layout === 'statement';
export const isNetCDF = ({ layout }) => layout === 'netcdf';
export const isTable = ({ layout }) => layout === 'lines' || layout === 'rows' || layout === 'records';
