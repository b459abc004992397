import type { Stats } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { FortranIOError } from '../../errors/errors.js';
import { builtin, fs } from '../../kernels/node/builtins.js';
import { settings } from '../../settings/settings.js';
import { type Replacement, temporaryName } from '../file-system.js';
import type { OpenFile } from '../open-file.js';
import { attempt, osError, quietly } from '../os-error.js';
import { DescriptorFile } from './descriptor-file.js';
import { isExiting } from './exit.js';
import { openFailure, openPath, standardDescriptorOf } from './open-path.js';
import { descriptorOf, destination } from './paths.js';

/** A descriptor that the process was given. It is written where it stands, as after `3>>log`, and stays open. */
class Inherited extends DescriptorFile {
  override close(): void {}
}

/** At exit a write may still be on its way, and must not find its descriptor given to some other file. */
const unlessExiting = (close: () => void) => (): void => {
  if (!isExiting()) close();
};

function inPlace(file: OpenFile): Replacement {
  let closed = false;
  const close = (): void => {
    if (closed) return;
    closed = true;
    file.close();
  };
  return { file, commit: close, commitAsync: async () => close(), discard: () => quietly(unlessExiting(close)) };
}

/** A file that is written beside its target, and then renamed over it. */
class Beside implements Replacement {
  readonly file: DescriptorFile;
  private readonly temporary: string;
  private closed = false;

  constructor(
    private readonly target: string,
    old: Stats | undefined,
  ) {
    // A rename would get past the old file's write protection.
    if (old) fs.accessSync(target, fs.constants.W_OK);
    this.temporary = join(dirname(target), temporaryName(basename(target)));
    const descriptor = fs.openSync(this.temporary, 'wx', old ? old.mode & 0o777 : 0o666);
    this.file = new DescriptorFile(descriptor, true);
    // As far as the user and the file system allow. A change of owner clears some bits, so the mode comes last.
    if (old) {
      quietly(
        () => fs.fchownSync(descriptor, -1, old.gid),
        () => fs.fchownSync(descriptor, old.uid, -1),
        () => fs.fchmodSync(descriptor, old.mode),
      );
    }
  }

  commit(): void {
    if (settings.syncOnClose) this.file.sync();
    this.close();
    attempt('replace the file', () => fs.renameSync(this.temporary, this.target));
    this.renamed();
  }

  async commitAsync(): Promise<void> {
    const failing = (action: string) => (error: unknown) => Promise.reject(osError(action, error));
    if (settings.syncOnClose) await builtin('util').promisify(fs.fsync)(this.file.descriptor).catch(failing('sync'));
    this.close();
    await fs.promises.rename(this.temporary, this.target).catch(failing('replace the file'));
    this.renamed();
  }

  discard(): void {
    quietly(
      unlessExiting(() => this.close()),
      () => fs.rmSync(this.temporary, { force: true }),
    );
  }

  private close(): void {
    if (this.closed) return;
    this.closed = true;
    this.file.close();
  }

  private renamed(): void {
    // The new name is on the disk only when its folder is. Not every system can sync one.
    if (settings.syncOnClose) quietly(() => syncFolder(dirname(this.target)));
  }
}

function syncFolder(path: string): void {
  const descriptor = fs.openSync(path, 'r');
  try {
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

export function replacePath(path: string, signal?: AbortSignal): Replacement {
  const opened = (): OpenFile => openPath(path, { status: 'old', action: 'write', signal }).file;
  if (standardDescriptorOf(path) !== undefined) return inPlace(opened());
  if (path.endsWith('/') || path.endsWith(sep))
    throw new FortranIOError('OS_ERROR', 'cannot open: it names a directory; add a file name', { iostat: 21 });
  try {
    // A loop of links fails here.
    const old = fs.statSync(path, { throwIfNoEntry: false });
    if (old && !old.isFile()) return inPlace(opened());
    const target = destination(path);
    const descriptor = descriptorOf(target);
    return descriptor === undefined ? new Beside(target, old) : inPlace(new Inherited(descriptor, false));
  } catch (error) {
    throw openFailure(path, error);
  }
}
