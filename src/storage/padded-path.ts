import { host } from './host.js';
import { mountOf } from './mounts/mounted-paths.js';

function exists(path: string): boolean {
  try {
    const [system, within] = mountOf(path) ?? [host, path];
    return within === '' || system.stat(within) !== undefined;
  } catch {
    // With its blanks, a name is often too long for the system.
    return false;
  }
}

/** Fortran pads names with blanks, which do not count (12.5.6.10). Here they do if a file has exactly that name. */
export function withoutPadding(path: string): string {
  let end = path.length;
  while (path[end - 1] === ' ') end--;
  if (end === path.length || exists(path)) return path;
  if (end === 0) throw new TypeError('expected a path or a file URL; got only blanks');
  return path.slice(0, end);
}
