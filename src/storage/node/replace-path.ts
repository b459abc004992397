import fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Replacement } from '../host.js';
import { DescriptorFile } from './descriptor-file.js';
import { openFailure, openPath, STANDARD_PATHS } from './open-path.js';
import { attempt, osError } from './os-error.js';

export function uniqueSuffix(): string {
  return `${process.pid}-${Math.random().toString(36).slice(2, 10)}`;
}

/** Where a symbolic link leads, even if nothing is there yet. A loop has already failed `stat`. */
function destination(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return resolve(path);
  return destination(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)));
}

function inPlace(path: string): Replacement {
  const { file } = openPath(path, { status: 'old', action: 'write', scattered: false });
  const close = (): void => file.close();
  return { file, commit: close, commitAsync: async () => close(), discard: close };
}

function besideAndRenamed(target: string, old: fs.Stats | undefined): Replacement {
  // A rename would get past the old file's write protection.
  if (old) fs.accessSync(target, fs.constants.W_OK);
  const temporary = join(dirname(target), `.${basename(target).slice(0, 50)}.${uniqueSuffix()}.tmp`);
  const descriptor = fs.openSync(temporary, 'wx', old ? old.mode & 0o777 : 0o666);
  const file = new DescriptorFile(descriptor, true);
  let closed = false;
  const close = (): void => {
    if (closed) return;
    closed = true;
    file.close();
  };
  if (old) keepOwnerAndMode(descriptor, old);
  return {
    file,
    commit() {
      close();
      attempt('replace the file', () => fs.renameSync(temporary, target));
    },
    async commitAsync() {
      close();
      await fs.promises.rename(temporary, target).catch((error) => {
        throw osError('replace the file', error);
      });
    },
    discard() {
      try {
        close();
      } finally {
        fs.rmSync(temporary, { force: true });
      }
    },
  };
}

/** As far as the user and the file system are allowed to. */
function keepOwnerAndMode(descriptor: number, old: fs.Stats): void {
  try {
    fs.fchmodSync(descriptor, old.mode);
    fs.fchownSync(descriptor, old.uid, old.gid);
  } catch {}
}

export function replacePath(path: string): Replacement {
  if (STANDARD_PATHS.includes(path)) return inPlace(path);
  try {
    const old = fs.statSync(path, { throwIfNoEntry: false });
    return old && !old.isFile() ? inPlace(path) : besideAndRenamed(destination(path), old);
  } catch (error) {
    throw openFailure(path, error);
  }
}
