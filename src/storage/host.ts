import { describe } from '../types/arguments.js';
import { FortranIOError } from '../types/errors.js';
import type { OpenFile } from './open-file.js';

export type Action = 'read' | 'write' | 'readwrite';

export interface OpenRequest {
  readonly status: 'old' | 'new' | 'replace' | 'unknown';
  /** Undefined for whatever the file allows. */
  readonly action: Action | undefined;
  /** Whether reads will be small and scattered. */
  readonly scattered: boolean;
}

export interface Opened {
  readonly file: OpenFile;
  readonly action: Action;
  /** Whether nothing was at the path before. */
  readonly created: boolean;
}

export interface FileFacts {
  readonly size: number | undefined;
  readonly readable: boolean;
  readonly writable: boolean;
}

/** A file that takes the place of another only when it is whole. */
export interface Replacement {
  readonly file: OpenFile;
  commit(): void;
  commitAsync(): Promise<void>;
  discard(): void;
}

/** What the platform provides. The entry point installs it, so that nothing else imports `node:` modules. */
export interface Host {
  readonly environment: Record<string, string | undefined>;
  pathOf(url: URL): string;
  /** A path that still names the same file after a change of directory. */
  resolve(path: string): string;
  open(path: string, request: OpenRequest): Opened;
  replace(path: string): Replacement;
  stat(path: string): FileFacts | undefined;
  remove(path: string): void;
  scratch(): OpenFile;
  standardStream(descriptor: 0 | 1 | 2): OpenFile;
  atExit(action: () => void): void;
}

function unavailable(): never {
  throw new FortranIOError('OS_ERROR', 'this platform has no files; open a Uint8Array instead');
}

export let host: Host = {
  environment: {},
  pathOf: unavailable,
  resolve: unavailable,
  open: unavailable,
  replace: unavailable,
  stat: unavailable,
  remove: unavailable,
  scratch: unavailable,
  standardStream: unavailable,
  atExit: () => undefined,
};

export function setHost(platform: Host): void {
  host = platform;
}

export function pathOf(path: unknown): string {
  if (path instanceof URL) return host.pathOf(path);
  if (typeof path === 'string' && path !== '' && !path.includes('\0')) return path;
  throw new TypeError(`expected a path or a file URL; got ${describe(path)}`);
}
