import { type ErrorCode, FortranIOError } from '../../types/errors.js';

const CODES: Record<string, ErrorCode | undefined> = { ENOENT: 'FILE_NOT_FOUND', EEXIST: 'FILE_EXISTS' };

export function systemCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

/** As in gfortran, IOSTAT is the system's error number. */
export function osError(action: string, cause: unknown, remark = ''): FortranIOError {
  if (cause instanceof FortranIOError) return cause;
  const { code = '', errno, message } = cause as NodeJS.ErrnoException;
  const why = /^\w+: ([^,]+)/.exec(message)?.[1] ?? message;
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
