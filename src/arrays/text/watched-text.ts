import { ForwardingFile, type OpenFile } from '../../storage/open-file.js';
import { Char } from '../../text/ascii.js';

/** Sees a text's lines go by, in pieces that may end anywhere. */
export abstract class LineWatcher {
  /** Whether it has seen all that it needs to. */
  isDone = false;
  /** The line in hand, from 1. */
  protected line = 1;
  private afterReturn = false;

  constructor(private readonly skipLines: number) {}

  see(bytes: Uint8Array, start: number, end: number): void {
    for (let at = start; at < end && !this.isDone; ) {
      if (this.afterReturn && bytes[at] === Char.LineFeed) at++;
      this.afterReturn = false;
      at = this.line > this.skipLines ? this.scan(bytes, at, end) : lineEnd(bytes, at, end);
      if (at === end) return;
      this.afterReturn = bytes[at++] === Char.Return;
      this.closeLine();
    }
  }

  /** Also called at the end of the text, whose last line may have no line end. */
  closeLine(): void {
    if (this.line > this.skipLines) this.endLine();
    this.line++;
  }

  /** Takes in more of the line, and returns the index of its CR or LF, or else `end`. */
  protected abstract scan(bytes: Uint8Array, start: number, end: number): number;

  protected abstract endLine(): void;
}

export function isLineEnd(byte: number): boolean {
  return byte === Char.LineFeed || byte === Char.Return;
}

function lineEnd(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && !isLineEnd(bytes[at])) at++;
  return at;
}

/** Shows a watcher each byte that is read, once and in order. A pipe thus needs no second pass. */
export class WatchedText extends ForwardingFile {
  private seen = 0;

  constructor(
    file: OpenFile,
    private readonly watcher: LineWatcher,
  ) {
    super(file);
  }

  override read(target: Uint8Array, start: number, length: number, offset: number): number {
    return this.show(target, start, this.file.read(target, start, length, offset), offset);
  }

  override async readAsync(target: Uint8Array, start: number, length: number, offset: number): Promise<number> {
    return this.show(target, start, await this.file.readAsync(target, start, length, offset), offset);
  }

  private show(bytes: Uint8Array, start: number, count: number, offset: number): number {
    if (offset > this.seen || offset + count <= this.seen) return count;
    const hasMark = this.seen === 0 && count >= 3 && bytes[start] === 0xef && bytes[start + 1] === 0xbb;
    this.watcher.see(bytes, start + (hasMark ? 3 : this.seen - offset), start + count);
    this.seen = offset + count;
    return count;
  }
}
