// Who is measured. Each contender has:
//   prepare(folder)    gives { argv, env, version }, or undefined if it is not installed
//   omits(workload)    why it sits a workload out, if it does
//   share(workload)    the leading part of the items that it takes, where all of them would take minutes
//   slow(workload)     true if its warm-up is to be short
//   sameBytes          its text must be the reference's byte for byte, not only parse back
//   movesBytes         it copies the reference's bytes and converts nothing
//   netcdf             it takes the NetCDF workloads and no others
//   language           which of a described statement's generated workers is its own
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isNetCDF, isStatement, isText } from '../workloads.js';
import { benchPath, compile, findTool } from './tools.js';

const NO_EQUIVALENT = 'no equivalent';
const FLANG = ['flang', 'flang-new', ...[22, 21, 20].map((n) => `flang-${n}`), 'flang-new-19'];
const PYTHON = ['python3', '/usr/bin/python3', 'python'];

const only = (test) => (workload) => (test(workload) ? undefined : NO_EQUIVALENT);

/** G editing, and the scale factor, exist only in Fortran. */
const isPrintable = (workload) => isText(workload) && !/G|P,/.test(workload.fmt);

/** The slow peers take a tenth of a text file, unless it is all one line, which cannot be read in part. */
const tenthOfText = (workload) => (isText(workload) && workload.id !== 'read-list32' ? 1 / 10 : 1);

const script = (name, env) => () => ({
  argv: [process.execPath, benchPath(`workers/${name}`)],
  env,
  version: `Node ${process.version}`,
});

const compiled = (compilers, source, flags) => (folder, id) => {
  const tool = findTool(compilers);
  return tool && { argv: [compile(tool.command, `workers/${source}`, folder, id, flags)], version: tool.version };
};

const python = (module) => () => {
  const tool = findTool(PYTHON, ['-c', `import ${module}; print("${module}", ${module}.__version__)`]);
  return tool && { argv: [tool.command, benchPath('workers/python.py')], version: tool.version };
};

function netcdfFortran(folder, id) {
  const library = findTool(['nf-config']);
  if (!library || !findTool(['gfortran'])) return undefined;
  const flags = ['--fflags', '--flibs'].flatMap((name) => findTool(['nf-config'], [name]).version.split(/\s+/));
  return { argv: [compile('gfortran', 'workers/netcdf.f90', folder, id, flags)], version: library.version };
}

function netcdfjs() {
  const { version } = JSON.parse(readFileSync(benchPath('../node_modules/netcdfjs/package.json')));
  return { ...script('netcdfjs.js')(), version: `netcdfjs ${version}` };
}

function duckdb() {
  try {
    const { version } = createRequire(import.meta.url)('@duckdb/node-api/package.json');
    return { ...script('duckdb.js')(), version: `@duckdb/node-api ${version}` };
  } catch (error) {
    if (error.code === 'MODULE_NOT_FOUND') return undefined;
    throw error;
  }
}

const ours = (id, label, env) => ({
  id,
  label,
  ours: true,
  language: 'javascript',
  sameBytes: true,
  prepare: script('ours.js', env),
});

const CONTENDERS = [
  ours('native', 'native', { FORTRAN_IO_BACKEND: 'native' }),
  ours('native1', '1 thread', { FORTRAN_IO_BACKEND: 'native', FORTRAN_IO_THREADS: '1' }),
  ours('fallback', 'fallback', { FORTRAN_IO_BACKEND: 'ts' }),
  {
    id: 'gfortran',
    label: 'gfortran',
    language: 'fortran',
    prepare: compiled(['gfortran'], 'fortran.f90'),
    sameBytes: true,
    slow: isText,
  },
  {
    id: 'flang',
    label: 'flang',
    prepare: compiled(FLANG, 'fortran.f90'),
    // It takes ten seconds or more over a swapped write, and over a line of millions of values.
    omits: ({ id }) => (id === 'write-swapped' || id === 'read-list32' ? 'too slow' : undefined),
    share: (workload) => (workload.layout === 'direct' ? 1 / 10 : tenthOfText(workload)),
    slow: () => true,
  },
  { id: 'numpy', label: 'numpy', prepare: python('numpy'), omits: only(isPrintable), share: tenthOfText },
  {
    id: 'scipy',
    label: 'scipy',
    prepare: python('scipy'),
    omits: only(({ layout, op }) => layout.startsWith('record') && op !== 'count'),
    share: ({ layout }) => (layout === 'records' ? 1 / 500 : 1),
  },
  {
    id: 'charconv',
    label: 'C++',
    prepare: compiled(['g++', 'clang++'], 'charconv.cc', ['-std=c++17']),
    omits: only(isPrintable),
  },
  {
    id: 'plain',
    label: 'plain JS',
    prepare: script('plain.js'),
    omits: only((workload) => isPrintable(workload) || !isText(workload)),
    share: tenthOfText,
  },
  { id: 'duckdb', label: 'DuckDB', prepare: duckdb, omits: only(({ name }) => name === 'csv') },
  { id: 'netcdff', label: 'netCDF-Fortran', prepare: netcdfFortran, netcdf: true },
  { id: 'netcdfjs', label: 'netcdfjs', prepare: netcdfjs, netcdf: true, omits: only(({ op }) => op === 'read') },
  {
    id: 'syscalls',
    label: 'syscalls',
    prepare: compiled(['g++', 'clang++'], 'syscalls.cc', ['-std=c++17']),
    sameBytes: true,
    movesBytes: true,
    omits: only(({ statement }) => !statement?.internal),
  },
];

export const CONTENDER_IDS = CONTENDERS.map(({ id }) => id);

/** Whether a contender belongs in a workload's table. */
export const competes = ({ ours, movesBytes, netcdf = false }, workload) =>
  ours || movesBytes || netcdf === isNetCDF(workload);

/** Why a contender sits a workload out, if it does. */
export function omission(contender, workload) {
  if (!competes(contender, workload)) return NO_EQUIVALENT;
  if (workload.oursAlone && !contender.ours) return NO_EQUIVALENT;
  const takesStatement = contender.language || contender.movesBytes || contender.id === workload.baseline;
  if (isStatement(workload) && !takesStatement) return NO_EQUIVALENT;
  return contender.omits?.(workload) ?? (contender.argv ? undefined : 'not installed');
}

/** Finds or builds a contender. It has no `argv` if it is not installed. */
export function prepareContender(id, folder) {
  const contender = CONTENDERS.find((candidate) => candidate.id === id);
  if (!contender) throw new RangeError(`No contender is called "${id}". The ids are: ${CONTENDER_IDS.join(', ')}`);
  return { ...contender, ...contender.prepare(folder, id) };
}
