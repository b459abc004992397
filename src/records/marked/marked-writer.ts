import type { BufferedFile } from '../../storage/buffers/buffered-file.js';
import { BinaryWriter, STRADDLES } from '../binary-writer.js';
import { type RecordCounter, recordOverflow } from '../framing.js';
import { type MarkerLayout, setMarker } from './markers.js';

/**
 * Records between markers. A long one is split into subrecords: a negative leading marker says that another
 * follows, and a negative trailing one that one came before.
 */
export class MarkedWriter extends BinaryWriter {
  /** The offset of the subrecord's leading marker, and the value that it was given; NaN if that is not known. */
  private leadingAt = 0;
  private leading = 0;
  /** The subrecord's room, and the bytes in the subrecords before it. */
  private room = 0;
  private before = 0;
  private expected: number | undefined = undefined;
  private saved: [number, number, number] | undefined = undefined;
  private readonly holds: boolean;

  constructor(
    file: BufferedFile,
    counter: RecordCounter,
    private readonly layout: MarkerLayout,
    private readonly maxSubrecord: number,
    private readonly recl: number | undefined,
  ) {
    super(file, counter);
    this.holds = !file.file.seekable;
  }

  begin(length?: number): void {
    if (this.inRecord) return;
    this.inRecord = true;
    this.before = 0;
    this.expected = length;
    this.openSubrecord();
  }

  finish(): void {
    this.closeSubrecord(false);
    this.countRecord();
  }

  override claimRecord(length: number): number {
    const { buffer, layout } = this;
    const at = buffer.length + 4;
    const simple = !this.inRecord && layout.size === 4 && this.recl === undefined && length <= this.maxSubrecord;
    if (!simple || at + length + 4 > buffer.bytes.length) return STRADDLES;
    buffer.view.setInt32(at - 4, length, layout.littleEndian);
    buffer.view.setInt32(at + length, length, layout.littleEndian);
    buffer.length = at + length + 4;
    this.countRecord();
    return at;
  }

  override checkRoom(length: number): void {
    const needed = this.before + this.room - this.left + length;
    if (this.recl !== undefined && needed > this.recl) throw recordOverflow(needed, this.recl, 5016);
  }

  protected extend(needed: number): void {
    this.checkRoom(needed);
    this.closeSubrecord(true);
    this.before += this.room;
    this.openSubrecord();
  }

  override save(): void {
    super.save();
    if (this.inRecord) this.saved = [this.leadingAt, this.room, this.before];
  }

  override restore(): void {
    super.restore();
    if (!this.inRecord || !this.saved) return;
    [this.leadingAt, this.room, this.before] = this.saved;
    // The failed statement may have changed the marker, in the file or on its way there.
    this.leading = Number.NaN;
    if (this.holds) this.buffer.holdFrom = this.leadingAt;
  }

  private openSubrecord(): void {
    const { buffer, layout, maxSubrecord } = this;
    this.room = this.left = this.recl === undefined ? maxSubrecord : Math.min(maxSubrecord, this.recl - this.before);
    // Until the length is known the marker claims a full subrecord, so a torn record never passes for a whole one.
    const due = this.expected === undefined ? undefined : this.expected - this.before;
    this.leading = due !== undefined && due <= maxSubrecord ? due : -maxSubrecord;
    buffer.reserve(layout.size);
    this.leadingAt = buffer.position;
    if (this.holds && due === undefined) buffer.holdFrom = this.leadingAt;
    setMarker(buffer.view, buffer.length, this.leading, layout);
    buffer.length += layout.size;
  }

  private closeSubrecord(continued: boolean): void {
    const { buffer, layout } = this;
    const length = this.room - this.left;
    const leading = continued ? -length : length;
    const index = buffer.indexOf(this.leadingAt);
    if (index >= 0) setMarker(buffer.view, index, leading, layout);
    else if (leading !== this.leading) this.patchLeading(leading);
    if (this.holds) buffer.holdFrom = Number.POSITIVE_INFINITY;
    buffer.reserve(layout.size);
    setMarker(buffer.view, buffer.length, this.before > 0 ? -length : length, layout);
    buffer.length += layout.size;
  }

  private patchLeading(value: number): void {
    const marker = new Uint8Array(this.layout.size);
    setMarker(new DataView(marker.buffer), 0, value, this.layout);
    this.buffer.patch(marker, this.leadingAt);
  }
}
