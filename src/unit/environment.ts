// gfortran's environment variables.
import { host } from '../storage/host.js';
import { isLittleEndian } from './options.js';

const PRECONNECTIONS = [
  ['GFORTRAN_STDIN_UNIT', 5],
  ['GFORTRAN_STDOUT_UNIT', 6],
  ['GFORTRAN_STDERR_UNIT', 0],
] as const;

/** The unit numbers of descriptors 0, 1 and 2. Like gfortran, it ignores a value that is no number. */
export function preconnectedNumbers(): number[] {
  return PRECONNECTIONS.map(([name, usual]) => {
    const text = host.environment[name] ?? '';
    return /^-?\d+$/.test(text) ? Number(text) : usual;
  });
}

/** The file descriptor that a unit number is preconnected to, if any. */
export function preconnectedDescriptor(unit: number): 0 | 1 | 2 | undefined {
  const descriptor = preconnectedNumbers().indexOf(unit);
  return descriptor < 0 || unit < 0 ? undefined : (descriptor as 0 | 1 | 2);
}

const CLAUSE = /^(?:(native|swap|big_endian|little_endian)(?::(?=.)|$))?(\d+(?:-\d+)?(?:,\d+(?:-\d+)?)*)?$/;

/** The byte order that GFORTRAN_CONVERT_UNIT gives a unit, as in 'big_endian;native:10-20,25'. */
export function byteOrderFromEnvironment(unit: number): boolean | undefined {
  const text = host.environment.GFORTRAN_CONVERT_UNIT ?? '';
  let general: string | undefined;
  let particular: string | undefined;
  for (const clause of text.toLowerCase().replace(/\s/g, '').split(';')) {
    const match = CLAUSE.exec(clause);
    if (!match) {
      throw new RangeError(
        `GFORTRAN_CONVERT_UNIT must look like 'big_endian' or 'native;swap:10-20,25'; got '${text}'`,
      );
    }
    const [, mode, units] = match;
    const ranges = units?.split(',').map((range) => range.split('-').map(Number));
    if (!ranges) general = mode ?? general;
    else if (ranges.some(([from, to = from]) => unit >= from && unit <= to)) particular = mode ?? 'big_endian';
  }
  return isLittleEndian(particular ?? general);
}
