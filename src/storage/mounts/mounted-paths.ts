// Which mount a path lies under.
import { FortranIOError } from '../../errors/errors.js';
import { host } from '../host.js';
import type { Mounted } from './mounted.js';

/** By the canonical path of the prefix. */
export const mounts = new Map<string, Mounted>();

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

/** The same for every spelling of a path, and after a change of directory. */
export function canonicalPath(path: string): string {
  return joined(namesOf(path));
}

function refuseToLeave(folder: string): void {
  if (!mounts.has(folder)) return;
  throw new FortranIOError('OS_ERROR', `'..' cannot leave the storage that is mounted at '${folder}'`, { iostat: 13 });
}

/** The mount with the longest prefix of the path, and the rest of the path. */
export function mountOf(path: string): [Mounted, string] | undefined {
  if (mounts.size === 0) return undefined;
  const names = namesOf(path, refuseToLeave);
  for (let depth = names.length; depth >= 0; depth--) {
    const mounted = mounts.get(joined(names.slice(0, depth)));
    if (mounted) return [mounted, names.slice(depth).join('/')];
  }
  return undefined;
}
