// Files under Node: descriptors, pipes, the standard streams, whole replacement, and the process's exit.
// The layers above reach all of it through the `Host` interface, and so also run in a browser.

import { join, parse, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { builtin, fs } from '../../kernels/node/builtins.js';
import { uniqueName } from '../file-system.js';
import type { Host } from '../host.js';
import { attempt, osError, systemCode } from '../os-error.js';
import { DescriptorFile } from './descriptor-file.js';
import { atExit, ifInterrupted, isExiting, isPipeBroken } from './exit.js';
import { EXACTLY, identityOf, identityOfStandard } from './identity.js';
import { openPath, standardDescriptorOf } from './open-path.js';
import { withoutDetours } from './paths.js';
import { replacePath } from './replace-path.js';
import { redirection, standardStream } from './standard-stream.js';

function allows(path: string, mode: number): boolean {
  try {
    fs.accessSync(path, mode);
    return true;
  } catch {
    return false;
  }
}

export const nodeHost: Host = {
  environment: process.env,
  pathOf: fileURLToPath,
  open: openPath,
  replace: replacePath,
  standardStream,
  redirection,
  atExit,
  ifInterrupted,
  isExiting,
  isPipeBroken,

  components(path) {
    const { root } = parse(path);
    return [...resolve(root).split(sep), ...path.slice(root.length).split(sep === '/' ? sep : /[\\/]/)];
  },

  makeFolder(path) {
    attempt(`make the folder '${path}'`, () => fs.mkdirSync(path, { recursive: true }));
    return resolve(withoutDetours(`${path}${sep}.`));
  },

  stat(path) {
    try {
      const stats = fs.statSync(path, EXACTLY);
      const size = stats.isFile() ? Number(stats.size) : undefined;
      const standard = standardDescriptorOf(path);
      const identity = standard === undefined ? identityOf(path, stats) : identityOfStandard(standard);
      return { size, identity, readable: allows(path, fs.constants.R_OK), writable: allows(path, fs.constants.W_OK) };
    } catch (error) {
      if (systemCode(error) === 'ENOENT' || systemCode(error) === 'ENOTDIR') return undefined;
      throw osError('inquire', error);
    }
  },

  scratch: (folder) =>
    attempt(`make a scratch file in '${folder || builtin('os').tmpdir()}'`, () => {
      const path = join(folder || builtin('os').tmpdir(), `fortran-io-${uniqueName()}`);
      const descriptor = fs.openSync(path, 'wx+', 0o600);
      // With no name, it is gone however the process ends.
      fs.unlinkSync(path);
      return new DescriptorFile(descriptor, true);
    }),
};
