import type { BigIntStats } from 'node:fs';
import { builtin, fs } from '../../kernels/node/builtins.js';
import { DescriptorFile } from './descriptor-file.js';
import { EXACTLY } from './identity.js';

export function isNullDevice(stats: BigIntStats): boolean {
  try {
    return stats.isCharacterDevice() && stats.rdev === fs.statSync(builtin('os').devNull, EXACTLY).rdev;
  } catch {
    return false;
  }
}

/** Programs send unwanted output here, and position it like any file. The system refuses to cut or sync it. */
export class NullDevice extends DescriptorFile {
  readonly keepsNothing = true;

  constructor(
    descriptor: number,
    private readonly isOurs = true,
  ) {
    super(descriptor, true);
  }

  override truncate(): void {}

  override sync(): void {}

  override close(): void {
    if (this.isOurs) super.close();
  }
}
