import { settings } from '../../settings/settings.js';
import type { OpenFile } from '../open-file.js';
import { returnBuffer, takeBuffer } from './buffer-pool.js';

const FIRST_STEP = 1 << 12;
/** Bytes for each asynchronous read of a large array that comes through the buffer. */
const RELAYED = 1 << 20;
/** Bounds the time between progress reports. */
const LARGEST_READ = 1 << 23;

/** Thrown in place of blocking. When `ready` settles, the same call may be made again. */
class Suspension {
  constructor(readonly ready: Promise<void>) {}
}

/** A window on a file. The unread bytes are those from `index` up to `end`; filling may move them. */
export class ReadBuffer {
  bytes = new Uint8Array(0);
  view = new DataView(this.bytes.buffer);
  index = 0;
  end = 0;
  /** Whether a read has found the end. Each statement clears it, since files grow. */
  atEnd = false;
  /** Whether to throw a Suspension when bytes must be fetched. */
  suspends = false;
  /** Whether large reads go straight to their target. */
  bypasses = true;
  /** Called before each read of the file, except those that read ahead. */
  beforeFetch: (() => void) | undefined = undefined;
  /** The file offset of `bytes[0]`. */
  private start = 0;
  private readonly usualStep = settings.bufferSize;
  private readonly firstStep = Math.min(FIRST_STEP, this.usualStep);
  private step = this.firstStep;
  /** Bytes that a suspended `readInto` has put in its target. */
  private delivered = -1;

  /** Unless it `readsAhead`, it fetches only what is asked for. */
  constructor(
    readonly file: OpenFile,
    private readonly readsAhead = true,
  ) {}

  get position(): number {
    return this.start + this.index;
  }

  /** Whether `count` unread bytes are there, after fetching them if need be. */
  fill(count: number): boolean {
    return this.end - this.index >= count || this.refill(count);
  }

  seek(offset: number): void {
    const index = offset - this.start;
    if (index >= 0 && index <= this.end) this.index = index | 0;
    else this.reset(offset);
  }

  /** Forgets what it holds. */
  reset(offset: number): void {
    this.start = offset;
    this.index = this.end = 0;
    this.atEnd = false;
    this.step = this.firstStep;
  }

  /** Moves on by `count` bytes, or by some of them in a pipe. Returns how many; a file's end goes unnoticed. */
  skip(count: number): number {
    // Reading through a short gap keeps the reads large.
    if (this.file.seekable && !(this.readsAhead && count < FIRST_STEP)) {
      this.seek(this.position + count);
      return count;
    }
    this.fill(1);
    const passed = Math.min(count, this.end - this.index);
    this.index += passed;
    return passed;
  }

  /** Reads some of `length` bytes, and returns how many: 0 only at the end. Large reads bypass the buffer. */
  readInto(target: Uint8Array, start: number, length: number): number {
    if (this.index === this.end) {
      const isLarge = length >= this.usualStep / 4;
      if (isLarge && this.bypasses) return this.bypass(target, start, length);
      if (isLarge) this.expect(Math.min(length, RELAYED));
      this.fill(this.readsAhead ? 1 : Math.min(length, RELAYED));
    }
    const count = Math.min(length, this.end - this.index);
    target.set(this.bytes.subarray(this.index, this.index + count), start);
    this.index += count;
    return count;
  }

  /** Makes the next fetch at least this large. */
  expect(count: number): void {
    this.step = Math.max(this.step, count);
  }

  /** Gives a function that fetches `count` more bytes without moving the unread ones, if that is possible. */
  prepareReadAhead(count: number): (() => void) | undefined {
    if (this.suspends || this.atEnd || !this.file.seekable || this.file.callsOut) return undefined;
    this.beforeFetch?.();
    // Room for several, so that the unread bytes are seldom moved.
    if (this.bytes.length - this.end < count) this.makeRoom(4 * count);
    return () => this.received(this.file.read(this.bytes, this.end, count, this.start + this.end));
  }

  /** Gives up its memory. */
  release(): void {
    this.reset(this.position);
    returnBuffer(this.bytes);
    this.bytes = new Uint8Array(0);
    this.view = new DataView(this.bytes.buffer);
  }

  private refill(count: number): boolean {
    while (this.end - this.index < count) {
      if (this.atEnd) return false;
      this.beforeFetch?.();
      const missing = count - (this.end - this.index);
      const length = this.readsAhead ? Math.max(missing, this.step) : missing;
      if (this.step < this.usualStep) this.step = Math.min(4 * this.step, this.usualStep);
      this.makeRoom(length);
      const offset = this.start + this.end;
      if (this.suspends) {
        throw new Suspension(this.file.readAsync(this.bytes, this.end, length, offset).then((n) => this.received(n)));
      }
      this.received(this.file.read(this.bytes, this.end, length, offset));
    }
    return true;
  }

  private received(count: number): void {
    this.end += count;
    this.atEnd = count === 0;
  }

  private makeRoom(count: number): void {
    const unread = this.end - this.index;
    if (unread + count > this.bytes.length) {
      const old = this.bytes;
      this.bytes = takeBuffer(unread + Math.max(unread, count) + 256);
      this.view = new DataView(this.bytes.buffer);
      this.bytes.set(old.subarray(this.index, this.end));
      returnBuffer(old);
    } else if (unread > 0 && this.index > 0) this.bytes.copyWithin(0, this.index, this.end);
    this.start += this.index;
    this.index = 0;
    this.end = unread;
  }

  private bypass(target: Uint8Array, start: number, wanted: number): number {
    let count = this.delivered;
    this.delivered = -1;
    if (count < 0) {
      this.beforeFetch?.();
      const length = this.beforeFetch ? Math.min(wanted, LARGEST_READ) : wanted;
      if (this.suspends) {
        const deliver = (n: number): void => {
          this.delivered = n;
        };
        throw new Suspension(this.file.readAsync(target, start, length, this.position).then(deliver));
      }
      count = this.file.read(target, start, length, this.position);
    }
    this.reset(this.position + count);
    return count;
  }
}

/** Repeats `step` until it gets through without a suspension. */
export async function resuming<T>(buffer: ReadBuffer, step: () => T): Promise<T> {
  for (;;) {
    let ready: Promise<void>;
    buffer.suspends = true;
    try {
      return step();
    } catch (signal) {
      if (!(signal instanceof Suspension)) throw signal;
      ready = signal.ready;
    } finally {
      buffer.suspends = false;
    }
    await ready;
  }
}
