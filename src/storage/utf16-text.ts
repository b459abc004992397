import { Char } from '../text/ascii.js';
import { encodeText } from '../text/encoding.js';
import type { OpenFile } from './open-file.js';

const BLOCK = 1 << 16;
const MARK_SIZE = 2;

/** Where a block starts in the file, and in the UTF-8 text. */
interface Checkpoint {
  readonly raw: number;
  readonly offset: number;
}

/** A UTF-16 file read as UTF-8, a block at a time. It remembers where blocks start, so that it can go back. */
export class Utf16Text {
  private readonly decoder: InstanceType<typeof TextDecoder>;
  private readonly checkpoints: Checkpoint[] = [{ raw: MARK_SIZE, offset: 0 }];
  private readonly raw: Uint8Array;
  /** Bytes in `raw` that are not yet decoded, and where the file's next ones are. */
  private held: number;
  private rawOffset: number;
  private block: Uint8Array = new Uint8Array(0);
  private blockOffset = 0;

  /** `taken` is what has already been read of a pipe, after the mark. */
  constructor(
    private readonly file: OpenFile,
    private readonly littleEndian: boolean,
    taken: Uint8Array,
  ) {
    this.decoder = new TextDecoder(littleEndian ? 'utf-16le' : 'utf-16be', { ignoreBOM: true });
    this.raw = new Uint8Array(BLOCK + taken.length);
    this.raw.set(taken);
    this.held = 0;
    this.rawOffset = MARK_SIZE;
    this.decode(taken.length);
  }

  size(): number {
    this.read(this.raw, 0, 0, Number.MAX_SAFE_INTEGER);
    return this.blockOffset + this.block.length;
  }

  read(target: Uint8Array, start: number, length: number, offset: number): number {
    while (this.lacks(offset) && this.decode(this.file.read(this.raw, this.held, BLOCK - 4, this.rawOffset)));
    return this.copy(target, start, length, offset);
  }

  async readAsync(target: Uint8Array, start: number, length: number, offset: number): Promise<number> {
    while (
      this.lacks(offset) &&
      this.decode(await this.file.readAsync(this.raw, this.held, BLOCK - 4, this.rawOffset))
    );
    return this.copy(target, start, length, offset);
  }

  /** Whether more must be decoded to reach `offset`. If that lies behind, it first goes back far enough. */
  private lacks(offset: number): boolean {
    if (offset < this.blockOffset) {
      const checkpoint = this.checkpoints.findLast((each) => each.offset <= offset) as Checkpoint;
      this.rawOffset = checkpoint.raw;
      this.blockOffset = checkpoint.offset;
      this.block = new Uint8Array(0);
      this.held = 0;
    }
    return offset >= this.blockOffset + this.block.length;
  }

  /** Makes the next block of `count` new bytes. False at the end of the file. */
  private decode(count: number): boolean {
    if (count === 0) return false;
    const { raw } = this;
    const offset = this.blockOffset + this.block.length;
    const last = this.checkpoints[this.checkpoints.length - 1];
    if (this.file.seekable && offset > last.offset) this.checkpoints.push({ raw: this.rawOffset - this.held, offset });
    const total = this.held + count;
    let whole = total & ~1;
    // The first half of a surrogate pair waits for the second.
    if (whole > 0 && (raw[whole - (this.littleEndian ? 1 : 2)] & 0xfc) === 0xd8) whole -= 2;
    this.block = encodeText(this.decoder.decode(raw.subarray(0, whole))).filter((byte) => byte !== Char.ControlZ);
    this.blockOffset = offset;
    this.rawOffset += count;
    this.held = total - whole;
    raw.copyWithin(0, whole, total);
    return true;
  }

  private copy(target: Uint8Array, start: number, length: number, offset: number): number {
    const piece = this.block.subarray(offset - this.blockOffset, offset - this.blockOffset + length);
    target.set(piece, start);
    return piece.length;
  }
}
