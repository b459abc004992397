// The way from a path to its file: through a mount, or else to the operating system.
import { FortranIOError } from '../types/errors.js';
import { log } from '../types/log.js';
import { settings } from '../types/settings.js';
import {
  type FileFacts,
  type FileSystem,
  type Opened,
  type OpenRequest,
  type Replacement,
  uniqueName,
} from './file-system.js';
import { host } from './host.js';
import { canonicalPath, mountOf } from './mounts/mount-table.js';
import { ForwardingFile, type OpenFile } from './open-file.js';
import { inTurn } from './os-error.js';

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

function route(path: string): [FileSystem, string] {
  const found = mountOf(path);
  if (found?.[1] !== '') return found ?? [host, path];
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

export function replaceFile(path: string): Replacement {
  const [system, within] = route(path);
  log('debug', `replacing '${path}'${system === host ? '' : ', in a mounted storage'}`);
  return system.replace(within);
}

/** What tells whether two paths name one file. */
export function fileIdentity(path: string): string {
  return canonicalPath(mountOf(path) ? path : host.withoutDetours(path));
}

export function statFile(path: string): FileFacts | undefined {
  const [system, within] = mountOf(path) ?? [host, path];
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
