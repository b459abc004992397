import { settings } from '../../settings/settings.js';
import type { OpenFile } from '../open-file.js';
import { returnBuffer, takeBuffer } from './buffer-pool.js';
import type { OldBytes, Rollback } from './rollback.js';

const FIRST_CAPACITY = 1 << 10;

/** Bytes that have left the window and are due to be written. */
interface Piece {
  readonly bytes: Uint8Array;
  length: number;
  readonly offset: number;
  /** Whether the memory is ours to use again. */
  readonly owned: boolean;
  /** Whether it comes from before a move, and so from an earlier statement whatever its offset. */
  settled?: boolean;
}

/** Bytes on their way to a file. Callers `reserve`, fill `bytes` from `length` on, and raise `length`. */
export class WriteBuffer {
  bytes = new Uint8Array(0);
  view: DataView = new DataView(this.bytes.buffer);
  length = 0;
  /** What the window holds before it is written, unless one claim needs more. */
  readonly capacity = settings.bufferSize;
  /** Bytes from this file offset on may yet change, so they stay in the window. */
  holdFrom = Number.POSITIVE_INFINITY;
  /** Whether pieces wait for `drainAsync` instead of being written at once. */
  defers = false;
  /** Whether the next write first ends the file at its offset, as a sequential WRITE does. */
  truncatesFirst = false;
  /** The file offset of `bytes[0]`. */
  private start = 0;
  /** Where the file should end, if it still has a failed statement's bytes beyond that. */
  private dueEnd: number | undefined = undefined;
  private readonly pieces: Piece[] = [];
  private spare: Uint8Array<ArrayBuffer> | undefined = undefined;

  constructor(
    readonly file: OpenFile,
    readonly rollback?: Rollback,
  ) {}

  get position(): number {
    return this.start + this.length;
  }

  /** Makes room for `count` more bytes. Indices into the window do not outlast this. */
  reserve(count: number): void {
    if (this.length + count > this.bytes.length) this.makeRoom(count);
  }

  /** Appends bytes. Large ones bypass the window, unless writes are deferred: the caller might free them meanwhile. */
  append(source: Uint8Array): void {
    if (source.length >= this.capacity / 4 && this.holdFrom > this.position && !this.defers) {
      this.rotate(0);
      this.pieces.push({ bytes: source, length: source.length, offset: this.start, owned: false });
      this.start += source.length;
      this.drain();
      return;
    }
    this.reserve(source.length);
    if (source.length > 16) this.bytes.set(source, this.length);
    else for (let i = 0; i < source.length; i++) this.bytes[this.length + i] = source[i];
    this.length += source.length;
  }

  appendRepeated(byte: number, count: number): void {
    for (let left = count; left > 0; left -= this.capacity) {
      const now = Math.min(left, this.capacity);
      this.reserve(now);
      if (now > 16) this.bytes.fill(byte, this.length, this.length + now);
      else for (let i = 0; i < now; i++) this.bytes[this.length + i] = byte;
      this.length += now;
    }
  }

  /** The index of a file offset; negative if it has left the window. */
  indexOf(offset: number): number {
    return offset - this.start;
  }

  /** Changes bytes that have wholly left the window. */
  patch(source: Uint8Array, offset: number): void {
    this.pieces.push({ bytes: source, length: source.length, offset, owned: false });
    if (!this.defers) this.drain();
  }

  moveTo(offset: number): void {
    if (offset === this.position) return;
    this.rotate(0);
    for (const piece of this.pieces) piece.settled = true;
    this.start = offset;
    if (!this.defers) this.drain();
  }

  /** Drops what lies from `offset` on. Returns false if some of it is already in the file. */
  cutBack(offset: number): boolean {
    this.holdFrom = Number.POSITIVE_INFINITY;
    if (offset >= this.start) {
      this.length = offset - this.start;
      return true;
    }
    const unwritten = this.pieces.some((piece) => piece.offset <= offset && offset < piece.offset + piece.length);
    const kept = this.pieces.splice(0).filter((piece) => piece.settled || piece.offset < offset);
    for (const piece of kept) if (!piece.settled) piece.length = Math.min(piece.length, offset - piece.offset);
    this.pieces.push(...kept);
    this.start = offset;
    this.length = 0;
    return unwritten && this.truncatesFirst;
  }

