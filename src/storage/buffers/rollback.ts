import type { OpenFile } from '../open-file.js';
import { quietly } from '../os-error.js';

/** The most that is remembered of what one statement writes over. */
const MOST_KEPT = 1 << 26;

export interface OldBytes {
  readonly bytes: Uint8Array;
  readonly offset: number;
}

/**
 * What a stream or direct file was like before the statement in hand, so that a failure can be undone.
 * It costs nothing while the statement stays in the buffer.
 */
export class Rollback {
  /** The size to go back to, once the statement has reached the file. */
  size: number | undefined = undefined;
  readonly overwritten: OldBytes[] = [];
  private from = Number.POSITIVE_INFINITY;
  private kept = 0;

  /**
   * Unless it `keepsAll`, it remembers old bytes only where a write also lengthens the file, and so may find the disk
   * full. That suits unformatted items, which are checked before they are written, and for which a read would be dear.
   */
  constructor(
    private readonly file: OpenFile,
    private readonly keepsAll: boolean,
  ) {}

  begin(offset: number): void {
    this.from = offset;
  }

  end(): void {
    this.from = Number.POSITIVE_INFINITY;
    if (this.size === undefined) return;
    this.size = undefined;
    this.kept = this.overwritten.length = 0;
  }

  /** To be called before each write to the file. */
  note(offset: number, length: number): void {
    const { file, from } = this;
    const end = offset + length;
    if (end <= from) return;
    // What comes before `from` is the work of earlier statements, and stays.
    this.size ??= Math.max(file.size(), offset < from ? from : 0);
    const start = Math.max(offset, from);
    const count = Math.min(Math.min(end, this.size) - start, MOST_KEPT - this.kept);
    if (count <= 0 || !(this.keepsAll || end > this.size)) return;
    this.kept += count;
    const bytes = new Uint8Array(count);
    // A file that may only be written tells nothing.
    quietly(() =>
      this.overwritten.push({ bytes: bytes.subarray(0, file.read(bytes, 0, count, start)), offset: start }),
    );
  }
}
