import type { FortranIOError } from '../../errors/errors.js';
import type { BufferedFile } from '../../storage/buffers/buffered-file.js';
import { BinaryReader } from '../binary-reader.js';
import { STRADDLES } from '../binary-writer.js';
import { endOfFile, type RecordCounter } from '../framing.js';
import { getMarker, type MarkerLayout, markerMismatch, truncatedRecord } from './markers.js';

/** Records between markers, which may be split into subrecords. */
export class MarkedReader extends BinaryReader {
  /** The subrecord's leading marker and its offset. */
  private leading = 0;
  private leadingAt = 0;
  /** Bytes in the subrecords before this one; -1 if there are none. */
  private before = -1;
  private recordAt = 0;
  /** The record's length, once its markers have been walked; else -1. */
  private length = -1;

  constructor(
    file: BufferedFile,
    counter: RecordCounter,
    private readonly layout: MarkerLayout,
  ) {
    super(file, counter);
  }

  /** Enters the next record unless within one. False at a clean end of file. */
  tryBegin(): boolean {
    if (this.inRecord) return true;
    const { buffer } = this;
    if (!buffer.fill(this.layout.size)) {
      if (buffer.index === buffer.end) return false;
      throw truncatedRecord('the file ends within a record marker', buffer.position);
    }
    this.inRecord = true;
    this.before = this.length = -1;
    this.recordAt = buffer.position;
    this.enterSubrecord();
    return true;
  }

  begin(): void {
    if (!this.tryBegin()) throw endOfFile();
  }

  finish(): void {
    while (this.left > 0 || this.leading < 0) {
      if (this.left > 0) this.skipSome();
      else this.extend();
    }
    this.leaveSubrecord();
    this.inRecord = false;
    this.counter.passed++;
  }

  override takeRecord(length: number): number {
    const { buffer, layout } = this;
    const { view, index, end } = buffer;
    if (this.inRecord || layout.size !== 4 || end - index < 8) return STRADDLES;
    const leading = view.getInt32(index, layout.littleEndian);
    const fits = leading >= length && leading <= end - index - 8;
    if (!fits || view.getInt32(index + 4 + leading, layout.littleEndian) !== leading) return STRADDLES;
    buffer.index = index + 8 + leading;
    this.counter.passed++;
    return index + 4;
  }

  /** Goes back to the start of a damaged record, where ENDFILE would cut it off. */
  override abandonDamaged(): void {
    if (this.inRecord && this.file.file.seekable) this.buffer.seek(this.recordAt);
    this.abandon();
  }

  consumed(): number {
    return Math.max(0, this.before) + Math.abs(this.leading) - this.left;
  }

  /** The markers are checked against the file's size, so that a damaged one cannot cause a huge allocation. */
  remaining(): number | undefined {
    const { buffer, layout } = this;
    if (this.leading >= 0 && this.left <= buffer.end - buffer.index) return this.left;
    if (this.length >= 0) return this.length - this.consumed();
    const { file } = this.file;
    if (!file.seekable) return undefined;
    const size = file.size();
    const marker = new DataView(new ArrayBuffer(layout.size));
    let total = this.left;
    let end = buffer.position + this.left + layout.size;
    for (let leading = this.leading; leading < 0 && end <= size; ) {
      if (file.read(new Uint8Array(marker.buffer), 0, layout.size, end) < layout.size) throw this.cutShort();
      leading = getMarker(marker, 0, layout);
      total += Math.abs(leading);
      end += Math.abs(leading) + 2 * layout.size;
    }
    if (end > size) throw this.cutShort();
    this.length = this.consumed() + total;
    return total;
  }

  protected extend(): boolean {
    if (this.leading >= 0) return false;
    if (!this.buffer.fill(2 * this.layout.size)) throw this.cutShort();
    this.leaveSubrecord();
    this.before = this.consumed();
    this.enterSubrecord();
    return true;
  }

  protected cutShort(): FortranIOError {
    const { file } = this.file;
    const end = file.seekable ? file.size() : this.buffer.position + (this.buffer.end - this.buffer.index);
    const claim = `${Math.abs(this.leading)} bytes${this.leading < 0 ? ' and further subrecords' : ''}`;
    const there = end - this.leadingAt - this.layout.size;
    return truncatedRecord(
      `the marker promises ${claim} and a closing marker, but the file has only ${there} more`,
      this.leadingAt,
    );
  }

  private skipSome(): void {
    const { buffer, left } = this;
    if (left <= buffer.end - buffer.index) {
      buffer.index += left;
      this.left = 0;
      return;
    }
    if (buffer.position + left > Number.MAX_SAFE_INTEGER) throw this.cutShort();
    const passed = buffer.skip(left);
    if (passed === 0) throw this.cutShort();
    this.left -= passed;
  }

  private enterSubrecord(): void {
    const { buffer, layout } = this;
    this.leadingAt = buffer.position;
    this.leading = getMarker(buffer.view, buffer.index, layout);
    this.left = Math.abs(this.leading);
    buffer.index += layout.size;
  }

  private leaveSubrecord(): void {
    const { buffer, layout } = this;
    if (!buffer.fill(layout.size)) throw this.cutShort();
    const trailing = getMarker(buffer.view, buffer.index, layout);
    const length = Math.abs(this.leading);
    const expected = this.before < 0 ? length : -length;
    if (trailing !== expected) throw markerMismatch(expected, trailing, buffer.position);
    buffer.index += layout.size;
  }
}
