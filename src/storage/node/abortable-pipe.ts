// Waits on a pipe that a signal can end. A thread that waits in a system call cannot be called back, and keeps the
// process from ending; so these descriptors never block, and each try is followed by a look at the signal.

import type { SocketConstructorOpts } from 'node:net';
import { builtin, fs } from '../../kernels/node/builtins.js';
import { attempt, osError, systemCode } from '../os-error.js';
import { DescriptorFile, delayOf, pause } from './descriptor-file.js';

const { O_RDONLY, O_WRONLY, O_NONBLOCK } = fs.constants;

/** Whether the event loop can tell a FIFO that no writer has opened yet from one whose writer has gone. */
const SEES_WRITERS = process.platform === 'linux' && !process.versions.bun && !process.versions.deno;

const openToRead = (path: string): number => attempt('open', () => fs.openSync(path, O_RDONLY | O_NONBLOCK));

/** Opening fails at once while there is no reader. */
export async function openForWriting(path: string, signal: AbortSignal): Promise<DescriptorFile> {
  for (let tries = 0; ; tries++) {
    try {
      return new DescriptorFile(fs.openSync(path, O_WRONLY | O_NONBLOCK), false, signal);
    } catch (error) {
      if (systemCode(error) !== 'ENXIO' && systemCode(error) !== 'EINTR') throw osError('open', error);
    }
    await pause(delayOf(tries));
    signal.throwIfAborted();
  }
}

/** The first bytes that come into `target`, or 0 if a writer comes and goes without any. It closes the descriptor. */
async function watchForBytes(fd: number, target: Uint8Array, signal: AbortSignal): Promise<number> {
  // Few programs need this module, and it is slow to load.
  const { Socket } = builtin('net');
  const count = await new Promise<number>((resolve, reject) => {
    let received = 0;
    const stop = (): void => void socket.destroy();
    const callback = (length: number): boolean => {
      received = length;
      stop();
      return false;
    };
    const options = { fd, readable: true, writable: false, onread: { buffer: target, callback } };
    const socket = new Socket(options as SocketConstructorOpts);
    signal.addEventListener('abort', stop);
    socket.on('end', stop).on('error', (error) => reject(osError('read', error)));
    socket.on('close', () => {
      signal.removeEventListener('abort', stop);
      resolve(received);
    });
  });
  signal.throwIfAborted();
  return count;
}

/** The reading end of a FIFO. It opens at once, and until a writer comes, a read finds what looks like the end. */
export class AbortableReader extends DescriptorFile {
  private hasMetWriter = false;

  /** `watched` is opened first, since only a descriptor that was open then learns that a writer has been. */
  private constructor(
    path: string,
    protected override readonly signal: AbortSignal,
    private watched: number | undefined,
  ) {
    super(openToRead(path), false, signal);
  }

  static open(path: string, signal: AbortSignal): AbortableReader {
    const watched = SEES_WRITERS ? openToRead(path) : undefined;
    try {
      return new AbortableReader(path, signal, watched);
    } catch (error) {
      if (watched !== undefined) fs.closeSync(watched);
      throw error;
    }
  }

  override async readAsync(target: Uint8Array, start: number, length: number): Promise<number> {
    const { watched, signal } = this;
    signal.throwIfAborted();
    if (watched !== undefined) {
      this.watched = undefined;
      this.hasMetWriter = true;
      return watchForBytes(watched, target.subarray(start, start + length), signal);
    }
    for (let tries = 0; ; tries++) {
      const count = await super.readAsync(target, start, length, 0);
      this.hasMetWriter ||= count > 0;
      if (this.hasMetWriter) return count;
      await pause(delayOf(tries));
      signal.throwIfAborted();
    }
  }

  override close(): void {
    if (this.watched !== undefined) fs.closeSync(this.watched);
    super.close();
  }
}

/** A pipe that the process was given, opened anew so as not to block. Undefined where the system does not allow that. */
export function reopenedPipe(descriptor: number, signal: AbortSignal): DescriptorFile | undefined {
  try {
    if (!SEES_WRITERS || !fs.fstatSync(descriptor).isFIFO()) return undefined;
    return new DescriptorFile(openToRead(`/proc/self/fd/${descriptor}`), false, signal);
  } catch {
    return undefined;
  }
}
