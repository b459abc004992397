import { checkOptions } from '../../errors/arguments.js';
import type { Size } from '../../settings/settings.js';
import { checkedSize } from '../../settings/spellings.js';
import { host } from '../host.js';
import { fileNameOf } from '../source.js';
import { PAGE_SIZE, type Page, Pages } from './pages.js';
import type { Storage, StorageFile } from './storage.js';

/** What `memoryStorage` takes. */
export interface MemoryStorageOptions {
  /** The most memory that the files' bytes may take in all. Left out, 1 GiB. */
  limit?: Size;
  /** The folder for what lies beyond the limit, which is made if need be. Left out, the setting `folders.spill`. */
  spillDir?: string | URL;
}

/** What `memoryStorage` gives. */
export interface MemoryStorage extends Storage {
  /** The bytes that its files take now. */
  usage(): { memory: number; disk: number };
}

/** A file's bytes. Like a file on disk, it may have holes, and it lasts as long as it has a name or is open. */
class PagedFile {
  size = 0;
  private holders = 1;
  private readonly table = new Map<number, Page>();

  constructor(private readonly pages: Pages) {}

  open(): StorageFile {
    let isOpen = true;
    this.holders++;
    return {
      size: () => this.size,
      read: (target, offset) => this.read(target, offset),
      write: (source, offset) => this.write(source, offset),
      truncate: (size) => this.truncate(size),
      close: () => {
        if (isOpen) this.release();
        isOpen = false;
      },
    };
  }

  release(): void {
    if (--this.holders === 0) this.truncate(0);
  }

  private read(target: Uint8Array, offset: number): number {
    const wanted = target.subarray(0, Math.max(0, this.size - offset));
    for (const [index, at, piece] of byPage(wanted, offset)) this.pages.read(this.table.get(index), at, piece);
    return wanted.length;
  }

  private write(source: Uint8Array, offset: number): number {
    for (const [index, at, piece] of byPage(source, offset)) {
      this.table.set(index, this.pages.write(this.table.get(index), at, piece));
      this.size = Math.max(this.size, index * PAGE_SIZE + at + piece.length);
    }
    return source.length;
  }

  private truncate(size: number): void {
    for (const [index, page] of size < this.size ? this.table : []) {
      const kept = size - index * PAGE_SIZE;
      if (kept >= PAGE_SIZE) continue;
      if (kept > 0) this.pages.clear(page, kept);
      else {
        this.table.delete(index);
        this.pages.free(page);
      }
    }
    this.size = size;
  }
}

function* byPage(bytes: Uint8Array, offset: number): Generator<[index: number, at: number, piece: Uint8Array]> {
  for (let done = 0; done < bytes.length; ) {
    const at = (offset + done) % PAGE_SIZE;
    const piece = bytes.subarray(done, done + PAGE_SIZE - at);
    yield [Math.floor((offset + done) / PAGE_SIZE), at, piece];
    done += piece.length;
  }
}

/** A storage for `mount` that keeps files in memory, and spills to disk past its limit. They go with the process. */
export function memoryStorage(options: MemoryStorageOptions = {}): MemoryStorage {
  checkOptions('memoryStorage', options, ['limit', 'spillDir']);
  const { limit = '1GiB', spillDir } = options;
  const pages = new Pages(
    limit === Number.POSITIVE_INFINITY ? limit : checkedSize('limit', limit, 0),
    spillDir === undefined ? undefined : host.makeFolder(fileNameOf(spillDir)),
  );
  const files = new Map<string, PagedFile>();
  const existing = (path: string): PagedFile => {
    const file = files.get(path);
    if (file) return file;
    throw Object.assign(new Error(`no such file: '${path}'`), { code: 'ENOENT' });
  };
  return {
    stat: (path) => (files.has(path) ? { size: existing(path).size } : undefined),
    open(path, { create }) {
      if (create && !files.has(path)) files.set(path, new PagedFile(pages));
      return existing(path).open();
    },
    remove(path) {
      existing(path).release();
      files.delete(path);
    },
    rename(from, to) {
      const file = existing(from);
      files.delete(from);
      files.get(to)?.release();
      files.set(to, file);
    },
    usage: () => ({ memory: pages.inMemory, disk: pages.onDisk }),
  };
}
