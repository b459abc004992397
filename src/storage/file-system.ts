import type { OpenFile } from './open-file.js';

export type Action = 'read' | 'write' | 'readwrite';

export interface OpenRequest {
  readonly status: 'old' | 'new' | 'replace' | 'unknown';
  /** Undefined for whatever the file allows. */
  readonly action: Action | undefined;
  /** Whether a memory mapping should serve small reads, where that is possible. */
  readonly maps?: boolean;
  /** Ends an asynchronous wait on a FIFO. */
  readonly signal?: AbortSignal;
}

export interface Opened {
  readonly file: OpenFile;
  readonly action: Action;
  /** Whether nothing was at the path before. */
  readonly created: boolean;
  /** The same for every name of one file, and for no other file while this one is open. */
  readonly identity?: string;
  /** Deletes the file from where it was found, whatever the folder and the mounts are by then, if it is still there. */
  readonly remove?: () => void;
}

export interface FileFacts {
  readonly size: number | undefined;
  readonly readable: boolean;
  readonly writable: boolean;
  /** As in `Opened`. A file that is not open may have none. */
  readonly identity?: string;
}

/** A file that takes the place of another only when it is whole. */
export interface Replacement {
  readonly file: OpenFile;
  commit(): void;
  commitAsync(): Promise<void>;
  /** Never throws: the failure that led here is the one that explains things. */
  discard(): void;
}

/** Files by path: the operating system's, or those of a mounted storage. Failures are `FortranIOError`s. */
export interface FileSystem {
  open(path: string, request: OpenRequest): Opened;
  replace(path: string, signal?: AbortSignal): Replacement;
  stat(path: string): FileFacts | undefined;
}

/** A name that no other process or thread will choose. */
export function uniqueName(): string {
  const part = (): string => Math.random().toString(36).slice(2, 10);
  return part() + part();
}

/** The hidden name under which a file's replacement is written. It is short enough for any file system. */
export function temporaryName(name: string): string {
  return `.${name.slice(0, 50)}.${uniqueName()}.tmp`;
}
