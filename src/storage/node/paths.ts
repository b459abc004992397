// Paths as the system follows them. `path.resolve` takes `link/..` for `.`, which on POSIX is some other folder.
import fs from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve, sep } from 'node:path';

/** `path` as seen from `folder`, or else from the working directory, with any `..` left for the system. */
export function absolutePath(path: string, folder?: string): string {
  if (sep !== '/') return resolve(folder ?? '', path);
  return isAbsolute(path) ? path : `${folder ?? process.cwd()}/${path}`;
}

/** Where a path leads through symbolic links, even if nothing is there yet. It must have no loop. */
export function destination(path: string): string {
  const folder = fs.realpathSync.native(dirname(path));
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return join(folder, basename(path));
  return destination(absolutePath(fs.readlinkSync(path), folder));
}

export function withoutDetours(path: string): string {
  if (!path.includes('..')) return path;
  try {
    return join(fs.realpathSync.native(dirname(path)), basename(path));
  } catch {
    // Whatever opens the path reports the missing folder.
    return path;
  }
}
