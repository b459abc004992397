// Paths as the system follows them. `path.resolve` takes `link/..` for `.`, which on POSIX is some other folder.

import { basename, dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { fs } from '../../kernels/node/builtins.js';

/** `path` as seen from `folder`, or else from the working directory, with any `..` left for the system. */
export function absolutePath(path: string, folder?: string): string {
  if (sep !== '/') return resolve(folder ?? '', path);
  return isAbsolute(path) ? path : `${folder ?? process.cwd()}/${path}`;
}

/** The descriptor of this process that a path such as `/dev/fd/3` names. */
export function descriptorOf(path: string): number | undefined {
  const [, owner, number] = /^\/(?:dev|proc\/(\w+))\/fd\/(\d+)$/.exec(path) ?? [];
  return number && [undefined, 'self', `${process.pid}`].includes(owner) ? Number(number) : undefined;
}

/** Where a path with no loop leads through symbolic links, even if nothing is there yet. It stops at a descriptor. */
export function destination(path: string): string {
  const folder = fs.realpathSync.native(dirname(path));
  const here = join(folder, basename(path));
  const isLink = descriptorOf(here) === undefined && fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? destination(absolutePath(fs.readlinkSync(path), folder)) : here;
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
