// A command's files: '-' is a standard stream, and nothing is overwritten without --force.
import { holdsFile, withReplacement, withSeekable } from '../inspect/files.js';
import type { OpenFile } from '../storage/open-file.js';

export function withInput<T>(path: string, task: (file: OpenFile) => T): T {
  return path === '-' ? withSeekable('/dev/stdin', 'stdin', task) : withSeekable(path, path, task);
}

export function checkOverwrite(path: string, force: boolean | undefined): void {
  if (path !== '-' && !force && holdsFile(path)) {
    throw new Error(`'${path}' exists; pass --force to overwrite it`);
  }
}

/** The file appears whole or not at all. */
export function withOutput<T>(
  path: string,
  options: { force?: boolean; binary?: boolean },
  task: (file: OpenFile) => T,
): T {
  checkOverwrite(path, options.force);
  if (path === '-' && options.binary && process.stdout.isTTY)
    throw new Error('binary output is not for a terminal; redirect it');
  return path === '-' ? withReplacement('/dev/stdout', 'stdout', task) : withReplacement(path, path, task);
}
