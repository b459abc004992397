// What is measured. A dataset is a set of values and the file that holds them; a workload writes, reads or counts it.
//
// Layouts: `text` is one array in one statement; `lines` is a statement a line; `rows` is an implied DO over four
// columns; `record` is one unformatted record; `records` is a statement a record; `direct` is 64-byte records;
// `netcdf` is one square variable in a CDF-2 file.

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
  netcdf: { layout: 'netcdf', type: 'real32', count: 5000 * 5000, per: 'value' },
  // Eight digits do not pin a real32 down, so reading them back rounds once more.
  g32: text('real32', '(5G16.8)', 5, { tolerance: { relative: 1.2e-7 } }),
  i32: text('int32', '(10I12)', 10),
  scaled32: text('real32', '(1P,5E16.8)', 5),
  literals32: text('real32', "('u =',ES16.8,'  v =',ES16.8,'  w =',ES16.8)", 3),
  rows: table('rows', 300_000, 'line', { fmt: '(I8,3ES16.8)', tolerance: NINE_DIGITS }),
  wide32: text('real32', '(5ES16.8)', 5, { wide: true }),
  wide64: text('real64', '(3ES25.16E3)', 3, { wide: true }),
};

/** Values from the whole exponent range may cost this many times the usual ones. */
export const WIDE_LIMIT = 2;

/** The A field of the `lines` layout. */
export const LABEL = 'particle';

/** Floors are multiples of the speed of a workload's `baseline`, which is gfortran unless it says. */
const floors = (native, fallback) => ({ floors: { native, fallback } });
const workload = (op, name, title, more) => ({ id: `${op}-${name}`, op, name, title: `${op} ${title}`, ...more });

const WORKLOADS = [
  workload('write', 'es32', 'real32 (5ES16.8)', floors(50, 18)),
  workload('read', 'es32', 'real32 (5ES16.8)', floors(20, 5)),
  workload('write', 'es64', 'real64 (3ES25.16E3)', floors(35, 7)),
  workload('read', 'es64', 'real64 (3ES25.16E3)', floors(15, 2.5)),
  workload('write', 'f64', 'real64 (8F10.3)', floors(30, 10)),
  workload('write', 'list32', 'real32, list-directed', floors(30, 10)),
  workload('read', 'list32', 'real32, list-directed', floors(15, 4)),
  workload('write', 'lines', 'a line a statement', floors(3, 3)),
  workload('read', 'lines', 'a line a statement', floors(3, 3)),
  workload('write', 'record', 'one 100 MB record', floors(0.9, 0.9)),
  workload('read', 'record', 'one 100 MB record', floors(0.9, 0.9)),
  workload('write', 'swapped', '100 MB, big-endian', floors(1, 0.7)),
  workload('read', 'swapped', '100 MB, big-endian', floors(1, 0.7)),
  workload('write', 'records', '28-byte records', floors(1, 1)),
  workload('read', 'records', '28-byte records', floors(1, 1)),
  workload('count', 'records', '28-byte records', floors(8, 4)),
  workload('read', 'direct', 'random 64-byte records', floors(20, 5)),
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
  workload('write', 'es32', '', { id: 'write-promise', title: 'writeArray (5ES16.8)', promise: true }),
  workload('read', 'es32', '', { id: 'read-promise', title: 'readArray (5ES16.8)', promise: true }),
];

/** Rounds to a multiple of every format's values a line, so that no file ends in a part of a line. */
export function wholeLines(count) {
  return Math.max(1, Math.round(count / 120)) * 120;
}

function scaledCount({ layout, count }, scale) {
  if (layout === 'netcdf') return Math.ceil(Math.sqrt(count * scale)) ** 2;
  return layout === 'text' ? wholeLines(count * scale) : Math.ceil(count * scale);
}

/** The workloads whose id matches, each with its dataset's fields and its count scaled. */
export function selectWorkloads(pattern, scale) {
  if (!(scale > 0)) throw new RangeError('--scale must be a positive number');
  const selected = WORKLOADS.filter(({ id }) => pattern.test(id));
  if (selected.length === 0) {
    throw new RangeError(`No workload matches ${pattern}. The ids are: ${WORKLOADS.map(({ id }) => id).join(', ')}`);
  }
  return selected.map((entry) => {
    const dataset = DATASETS[entry.name];
    const count = scaledCount(dataset, scale);
    return { fmt: '-', convert: 'native', baseline: 'gfortran', ...dataset, ...entry, count };
  });
}

export const isText = ({ layout }) => layout === 'text' || layout === 'lines' || layout === 'rows';
export const isNetCDF = ({ layout }) => layout === 'netcdf';
export const isTable = ({ layout }) => layout === 'lines' || layout === 'rows' || layout === 'records';
