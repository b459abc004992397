// How long a new process waits for each entry point, beside a small library of the same field.
import { execFileSync } from 'node:child_process';
import { benchPath } from './tools.js';

const PEER = 'netcdfjs';
const SPECIFIERS = ['fortran-io', 'fortran-io/netcdf', PEER];
const ROUNDS = 31;
/** As a multiple of the peer's time. */
export const IMPORT_LIMIT = 3;

const USERS_ENVIRONMENT = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(FORTRAN_IO_|NODE_COMPILE_CACHE)/.test(name)),
);

function timeImport(specifier) {
  const options = { encoding: 'utf8', env: USERS_ENVIRONMENT };
  return Number(execFileSync(process.execPath, [benchPath('workers/import.js'), specifier], options));
}

/** The median milliseconds of each, and its ratio to the peer's. They take turns. */
export function measureImports() {
  const rounds = Array.from({ length: ROUNDS }, () => SPECIFIERS.map(timeImport));
  const medians = SPECIFIERS.map((_, i) => rounds.map((round) => round[i]).sort((a, b) => a - b)[ROUNDS >> 1]);
  return SPECIFIERS.map((specifier, i) => ({
    specifier,
    ms: medians[i],
    ratio: specifier === PEER ? undefined : medians[i] / medians.at(-1),
  }));
}
