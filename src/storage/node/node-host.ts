import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Host } from '../host.js';
import { DescriptorFile } from './descriptor-file.js';
import { openPath } from './open-path.js';
import { attempt, osError, systemCode } from './os-error.js';
import { replacePath, uniqueSuffix } from './replace-path.js';
import { StandardStream } from './standard-stream.js';

function allows(path: string, mode: number): boolean {
  try {
    fs.accessSync(path, mode);
    return true;
  } catch {
    return false;
  }
}

export const nodeHost: Host = {
  environment: process.env,
  pathOf: fileURLToPath,
  resolve: (path) => resolve(path),
  open: openPath,
  replace: replacePath,
  remove: (path) => attempt('delete', () => fs.rmSync(path, { force: true })),
  standardStream: (descriptor) => new StandardStream(descriptor),

  stat(path) {
    try {
      const stats = fs.statSync(path);
      const size = stats.isFile() ? stats.size : undefined;
      return { size, readable: allows(path, fs.constants.R_OK), writable: allows(path, fs.constants.W_OK) };
    } catch (error) {
      if (systemCode(error) === 'ENOENT' || systemCode(error) === 'ENOTDIR') return undefined;
      throw osError('inquire', error);
    }
  },

  scratch: () =>
    attempt('make a scratch file', () => {
      const path = join(tmpdir(), `fortran-io-${uniqueSuffix()}`);
      const descriptor = fs.openSync(path, 'wx+', 0o600);
      // With no name, it is gone however the process ends.
      fs.unlinkSync(path);
      return new DescriptorFile(descriptor, true);
    }),

  atExit(action) {
    process.on('exit', () => {
      try {
        action();
      } catch (error) {
        process.stderr.write(`fortran-io: data was lost at exit: ${(error as Error).message}\n`);
        process.exitCode ||= 2;
      }
    });
  },
};
