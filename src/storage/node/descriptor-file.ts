import { fs } from '../../kernels/node/builtins.js';
import type { OpenFile } from '../open-file.js';
import { attempt, osError, systemCode } from '../os-error.js';
import { untilFull, untilFullAsync } from '../short-reads.js';

/** Node takes a length as a signed 32-bit number. */
const LARGEST_CALL = 1 << 30;
const sleeper = new Int32Array(new SharedArrayBuffer(4));

/** A call that is interrupted this often in a row will never get through. */
const MOST_TRIES = 100;

/** Short writes are carried on, but one of no bytes would be repeated for ever. */
function progress(count: number): number {
  if (count > 0) return count;
  throw osError('write', new Error('the system took none of the bytes'));
}

/** Milliseconds before the next try at a descriptor that was not ready. */
export function delayOf(tries: number): number {
  return Math.min(0.05 * 2 ** tries, 20);
}

/** A timer takes a millisecond at least, in which the other end of a pipe could fill it many times over. */
export function pause(delay: number): Promise<void> {
  return new Promise((resolve) => (delay < 1 ? setImmediate(resolve) : setTimeout(resolve, delay)));
}

type Call = (
  descriptor: number,
  bytes: Uint8Array,
  start: number,
  length: number,
  position: number | null,
  done: (error: Error | null, count: number) => void,
) => void;

/** A file descriptor. Short transfers, interruptions and a descriptor that does not block are all seen to here. */
export class DescriptorFile implements OpenFile {
  /** `signal` ends the wait for a descriptor that does not block. */
  constructor(
    readonly descriptor: number,
    readonly seekable: boolean,
    protected readonly signal?: AbortSignal,
  ) {}

  size(): number {
    return attempt('find the size', () => fs.fstatSync(this.descriptor).size);
  }

  /** A pipe gives what it has, since the rest may be a long time coming. */
  read(target: Uint8Array, start: number, length: number, offset: number): number {
    if (!this.seekable) return this.readSome(target, start, length, offset);
    return untilFull(length, (done) => this.readSome(target, start + done, length - done, offset + done));
  }

  write(source: Uint8Array, start: number, length: number, offset: number): void {
    for (let done = 0, tries = 0; done < length; ) {
      try {
        const count = Math.min(length - done, LARGEST_CALL);
        done += progress(fs.writeSync(this.descriptor, source, start + done, count, this.at(offset + done)));
        tries = 0;
      } catch (error) {
        Atomics.wait(sleeper, 0, 0, this.delayAfter('write', error, tries++));
      }
    }
  }

  readAsync(target: Uint8Array, start: number, length: number, offset: number): Promise<number> {
    if (!this.seekable) return this.readSomeAsync(target, start, length, offset);
    return untilFullAsync(length, (done) => this.readSomeAsync(target, start + done, length - done, offset + done));
  }

  async writeAsync(source: Uint8Array, start: number, length: number, offset: number): Promise<void> {
    for (let done = 0; done < length; ) {
      const count = await this.transferAsync('write', fs.write, source, start + done, length - done, offset + done);
      done += progress(count);
    }
  }

  truncate(size: number): void {
    this.repeating('truncate', () => fs.ftruncateSync(this.descriptor, size));
  }

  sync(): void {
    if (this.seekable) this.repeating('sync', () => fs.fsyncSync(this.descriptor));
  }

  /** It is never tried again: after a failure, the number may already be another file's. */
  close(): void {
    attempt('close', () => fs.closeSync(this.descriptor));
  }

  protected readSome(target: Uint8Array, start: number, length: number, offset: number): number {
    for (let tries = 0; ; tries++) {
      try {
        return fs.readSync(this.descriptor, target, start, Math.min(length, LARGEST_CALL), this.at(offset));
      } catch (error) {
        // How Windows ends a pipe.
        if (systemCode(error) === 'EOF') return 0;
        Atomics.wait(sleeper, 0, 0, this.delayAfter('read', error, tries));
      }
    }
  }

  protected readSomeAsync(target: Uint8Array, start: number, length: number, offset: number): Promise<number> {
    return this.transferAsync('read', fs.read, target, start, length, offset);
  }

  protected at(offset: number): number | null {
    return this.seekable ? offset : null;
  }

  /** Milliseconds to wait before the next try, or a throw if the error is final. */
  private delayAfter(action: string, error: unknown, tries: number): number {
    const code = systemCode(error);
    if (code !== 'EAGAIN' && code !== 'EINTR') throw osError(action, error);
    // The other end of a pipe may take as long as it likes.
    if (this.seekable && tries >= MOST_TRIES) throw osError(action, error, `, ${tries} times in a row`);
    this.signal?.throwIfAborted();
    return code === 'EINTR' ? 0 : delayOf(tries);
  }

  private repeating(action: string, call: () => void): void {
    for (let tries = 0; ; tries++) {
      try {
        call();
        return;
      } catch (error) {
        Atomics.wait(sleeper, 0, 0, this.delayAfter(action, error, tries));
      }
    }
  }

  private async transferAsync(
    action: string,
    call: Call,
    bytes: Uint8Array,
    start: number,
    length: number,
    offset: number,
  ): Promise<number> {
    for (let tries = 0; ; tries++) {
      try {
        return await new Promise<number>((resolve, reject) => {
          const done = (error: Error | null, count: number): void => (error ? reject(error) : resolve(count));
          call(this.descriptor, bytes, start, Math.min(length, LARGEST_CALL), this.at(offset), done);
        });
      } catch (error) {
        if (systemCode(error) === 'EOF') return 0;
        await pause(this.delayAfter(action, error, tries));
      }
    }
  }
}
