import type { BigIntStats } from 'node:fs';
import { dirname } from 'node:path';
import { FortranIOError } from '../../errors/errors.js';
import { fs } from '../../kernels/node/builtins.js';
import type { Action, Opened, OpenRequest } from '../file-system.js';
import { attempt, MAY_REPLACE, osError, quietly, systemCode } from '../os-error.js';
import { DescriptorFile } from './descriptor-file.js';
import { FifoFile } from './fifo-file.js';
import { EXACTLY, identityOf, identityOfStandard } from './identity.js';
import { MappedFile } from './mapped-file.js';
import { isNullDevice, NullDevice } from './null-device.js';
import { absolutePath, descriptorOf } from './paths.js';
import { standardStream } from './standard-stream.js';

const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC } = fs.constants;

/** Opening these anew would fail on a socket, and would lose the shell's position in a file. */
export function standardDescriptorOf(path: string): number | undefined {
  const descriptor = descriptorOf(path);
  if (descriptor === 1 || descriptor === 2) return descriptor;
  const index = ['/dev/stdin', '/dev/stdout', '/dev/stderr'].indexOf(path);
  return index < 0 ? undefined : index;
}

/** Access flags to try in turn. A unit that only writes still reads, to backspace and to detect a layout. */
function attempts({ action, status }: OpenRequest): [number, Action][] {
  if (action === 'read') return [[O_RDONLY, action]];
  if (action === 'readwrite') return [[O_RDWR, action]];
  const tries: [number, Action][] = [[O_RDWR, action ?? 'readwrite']];
  if (!action && status !== 'replace') tries.push([O_RDONLY, 'read']);
  return [...tries, [O_WRONLY, 'write']];
}

function creationFlags(status: OpenRequest['status'], access: number): number {
  if (status === 'new') return O_CREAT | O_EXCL;
  if (status === 'replace') return O_CREAT | O_TRUNC;
  return status === 'unknown' && access !== O_RDONLY ? O_CREAT : 0;
}

export function openFailure(path: string, error: unknown): FortranIOError {
  const code = systemCode(error);
  if (code === 'EEXIST') return osError('open', error, MAY_REPLACE);
  const noFolder = code === 'ENOENT' && !fs.existsSync(dirname(path));
  return osError('open', error, noFolder ? `; there is no folder '${dirname(path)}'` : '');
}

function openDescriptor(path: string, request: OpenRequest): [number, Action] {
  let refusal: unknown;
  for (const [access, action] of attempts(request)) {
    try {
      return [fs.openSync(path, access | creationFlags(request.status, access)), action];
    } catch (error) {
      refusal ??= error;
      if (!['EACCES', 'EPERM', 'EROFS'].includes(systemCode(error) ?? '')) break;
    }
  }
  throw refusal;
}

const statsOf = (path: string): BigIntStats | undefined => fs.statSync(path, { ...EXACTLY, throwIfNoEntry: false });

/** Another file may have taken the name since. */
function removeIfStill(path: string, identity: string): void {
  const stats = statsOf(path);
  if (stats && identityOf(path, stats) === identity) fs.rmSync(path, { force: true });
}

function known(path: string, stats: BigIntStats): Pick<Opened, 'identity' | 'remove'> {
  const [absolute, identity] = [absolutePath(path), identityOf(path, stats)];
  return { identity, remove: () => attempt('delete', () => removeIfStill(absolute, identity)) };
}

function fileOf(descriptor: number, stats: BigIntStats, { maps }: OpenRequest): DescriptorFile {
  if (isNullDevice(stats)) return new NullDevice(descriptor);
  return stats.isFile() && maps ? new MappedFile(descriptor) : new DescriptorFile(descriptor, stats.isFile());
}

export function openPath(path: string, request: OpenRequest): Opened {
  const standard = standardDescriptorOf(path);
  if (standard !== undefined) {
    const file = standardStream(standard, request.signal);
    return { file, action: standard ? 'write' : 'read', created: false, identity: identityOfStandard(standard) };
  }
  let descriptor: number | undefined;
  try {
    const old = statsOf(path);
    if (old?.isDirectory()) throw new FortranIOError('OS_ERROR', 'cannot open: it is a directory', { iostat: 21 });
    if (old?.isFIFO() && request.status !== 'new') {
      const action = request.action ?? 'readwrite';
      return {
        file: new FifoFile(absolutePath(path), action, request.signal),
        action,
        created: false,
        ...known(path, old),
      };
    }
    let action: Action;
    [descriptor, action] = openDescriptor(path, request);
    const stats = fs.fstatSync(descriptor, EXACTLY);
    return { file: fileOf(descriptor, stats, request), action, created: !old, ...known(path, stats) };
  } catch (error) {
    quietly(() => descriptor === undefined || fs.closeSync(descriptor));
    throw openFailure(path, error);
  }
}
