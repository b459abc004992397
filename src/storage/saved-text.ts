import { FortranIOError } from '../errors/errors.js';
import { Char } from '../text/ascii.js';
import { ForwardingFile } from './open-file.js';
import { Utf16Text } from './utf16-text.js';

/** Old systems fill a file's last block of this size with Ctrl-Z. */
const PADDED_BLOCK = 128;

/** A text file as editors save it, seen as a clean one: UTF-16 reads as UTF-8, and Ctrl-Z at the end is not there. */
export class SavedText extends ForwardingFile {
  private utf16: Utf16Text | undefined = undefined;
  private sniffed = false;

  override size(): number {
    if (this.sniff()) return (this.utf16 as Utf16Text).size();
    const size = this.file.size();
    const tail = new Uint8Array(Math.min(size, PADDED_BLOCK));
    const count = this.peek(tail, size - tail.length);
    return size - (count - withoutControlZ(tail, 0, count));
  }

  override read(target: Uint8Array, start: number, length: number, offset: number): number {
    if (!this.utf16) {
      let count = this.file.read(target, start, length, offset);
      if (offset === 0 && length > 1 && isHalfMark(target, start, count))
        count += this.file.read(target, start + 1, length - 1, 1);
      if (offset > 0 || !this.startsUtf16(target, start, count)) return this.trimmed(target, start, count, offset);
    }
    return (this.utf16 as Utf16Text).read(target, start, length, offset);
  }

  override async readAsync(target: Uint8Array, start: number, length: number, offset: number): Promise<number> {
    if (!this.utf16) {
      let count = await this.file.readAsync(target, start, length, offset);
      if (offset === 0 && length > 1 && isHalfMark(target, start, count))
        count += await this.file.readAsync(target, start + 1, length - 1, 1);
      if (offset > 0 || !this.startsUtf16(target, start, count)) return this.trimmed(target, start, count, offset);
    }
    return (this.utf16 as Utf16Text).readAsync(target, start, length, offset);
  }

  override write(source: Uint8Array, start: number, length: number, offset: number): void {
    this.beforeChange(offset);
    this.file.write(source, start, length, offset);
  }

  override writeAsync(source: Uint8Array, start: number, length: number, offset: number): Promise<void> {
    this.beforeChange(offset);
    return this.file.writeAsync(source, start, length, offset);
  }

  override truncate(size: number): void {
    this.beforeChange(size);
    this.file.truncate(size);
  }

  /** Forgets what it has learned, because the file's contents have been replaced. */
  reset(): void {
    this.utf16 = undefined;
    this.sniffed = false;
  }

  private beforeChange(offset: number): void {
    if (!this.seekable || !this.sniff()) return;
    if (offset > 0) {
      throw new FortranIOError('BAD_ACTION', 'the file is UTF-16, which can be read or replaced but not added to');
    }
    this.file.truncate(0);
    this.utf16 = undefined;
  }

  private sniff(): boolean {
    if (!this.sniffed && this.seekable) {
      const mark = new Uint8Array(2);
      this.startsUtf16(mark, 0, this.peek(mark, 0));
    }
    return this.utf16 !== undefined;
  }

  /** A file that may only be written tells nothing. */
  private peek(target: Uint8Array, offset: number): number {
    try {
      return target.length > 0 ? this.file.read(target, 0, target.length, offset) : 0;
    } catch {
      return 0;
    }
  }

  private startsUtf16(bytes: Uint8Array, start: number, count: number): boolean {
    this.sniffed = true;
    const mark = count < 2 ? 0 : (bytes[start] << 8) | bytes[start + 1];
    if (mark !== 0xfffe && mark !== 0xfeff) return false;
    this.utf16 = new Utf16Text(this.file, mark === 0xfffe, bytes.slice(start + 2, this.seekable ? 0 : start + count));
    return true;
  }

  private trimmed(bytes: Uint8Array, start: number, count: number, offset: number): number {
    const kept = withoutControlZ(bytes, start, count);
    return kept === count || !this.seekable ? kept : Math.max(kept, Math.min(count, this.size() - offset));
  }
}

/** A pipe may give the two bytes of UTF-16's mark one at a time. */
function isHalfMark(bytes: Uint8Array, start: number, count: number): boolean {
  return count === 1 && bytes[start] >= 0xfe;
}

function withoutControlZ(bytes: Uint8Array, start: number, count: number): number {
  let kept = count;
  while (kept > 0 && bytes[start + kept - 1] === Char.ControlZ) kept--;
  return kept;
}
