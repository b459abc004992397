import { FortranIOError } from '../errors/errors.js';
import { BlockingFile, type OpenFile } from './open-file.js';

/** A file in memory. Writes go to the given bytes until they outgrow them. */
export class MemoryFile extends BlockingFile implements OpenFile {
  private length: number;

  constructor(private bytes: Uint8Array) {
    super();
    this.length = bytes.length;
  }

  /** Makes these bytes the file's contents. */
  hold(bytes: Uint8Array): void {
    this.bytes = bytes;
    this.length = bytes.length;
  }

  contents(): Uint8Array {
    this.checkHeld();
    return this.bytes.subarray(0, this.length);
  }

  size(): number {
    return this.length;
  }

  read(target: Uint8Array, start: number, length: number, offset: number): number {
    this.checkHeld();
    const piece = this.bytes.subarray(offset, Math.min(this.length, offset + length));
    target.set(piece, start);
    return piece.length;
  }

  write(source: Uint8Array, start: number, length: number, offset: number): void {
    if (offset + length > this.bytes.length) this.grow(offset + length);
    if (offset > this.length) this.bytes.fill(0, this.length, offset);
    this.bytes.set(source.subarray(start, start + length), offset);
    this.length = Math.max(this.length, offset + length);
  }

  private checkHeld(): void {
    if (this.bytes.length >= this.length) return;
    throw new FortranIOError('OS_ERROR', 'the memory that holds the file has been detached or shrunk');
  }

  private grow(needed: number): void {
    const old = this.contents();
    try {
      this.bytes = new Uint8Array(Math.max(needed, Math.min(2 * old.length, 2 ** 32 - 1)));
    } catch (cause) {
      throw new FortranIOError('OS_ERROR', `a file in memory cannot grow to ${needed} bytes`, { cause });
    }
    this.bytes.set(old);
  }

  truncate(size: number): void {
    if (size > this.length) this.write(this.bytes, 0, 0, size);
    this.length = size;
  }

  sync(): void {}

  close(): void {}
}
