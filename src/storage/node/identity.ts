import type { BigIntStats } from 'node:fs';
import { fs } from '../../kernels/node/builtins.js';

/** Inode numbers may need all of their 64 bits. */
export const EXACTLY = { bigint: true } as const;

/** Device and inode. A file system that has no inode numbers gives 0, and there the real path has to do. */
export function identityOf(path: string, { dev, ino }: BigIntStats): string {
  return ino === 0n ? fs.realpathSync.native(path) : `${dev}:${ino}`;
}

/** One terminal may be behind all three, but each goes one way only. */
export function identityOfStandard(descriptor: number): string {
  return `descriptor ${descriptor}`;
}
