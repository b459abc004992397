import { FortranIOError } from '../types/errors.js';
import type { OpenFile } from './open-file.js';
import { ReadBuffer } from './read-buffer.js';
import { WriteBuffer } from './write-buffer.js';

export interface Buffering {
  /** Whether a write makes itself the end of the file. */
  readonly truncates: boolean;
  readonly readsAhead: boolean;
}

/** One position in a file, with a buffer for each direction. Only one of them holds bytes at a time. */
export class BufferedFile {
  readonly input: ReadBuffer;
  readonly output: WriteBuffer;
  writing = false;
  private readonly truncates: boolean;

  constructor(
    readonly file: OpenFile,
    { truncates, readsAhead }: Buffering,
  ) {
    this.input = new ReadBuffer(file, readsAhead);
    this.output = new WriteBuffer(file);
    this.truncates = truncates && file.seekable;
  }

  get position(): number {
    return this.writing ? this.output.position : this.input.position;
  }

  startReading(): void {
    this.input.atEnd = false;
    if (!this.writing) return;
    this.output.flush();
    this.output.truncatesFirst = false;
    // The two directions of a terminal are separate streams.
    if (this.file.seekable) this.input.reset(this.output.position);
    this.writing = false;
  }

  startWriting(): void {
    if (this.writing) return;
    if (this.file.seekable) this.output.moveTo(this.input.position);
    this.output.truncatesFirst = this.truncates;
    this.writing = true;
  }

  seek(offset: number): void {
    if (offset === this.position) return;
    if (!this.file.seekable) {
      throw new FortranIOError('OS_ERROR', 'a pipe, terminal or device cannot be repositioned', { iostat: 29 });
    }
    if (this.writing && !this.truncates) {
      this.output.moveTo(offset);
      return;
    }
    this.startReading();
    this.input.seek(offset);
  }

  /** Takes back what a failed statement wrote from `offset` on, as far as that can be done. */
  undoWrites(offset: number): void {
    if (this.output.cutBack(offset) || !this.truncates) return;
    if (this.file.size() > offset) this.file.truncate(offset);
  }

  /** Ends the file at the position. */
  truncate(): void {
    this.startReading();
    if (!this.file.seekable) return;
    const { position } = this;
    if (this.file.size() !== position) this.file.truncate(position);
    this.input.reset(position);
  }

  flush(): void {
    if (this.writing) this.output.flush();
  }

  /** Writes what a following `flush` or read would otherwise block on. */
  async flushAsync(): Promise<void> {
    this.output.rotate(0);
    await this.output.drainAsync();
  }

  release(): void {
    this.input.release();
    this.output.release();
  }

  size(): number {
    this.flush();
    return this.file.size();
  }
}
