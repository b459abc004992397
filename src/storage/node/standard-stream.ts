import { isMainThread } from 'node:worker_threads';
import { DescriptorFile } from './descriptor-file.js';
import { systemCode } from './os-error.js';

/** Standard input, output or error. The process owns the descriptor, so it is never closed here. */
export class StandardStream extends DescriptorFile {
  constructor(descriptor: number) {
    super(descriptor, false);
  }

  override write(source: Uint8Array, start: number, length: number): void {
    const stream = this.descriptor === 1 ? process.stdout : process.stderr;
    // What `console.log` could not yet deliver waits in the stream, and we must not overtake it.
    if (stream.writableLength > 0 || !isMainThread) {
      if (!stream.listeners('error').includes(endIfUnread)) stream.on('error', endIfUnread);
      stream.write(source.slice(start, start + length));
      return;
    }
    try {
      super.write(source, start, length, 0);
    } catch (error) {
      if (systemCode((error as Error).cause) === 'EPIPE') process.exit();
      throw error;
    }
  }

  override async writeAsync(source: Uint8Array, start: number, length: number): Promise<void> {
    const stream = this.descriptor === 1 ? process.stdout : process.stderr;
    if (!stream.listeners('error').includes(endIfUnread)) stream.on('error', endIfUnread);
    await new Promise((resolve) => stream.write(source.slice(start, start + length), resolve));
    await new Promise(setImmediate);
  }

  override close(): void {}
}

/** Node ignores SIGPIPE, which is what ends a Fortran program piped into `head`. */
function endIfUnread(error: Error): void {
  if (systemCode(error) === 'EPIPE') process.exit();
  throw error;
}
