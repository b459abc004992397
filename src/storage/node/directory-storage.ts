import { dirname, join, sep } from 'node:path';
import { FortranIOError } from '../../errors/errors.js';
import { fs } from '../../kernels/node/builtins.js';
import { FILE_SYSTEMS } from '../mounts/adapter.js';
import type { Storage } from '../mounts/storage.js';
import { fileNameOf } from '../source.js';
import { nodeHost } from './node-host.js';

/** A storage for `mount` that keeps files under a folder. It makes that folder, and any within it, as needed. */
export function directoryStorage(dir: string | URL): Storage {
  const root = nodeHost.makeFolder(fileNameOf(dir));
  const inside = (path: string, creates = false): string => {
    const full = join(root, path);
    if (!full.startsWith(join(root, sep))) throw new FortranIOError('OS_ERROR', `'${path}' is not within '${root}'`);
    if (creates) nodeHost.makeFolder(dirname(full));
    return full;
  };
  const storage: Storage = {
    stat(path) {
      const size = nodeHost.stat(inside(path))?.size;
      return size === undefined ? undefined : { size };
    },
    open(path, { write, create }) {
      const request = { status: create ? 'unknown' : 'old', action: write || create ? 'readwrite' : 'read' } as const;
      const { file } = nodeHost.open(inside(path, create), request);
      return {
        size: () => file.size(),
        read: (target, offset) => file.read(target, 0, target.length, offset),
        write: (source, offset) => file.write(source, 0, source.length, offset),
        truncate: (size) => file.truncate(size),
        sync: () => file.sync(),
        close: () => file.close(),
      };
    },
    remove: (path) => fs.unlinkSync(inside(path)),
    rename: (from, to) => fs.renameSync(inside(from), inside(to, true)),
  };
  // Mounted as it is, it has mappings, asynchronous calls and kept permissions. The methods serve whoever wraps it.
  FILE_SYSTEMS.set(Object.freeze(storage), {
    open(path, request) {
      const creates = request.status === 'unknown' ? request.action !== 'read' : request.status !== 'old';
      return nodeHost.open(inside(path, creates), request);
    },
    replace: (path, signal) => nodeHost.replace(inside(path, true), signal),
    stat: (path) => nodeHost.stat(inside(path)),
  });
  return storage;
}
