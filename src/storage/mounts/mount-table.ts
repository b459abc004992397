// Paths that lead to a storage, in memory or of the user's own, and not to the operating system.
// `mount` ties a prefix to one, and the adapter makes a file system of its few methods.
import { FortranIOError } from '../../errors/errors.js';
import { log } from '../../settings/log.js';
import { fileNameOf } from '../source.js';
import { fileSystemOf } from './adapter.js';
import { Mounted } from './mounted.js';
import { canonicalPath, mounts } from './mounted-paths.js';
import type { Storage } from './storage.js';

/** Sends the paths under `prefix` to a storage, in this thread. The longest prefix wins, and other paths go to the OS. */
export function mount(prefix: string | URL, storage: Storage): void {
  const key = canonicalPath(fileNameOf(prefix));
  const system = fileSystemOf(storage);
  if (mounts.has(key))
    throw new FortranIOError('OPTION_CONFLICT', 'a storage is already mounted here; unmount it first', { file: key });
  mounts.set(key, new Mounted(system));
  log('info', `mounted '${key}'`);
}

/** Undoes `mount`, which is an error while a file under it is open. The storage keeps its files. */
export function unmount(prefix: string | URL): void {
  const key = canonicalPath(fileNameOf(prefix));
  const open = mounts.get(key)?.openPaths;
  if (!open) throw new FortranIOError('OPTION_CONFLICT', 'no storage is mounted here', { file: key });
  if (open.length > 0) {
    const which = open.length === 1 ? `'${open[0]}' is` : `'${open[0]}' and ${open.length - 1} more are`;
    throw new FortranIOError('UNIT_BUSY', `cannot unmount: ${which} still open; close them first`, { file: key });
  }
  mounts.delete(key);
  log('info', `unmounted '${key}'`);
}
