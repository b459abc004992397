// The processor time that Linux's control groups allow. A container sees all of the machine's cores, whatever its share.

import { posix } from 'node:path';
import { fs } from './builtins.js';

/** A file that is missing or forbidden sets no limit. */
function textOf(path: string): string {
  try {
    return fs.readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** In cores. No limit is spelled `max` in version 2, and -1 in version 1. */
function quotaIn(folder: string, isUnified: boolean): number {
  const [quota, period] = isUnified
    ? textOf(`${folder}/cpu.max`).split(' ').map(Number)
    : ['quota', 'period'].map((name) => Number(textOf(`${folder}/cpu.cfs_${name}_us`)));
  return quota > 0 && period > 0 ? quota / period : Number.POSITIVE_INFINITY;
}

const hasCpu = (controllers: string): boolean => controllers.split(',').includes('cpu');

const unescaped = (path: string): string =>
  path.replace(/\\([0-7]{3})/g, (_, octal) => String.fromCharCode(Number.parseInt(octal, 8)));

/** The folders of a group and of those around it, as far as a mount of the group `root` at `point` shows them. */
function foldersOf(group: string, root: string, point: string): string[] {
  const names = posix.relative(root, group).split('/').filter(Boolean);
  if (names.includes('..') || group.split('/').includes('..')) return [];
  return [point, ...names.map((_, i) => posix.join(point, ...names.slice(0, i + 1)))];
}

/** The tightest quota on the process whose folder this is, rounded up to whole cores; Infinity if there is none. */
export function cpuQuota(processFolder = '/proc/self'): number {
  // Lines such as `4:cpu,cpuacct:/job/step`. Version 2 names no controllers.
  const groups = [...textOf(`${processFolder}/cgroup`).matchAll(/^\d+:([^:\n]*):(\/.*)$/gm)];
  const mounts = textOf(`${processFolder}/mountinfo`).matchAll(/^(?:\S+ ){3}(\S+) (\S+) .* - (cgroup2?) \S+ (\S+)$/gm);
  const quotas = [...mounts].flatMap(([, root, point, type, options]) => {
    const isUnified = type === 'cgroup2';
    const group = groups.find(([, controllers]) => (isUnified ? controllers === '' : hasCpu(controllers)))?.[2];
    if (group === undefined || !(isUnified || hasCpu(options))) return [];
    return foldersOf(group, unescaped(root), unescaped(point)).map((folder) => quotaIn(folder, isUnified));
  });
  return Math.ceil(Math.min(...quotas));
}
