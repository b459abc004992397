// Bytes at offsets, in a file of the system, in memory, or in a mounted storage.
// This is the way from a path to its file: through a mount, or else to the operating system.
import { FortranIOError } from '../errors/errors.js';
import { log } from '../settings/log.js';
import { settings } from '../settings/settings.js';
import {
  type FileFacts,
  type FileSystem,
  type Opened,
  type OpenRequest,
  type Replacement,
  uniqueName,
} from './file-system.js';
import { host } from './host.js';
import { mountOf } from './mounts/mounted-paths.js';
import { ForwardingFile, type OpenFile } from './open-file.js';
import { inTurn } from './os-error.js';
import { withoutPadding } from './padded-path.js';
import { watchedAtExit } from './unfinished.js';

/** A file with something more to do when it is closed. */
class ClosingFile extends ForwardingFile {
  constructor(
    file: OpenFile,
    private readonly steps: (() => void)[],
  ) {
    super(file);
  }

  override close(): void {
    inTurn(...this.steps);
  }
}

/** The file system that has the path, and the path within it, which is empty for the prefix of a mount. */
function locate(given: string): [FileSystem, string] {
  const path = withoutPadding(given);
  return mountOf(path) ?? [host, path];
}

function route(path: string): [FileSystem, string] {
  const found = locate(path);
  if (found[0] === host || found[1] !== '') return found;
  throw new FortranIOError('OS_ERROR', 'cannot open: it is the prefix of a mount, and no file', { iostat: 21 });
}

/** If it `syncs`, closing the file waits for the disk. */
export function openFile(path: string, request: OpenRequest, syncs = settings.syncOnClose): Opened {
  const [system, within] = route(path);
  const opened = system.open(within, request);
  log('debug', `opened '${path}' to ${opened.action}${system === host ? '' : ', in a mounted storage'}`);
  if (!syncs || opened.action === 'read') return opened;
  const { file } = opened;
  return { ...opened, file: new ClosingFile(file, [() => file.sync(), () => file.close()]) };
}

export function replaceFile(path: string, signal?: AbortSignal): Replacement {
  const [system, within] = route(path);
  log('debug', `replacing '${path}'${system === host ? '' : ', in a mounted storage'}`);
  return watchedAtExit(system.replace(within, signal), path);
}

/** What tells whether a path leads to a file that is open. If it cannot be followed, its next use will say why. */
export function fileIdentity(path: string): string | undefined {
  const [system, within] = locate(path);
  try {
    return within === '' ? undefined : system.stat(within)?.identity;
  } catch {
    return undefined;
  }
}

export function statFile(path: string): FileFacts | undefined {
  const [system, within] = locate(path);
  return within === '' ? { size: undefined, readable: true, writable: true } : system.stat(within);
}

export function scratchFile(): OpenFile {
  const folder = settings.folders.scratch;
  if (!folder || !mountOf(folder)) return host.scratch(folder);
  const { file, remove } = openFile(
    `${folder}/.scratch-${uniqueName()}`,
    { status: 'new', action: 'readwrite' },
    false,
  );
  return new ClosingFile(file, [() => file.close(), () => remove?.()]);
}
