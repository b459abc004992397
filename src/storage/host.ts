import { describe } from '../errors/arguments.js';
import { FortranIOError } from '../errors/errors.js';
import type { FileSystem } from './file-system.js';
import type { OpenFile } from './open-file.js';

/** What the platform provides. The entry point installs it, so that nothing else imports `node:` modules. */
export interface Host extends FileSystem {
  readonly environment: Record<string, string | undefined>;
  pathOf(url: URL): string;
  /** The names on the way from the root to the path, with any `.` and `..` left in. */
  components(path: string): string[];
  /** Makes the folder unless it is there, and returns its absolute path. */
  makeFolder(path: string): string;
  /** A file with no name, in this folder or else in the system's temporary one. */
  scratch(folder: string): OpenFile;
  standardStream(descriptor: 0 | 1 | 2): OpenFile;
  /** The identity of the regular file that a standard stream is redirected to or from, if it is. */
  redirection(descriptor: 0 | 1 | 2): string | undefined;
  /** The action is told whether it `isLast`, or other exit handlers follow that may still use files. */
  atExit(action: (isLast: boolean) => void): void;
  /** Until the result is called, an exit calls `abandon`, and reports the loss that it describes. */
  ifInterrupted(abandon: () => string): () => void;
  /** Whether exit handlers are running, so that no later flush can be counted on. */
  isExiting(): boolean;
  /** Whether the process is ending because nobody reads its output any more. */
  isPipeBroken(): boolean;
}

function unavailable(): never {
  throw new FortranIOError('OS_ERROR', 'this platform has no files; open a Uint8Array, or mount a memoryStorage');
}

export let host: Host = {
  environment: {},
  pathOf: unavailable,
  components: (path) => path.split('/'),
  open: unavailable,
  replace: unavailable,
  stat: unavailable,
  makeFolder: unavailable,
  scratch: unavailable,
  standardStream: unavailable,
  redirection: () => undefined,
  atExit: () => undefined,
  ifInterrupted: () => () => undefined,
  isExiting: () => false,
  isPipeBroken: () => false,
};

export function setHost(platform: Host): void {
  host = platform;
}

export function pathOf(path: unknown): string {
  if (path instanceof URL) return host.pathOf(path);
  if (typeof path === 'string' && path !== '' && !path.includes('\0')) return path;
  throw new TypeError(`expected a path or a file URL; got ${describe(path)}`);
}
