// The buffers between statements and a file, which turn many small transfers into few large ones.
// They also let a read wait without blocking, and a failed write be taken back.
import { FortranIOError } from '../../errors/errors.js';
import type { OpenFile } from '../open-file.js';
import { quietly } from '../os-error.js';
import { ReadBuffer } from './read-buffer.js';
import type { Rollback } from './rollback.js';
import { WriteBuffer } from './write-buffer.js';

export interface Buffering {
  /** Whether a write makes itself the end of the file. */
  readonly truncates: boolean;
  readonly readsAhead: boolean;
  /** How a failed statement is undone, unless it `truncates`. */
  readonly rollback?: Rollback;
}

/** One position in a file, with a buffer for each direction. Only one of them holds bytes at a time. */
export class BufferedFile {
  readonly input: ReadBuffer;
  readonly output: WriteBuffer;
  writing = false;
  private readonly truncates: boolean;

  constructor(
    readonly file: OpenFile,
    { truncates, readsAhead, rollback }: Buffering,
  ) {
    this.input = new ReadBuffer(file, readsAhead);
    this.output = new WriteBuffer(file, rollback);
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
    const { output } = this;
    const { rollback } = output;
    const reachedFile = !output.cutBack(offset);
    const size = reachedFile && this.truncates ? offset : rollback?.size;
    const overwritten = rollback?.overwritten.slice();
    rollback?.end();
    if (size !== undefined) quietly(() => output.revert(size, overwritten));
  }

  /** Ends the file at the position. */
  truncate(): void {
    this.flush();
    if (!this.file.seekable) return;
    const { position } = this;
    if (this.file.size() !== position) this.file.truncate(position);
    if (!this.writing) this.input.reset(position);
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
