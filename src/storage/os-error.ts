import { type ErrorCode, FortranIOError } from '../errors/errors.js';

const CODES: Record<string, ErrorCode | undefined> = { ENOENT: 'FILE_NOT_FOUND', EEXIST: 'FILE_EXISTS' };

export const MAY_REPLACE = "; status 'replace' would overwrite it, and 'old' would open it as it is";

/** What Node's errors have. A user's storage may throw anything. */
interface SystemError {
  code?: string;
  errno?: number;
  message?: string;
}

export function systemCode(error: unknown): string | undefined {
  return (error as SystemError | undefined)?.code;
}

/** As in gfortran, IOSTAT is the system's error number. */
export function osError(action: string, cause: unknown, remark = ''): FortranIOError {
  if (cause instanceof FortranIOError) return cause;
  const { code = '', errno, message = String(cause) } = (cause ?? {}) as SystemError;
  const why = /^E[A-Z0-9]+: ([^,]+)/.exec(message)?.[1] ?? message;
  const reason = `cannot ${action}: ${why}${code ? ` (${code})` : ''}${remark}`;
  return new FortranIOError(CODES[code] ?? 'OS_ERROR', reason, { cause, iostat: errno ? Math.abs(errno) : undefined });
}

export function attempt<T>(action: string, call: () => T): T {
  try {
    return call();
  } catch (cause) {
    throw osError(action, cause);
  }
}

/** Runs every step, and then throws the first failure, which is the one that explains things. */
export function inTurn(...steps: (() => void)[]): void {
  const failures: unknown[] = [];
  for (const step of steps) {
    try {
      step();
    } catch (error) {
      failures.push(error);
    }
  }
  if (failures.length > 0) throw failures[0];
}

/** Cleans up after a failure that is already on its way to the caller. */
export function quietly(...steps: (() => void)[]): void {
  try {
    inTurn(...steps);
  } catch {}
}
