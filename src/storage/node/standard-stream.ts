import type { BigIntStats } from 'node:fs';
import { builtin, fs } from '../../kernels/node/builtins.js';
import type { OpenFile } from '../open-file.js';
import { systemCode } from '../os-error.js';
import { reopenedPipe } from './abortable-pipe.js';
import { DescriptorFile } from './descriptor-file.js';
import { exitForBrokenPipe } from './exit.js';
import { EXACTLY, identityOf } from './identity.js';
import { isNullDevice, NullDevice } from './null-device.js';
import { RedirectedInput } from './redirected-input.js';

type Stream = NodeJS.WriteStream & { writableBuffer?: unknown[]; _handle?: { setBlocking?(blocks: boolean): void } };

function endIfUnread(error: unknown): never {
  if (systemCode((error as Error).cause ?? error) === 'EPIPE') exitForBrokenPipe();
  throw error;
}

/** Standard input, output or error. The process owns the descriptor, so it is never closed here. */
class StandardStream extends DescriptorFile {
  private stream: Stream | undefined;
  private readonly isMainThread = builtin('worker_threads').isMainThread;
  private hasDrained = false;

  constructor(descriptor: number) {
    super(descriptor, false);
  }

  override write(source: Uint8Array, start: number, length: number): void {
    if (this.queued(source, start, length)) return;
    try {
      super.write(source, start, length, 0);
    } catch (error) {
      endIfUnread(error);
    }
  }

  override async writeAsync(source: Uint8Array, start: number, length: number): Promise<void> {
    const queued = await new Promise((resolve) => {
      if (!this.queued(source, start, length, () => resolve(true))) resolve(false);
    });
    if (!queued) await super.writeAsync(source, start, length, 0).catch(endIfUnread);
  }

  override close(): void {}

  /** What `console.log` could not yet deliver waits in Node's stream, and these bytes must not overtake it. */
  private queued(source: Uint8Array, start: number, length: number, done?: () => void): boolean {
    if (!this.stream) {
      this.stream = this.descriptor === 1 ? process.stdout : process.stderr;
      // From now on nothing has to wait there, so a program that only prints runs in bounded memory.
      this.stream._handle?.setBlocking?.(true);
    }
    const { stream } = this;
    if (stream.errored) endIfUnread(stream.errored);
    this.hasDrained ||= stream.writableLength === 0;
    // Once it blocks, the write that it has in hand is over, though it may not yet know that.
    const waiting = this.hasDrained && stream.writableBuffer ? stream.writableBuffer.length : stream.writableLength;
    if (waiting === 0 && this.isMainThread) return false;
    if (!stream.listeners('error').includes(endIfUnread)) stream.on('error', endIfUnread);
    stream.write(source.slice(start, start + length), done);
    return true;
  }
}

/** A descriptor that is closed fails at its first transfer. */
function statsOf(descriptor: number): BigIntStats | undefined {
  try {
    return fs.fstatSync(descriptor, EXACTLY);
  } catch {
    return undefined;
  }
}

/** Without an inode number there is nothing to know the file by. */
export function redirection(descriptor: number): string | undefined {
  const stats = statsOf(descriptor);
  return stats?.isFile() && stats.ino !== 0n ? identityOf('', stats) : undefined;
}

/** Output is never repositioned, since `console.log` and other processes may write to the same file. */
export function standardStream(descriptor: number, signal?: AbortSignal): OpenFile {
  const input = descriptor === 0 ? statsOf(descriptor) : undefined;
  if (input?.isFile()) return new RedirectedInput(descriptor);
  if (input && isNullDevice(input)) return new NullDevice(descriptor, false);
  return (input && signal && reopenedPipe(descriptor, signal)) || new StandardStream(descriptor);
}