  /** Has the file end at `size` and get back its old bytes. What the system refuses is tried again with the next flush. */
  revert(size: number, overwritten: readonly OldBytes[] = []): void {
    this.dueEnd = Math.min(size, this.dueEnd ?? size);
    for (const old of overwritten) this.pieces.push({ ...old, length: old.bytes.length, owned: false, settled: true });
    this.cutIfDue();
    if (overwritten.length > 0) this.drain();
  }

  /** Queues the window's bytes for `drain`, and goes on in other memory with room for `count` more. */
  rotate(count: number): void {
    const done = Math.min(this.length, Math.max(0, this.holdFrom - this.start)) | 0;
    if (done === 0) {
      if (this.length + count > this.bytes.length) this.grow(2 * this.length + count);
      return;
    }
    const old = this.bytes;
    const held = this.length - done;
    this.pieces.push({ bytes: old, length: done, offset: this.start, owned: true });
    const { spare } = this;
    const capacity = Math.max(held + count, Math.min(old.length, this.capacity));
    this.spare = undefined;
    if (spare && spare.length < capacity) returnBuffer(spare);
    this.use(spare && spare.length >= capacity ? spare : takeBuffer(capacity));
    if (held > 0) this.bytes.set(old.subarray(done, this.length));
    this.start += done;
    this.length = held;
  }

  /** Queues the window's bytes if they are worth a write of their own. */
  rotateIfLarge(): void {
    if (this.length >= this.capacity / 4) this.rotate(this.length);
  }

  /** Writes the queued pieces. One that fails stays queued, so that no later flush can pass for a success. */
  drain(): void {
    while (this.pieces.length > 0) {
      const piece = this.nextPiece();
      this.file.write(piece.bytes, 0, piece.length, piece.offset);
      this.retire();
    }
  }

  /** Like `drain`, for the pieces that are queued now. The window may be filled meanwhile. */
  async drainAsync(): Promise<void> {
    for (let left = this.pieces.length; left > 0; left--) {
      const piece = this.nextPiece();
      await this.file.writeAsync(piece.bytes, 0, piece.length, piece.offset);
      this.retire();
    }
  }

  /** Writes everything. Held bytes are written too, and again later, where the file allows it. */
  flush(): void {
    this.rotate(0);
    this.cutIfDue();
    this.drain();
    if (this.length === 0 || !this.file.seekable) return;
    this.truncateIfDue(this.start);
    this.rollback?.note(this.start, this.length);
    this.file.write(this.bytes, 0, this.length, this.start);
  }

  /** Writes everything, though `drainAsync` will never finish. It frees nothing, since the system may still be reading. */
  salvage(): void {
    for (const { bytes, length, offset } of [
      ...this.pieces,
      { bytes: this.bytes, length: this.length, offset: this.start },
    ]) {
      if (length === 0) continue;
      this.truncateIfDue(offset);
      this.file.write(bytes, 0, length, offset);
    }
  }

  /** Gives up its memory, and anything unwritten with it. */
  release(): void {
    if (this.spare) returnBuffer(this.spare);
    returnBuffer(this.bytes);
    this.start += this.length;
    this.length = this.pieces.length = 0;
    this.spare = undefined;
    this.use(new Uint8Array(0));
  }

  private nextPiece(): Piece {
    const piece = this.pieces[0];
    this.truncateIfDue(piece.offset);
    if (!piece.settled) this.rollback?.note(piece.offset, piece.length);
    return piece;
  }

  private cutIfDue(): void {
    if (this.dueEnd !== undefined && this.file.size() > this.dueEnd) this.file.truncate(this.dueEnd);
    this.dueEnd = undefined;
  }

  private truncateIfDue(offset: number): void {
    this.cutIfDue();
    if (this.truncatesFirst && this.file.size() > offset) this.file.truncate(offset);
    this.truncatesFirst = false;
  }

  private retire(): void {
    const piece = this.pieces.shift();
    if (!piece?.owned) return;
    if (this.spare) returnBuffer(this.spare);
    this.spare = piece.bytes as Uint8Array<ArrayBuffer>;
  }

  private makeRoom(count: number): void {
    const needed = this.length + count;
    if (needed <= this.capacity) {
      this.grow(Math.min(this.capacity, Math.max(FIRST_CAPACITY, 4 * needed)));
      return;
    }
    this.rotate(count);
    if (!this.defers) this.drain();
  }

  private grow(capacity: number): void {
    const old = this.bytes;
    this.use(takeBuffer(capacity));
    this.bytes.set(old.subarray(0, this.length));
    returnBuffer(old);
  }

  private use(bytes: Uint8Array<ArrayBuffer>): void {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
  }
}
