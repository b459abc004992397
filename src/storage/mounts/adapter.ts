// A `Storage` as a file system: Fortran's STATUS, whole replacement, and errors, on top of its few methods.
import { describe } from '../../errors/arguments.js';
import { FortranIOError } from '../../errors/errors.js';
import { settings } from '../../settings/settings.js';
import {
  type Action,
  type FileFacts,
  type FileSystem,
  type Opened,
  type OpenRequest,
  type Replacement,
  temporaryName,
} from '../file-system.js';
import { BlockingFile, type OpenFile } from '../open-file.js';
import { attempt, MAY_REPLACE, osError, quietly, systemCode } from '../os-error.js';
import { untilFull } from '../short-reads.js';
import { OpenIdentities } from './open-identities.js';
import type { Storage, StorageFile } from './storage.js';

/** Whether a storage's method is running. The statement that called it has values in scratch space that all share. */
let isInStorage = false;

export function checkNotInStorage(): void {
  if (isInStorage) throw new FortranIOError('UNIT_BUSY', "a storage's methods cannot run I/O statements");
}

function calling<T>(action: string, method: () => T): T {
  const wasInStorage = isInStorage;
  isInStorage = true;
  try {
    const result = attempt(action, method);
    if (!(result instanceof Promise)) return result;
    result.catch(() => undefined);
    throw osError(action, new TypeError("the storage's method returned a promise, but must block"));
  } finally {
    isInStorage = wasInStorage;
  }
}

/** A wrong count would lose or invent bytes without a word. */
function checkedCount(action: string, count: unknown, least: number, most: number): number {
  if (typeof count === 'number' && Number.isInteger(count) && count >= least && count <= most) return count;
  const expected = `a number of bytes from ${least} to ${most}`;
  throw osError(action, new TypeError(`the storage answered ${describe(count)}, and not ${expected}`));
}

class AdaptedFile extends BlockingFile implements OpenFile {
  readonly callsOut = true;
  /** Whether its path had stopped leading to it by the time that it was closed. */
  wasDisplaced = false;

  constructor(
    private readonly file: StorageFile,
    readonly identity: string,
    private readonly release: () => boolean,
  ) {
    super();
  }

  size(): number {
    const size = calling('find the size', () => this.file.size());
    return checkedCount('find the size', size, 0, Number.MAX_SAFE_INTEGER);
  }

  read(target: Uint8Array, start: number, length: number, offset: number): number {
    return untilFull(length, (done) => {
      const count = calling('read', () => this.file.read(target.subarray(start + done, start + length), offset + done));
      return checkedCount('read', count, 0, length - done);
    });
  }

  write(source: Uint8Array, start: number, length: number, offset: number): void {
    for (let done = 0; done < length; ) {
      const count = calling('write', () =>
        this.file.write(source.subarray(start + done, start + length), offset + done),
      );
      done += checkedCount('write', count ?? length - done, 1, length - done);
    }
  }

  truncate(size: number): void {
    calling('truncate', () => this.file.truncate(size));
  }

  sync(): void {
    calling('sync', () => this.file.sync?.());
  }

  close(): void {
    this.wasDisplaced = !this.release();
    calling('close', () => this.file.close?.());
  }
}

class StorageAdapter implements FileSystem {
  private readonly identities = new OpenIdentities();

  constructor(private readonly storage: Storage) {}

  stat(path: string): FileFacts | undefined {
    const facts = calling('inquire', () => this.storage.stat(path));
    return facts ? { size: facts.size, readable: true, writable: true, identity: this.identities.of(path) } : undefined;
  }

  open(path: string, { status, action }: OpenRequest): Opened {
    const created = !this.stat(path);
    if (created && (status === 'old' || (status === 'unknown' && action === 'read')))
      throw new FortranIOError('FILE_NOT_FOUND', 'cannot open: the mounted storage has no such file');
    if (!created && status === 'new') throw new FortranIOError('FILE_EXISTS', `cannot open: it exists${MAY_REPLACE}`);
    // Whatever was open under this name has been removed since.
    if (created) this.identities.forget(path);
    let file: AdaptedFile;
    try {
      file = this.openFile(path, action !== 'read' || created, created);
    } catch (error) {
      const isReadOnly = ['EACCES', 'EPERM', 'EROFS'].includes(systemCode((error as Error).cause) ?? '');
      if (!isReadOnly || action || created || status === 'replace') throw error;
      return this.opened(path, this.openFile(path, false, false), 'read', created);
    }
    try {
      if (status === 'replace' && !created) file.truncate(0);
    } catch (error) {
      quietly(() => file.close());
      throw error;
    }
    return this.opened(path, file, action ?? 'readwrite', created);
  }

  replace(path: string): Replacement {
    const temporary = path.replace(/[^/]+$/, temporaryName);
    const file = this.openFile(temporary, true, true);
    let closed = false;
    const close = (): void => {
      if (closed) return;
      closed = true;
      file.close();
    };
    const commit = (): void => {
      if (settings.syncOnClose) file.sync();
      close();
      calling('replace the file', () => this.storage.rename(temporary, path));
      this.identities.forget(path);
    };
    return {
      file,
      commit,
      commitAsync: async () => commit(),
      discard: () => quietly(close, () => this.remove(temporary)),
    };
  }

  private opened(path: string, file: AdaptedFile, action: Action, created: boolean): Opened {
    const remove = (): void => {
      if (!file.wasDisplaced) this.remove(path);
    };
    return { file, action, created, identity: file.identity, remove };
  }

  private openFile(path: string, write: boolean, create: boolean): AdaptedFile {
    const file = calling('open', () => this.storage.open(path, { write, create }));
    return new AdaptedFile(file, ...this.identities.open(path));
  }

  private remove(path: string): void {
    if (this.stat(path)) calling('delete', () => this.storage.remove(path));
    this.identities.forget(path);
  }
}

/** One for each storage, wherever it is mounted. Ours may do more than the interface lets them show. */
export const FILE_SYSTEMS = new WeakMap<Storage, FileSystem>();

export function fileSystemOf(storage: Storage): FileSystem {
  const missing = (['stat', 'open', 'remove', 'rename'] as const).find((name) => typeof storage?.[name] !== 'function');
  if (!missing) {
    const system = FILE_SYSTEMS.get(storage) ?? new StorageAdapter(storage);
    FILE_SYSTEMS.set(storage, system);
    return system;
  }
  throw new TypeError(
    `expected a storage, such as memoryStorage(); got ${describe(storage)}, with no ${missing} method`,
  );
}
