import { FortranIOError } from '../../types/errors.js';
import { log } from '../../types/log.js';
import { host, pathOf } from '../host.js';
import { fileSystemOf } from './adapter.js';
import { Mounted } from './mounted.js';
import type { Storage } from './storage.js';

/** By the canonical path of the prefix. */
const mounts = new Map<string, Mounted>();

const joined = (names: readonly string[]): string => `/${names.join('/')}`;

/** The names from the root, without `.` and `..`. `leave` hears of each folder that a `..` climbs out of. */
function namesOf(path: string, leave?: (folder: string) => void): string[] {
  const names: string[] = [];
  for (const name of host.components(path)) {
    if (name === '..') {
      if (names.length > 0) leave?.(joined(names));
      names.pop();
    } else if (name !== '' && name !== '.') names.push(name);
  }
  return names;
}

/** @internal The same for every spelling of a path, and after a change of directory. */
export function canonicalPath(path: string): string {
  return joined(namesOf(path));
}

function refuseToLeave(folder: string): void {
  if (!mounts.has(folder)) return;
  throw new FortranIOError('OS_ERROR', `'..' cannot leave the storage that is mounted at '${folder}'`, { iostat: 13 });
}

/** @internal The mount with the longest prefix of the path, and the rest of the path. */
export function mountOf(path: string): [Mounted, string] | undefined {
  if (mounts.size === 0) return undefined;
  const names = namesOf(path, refuseToLeave);
  for (let depth = names.length; depth >= 0; depth--) {
    const mounted = mounts.get(joined(names.slice(0, depth)));
    if (mounted) return [mounted, names.slice(depth).join('/')];
  }
  return undefined;
}

/** Sends the paths under `prefix` to a storage, in this thread. The longest prefix wins, and other paths go to the OS. */
export function mount(prefix: string | URL, storage: Storage): void {
  const key = canonicalPath(pathOf(prefix));
  const system = fileSystemOf(storage);
  if (mounts.has(key))
    throw new FortranIOError('OPTION_CONFLICT', 'a storage is already mounted here; unmount it first', { file: key });
  mounts.set(key, new Mounted(system));
  log('info', `mounted '${key}'`);
}

/** Undoes `mount`, which is an error while a file under it is open. The storage keeps its files. */
export function unmount(prefix: string | URL): void {
  const key = canonicalPath(pathOf(prefix));
  const open = mounts.get(key)?.openPaths;
  if (!open) throw new FortranIOError('OPTION_CONFLICT', 'no storage is mounted here', { file: key });
  if (open.length > 0) {
    const which = open.length === 1 ? `'${open[0]}' is` : `'${open[0]}' and ${open.length - 1} more are`;
    throw new FortranIOError('UNIT_BUSY', `cannot unmount: ${which} still open; close them first`, { file: key });
  }
  mounts.delete(key);
  log('info', `unmounted '${key}'`);
}
