// Sequential unformatted records, each with its length before and after it, and split into subrecords if it is long.
// Beside the reader and the writer is what finds a file's byte order and marker size.
import { kernels } from '../../kernels/backend.js';
import { Stop } from '../../kernels/kernels.js';
import type { BufferedFile } from '../../storage/buffers/buffered-file.js';
import { type Framing, RecordCounter, type WalkedFraming } from '../framing.js';
import { MarkedReader } from './marked-reader.js';
import { MarkedWriter } from './marked-writer.js';
import {
  getMarker,
  isMarkerError,
  MAX_SUBRECORD,
  type MarkerLayout,
  markerMismatch,
  truncatedRecord,
} from './markers.js';

/** Records before an append that show its place to be sound, and the most to look back over for them. */
const ENOUGH = 8;
const MOST_STEPS = 64;

/** Sequential unformatted records. */
export class MarkedFraming implements Framing<MarkedReader, MarkedWriter>, WalkedFraming {
  readonly counter = new RecordCounter();
  readonly reader: MarkedReader;
  readonly writer: MarkedWriter;

  constructor(
    readonly file: BufferedFile,
    readonly layout: MarkerLayout,
    maxSubrecord = layout.size === 4 ? MAX_SUBRECORD : 2 ** 52,
    recl?: number,
  ) {
    this.reader = new MarkedReader(file, this.counter, layout);
    this.writer = new MarkedWriter(file, this.counter, layout, maxSubrecord, recl);
  }

  recordBefore(offset: number): number {
    const { size } = this.layout;
    for (let end = offset; ; ) {
      const trailing = this.markerAt(end - size, end);
      const start = end - 2 * size - Math.abs(trailing);
      const leading = this.markerAt(start, end - size);
      const expected = end === offset ? Math.abs(trailing) : -Math.abs(trailing);
      if (leading !== expected) throw markerMismatch(expected, leading, start);
      if (trailing >= 0) return start;
      end = start;
    }
  }

  /** Throws unless the position is just after a whole record, or at the start. */
  checkRecordBefore(): void {
    const { position } = this.file;
    try {
      if (!this.isPlainlyAfterRecords(position)) this.walkTo(position);
    } finally {
      this.file.seek(position);
    }
  }

  skipRecords(limit: number): number {
    const { reader, layout } = this;
    const { input } = this.file;
    const stop = new Int32Array(Stop.Slots);
    let count = 0;
    while (count < limit) {
      if (!reader.inRecord) {
        const most = Math.min(limit - count, 2 ** 30);
        const passed = kernels.scanMarkers(
          input.bytes,
          input.index,
          input.end,
          layout.size,
          layout.littleEndian,
          most,
          stop,
        );
        input.index = stop[Stop.Index];
        this.counter.passed += passed;
        count += passed;
      }
      if (count === limit || !reader.tryBegin()) break;
      reader.finish();
      count++;
    }
    return count;
  }

  /**
   * Torn data can pass for a record when it is read backwards, but hardly for several. Only a walk from the start is
   * certain, and that would make a program that opens its file for each append take quadratic time.
   */
  private isPlainlyAfterRecords(offset: number): boolean {
    const { size } = this.layout;
    let [end, telling] = [offset, 0];
    try {
      for (let step = 0; end > 0 && telling < ENOUGH && step < MOST_STEPS; step++) {
        // Zeros, or one integer over and over, pass for any number of records.
        if (this.markerAt(end - size, end) !== this.markerAt(end - 2 * size, end)) telling++;
        end = this.recordBefore(end);
      }
    } catch (error) {
      if (isMarkerError(error)) return false;
      throw error;
    }
    return end === 0 || telling === ENOUGH;
  }

  private walkTo(offset: number): void {
    const { file, reader } = this;
    file.seek(0);
    try {
      while (file.position < offset && reader.tryBegin()) reader.finish();
    } finally {
      reader.abandon();
    }
    if (file.position !== offset) throw truncatedRecord('the position is within a record', offset);
  }

  private markerAt(offset: number, blame: number): number {
    const { input } = this.file;
    if (offset >= 0) this.file.seek(offset);
    if (offset < 0 || !input.fill(this.layout.size)) {
      throw truncatedRecord('the marker of the record before leads outside the file', blame);
    }
    return getMarker(input.view, input.index, this.layout);
  }
}
