import { getMarker, type MarkerLayout } from '../../records/marked/markers.js';
import type { OpenFile } from '../../storage/open-file.js';

/** A section of the file: whole records, or damage. */
export interface Section {
  readonly offset: number;
  readonly bytes: number;
  /** 0 for damage. */
  readonly records: number;
}

const WINDOW = 1 << 18;
/** Within damage, a length is tried if it is no more than this, or if a whole record had it. */
const TRIED_LENGTH = 1 << 16;
/** Integers below this are common enough in data to pair up like markers. */
const COMMON_INTEGER = 1 << 8;
const MOST_KNOWN_LENGTHS = 1 << 12;

/** Finds every whole record of a damaged file, also those beyond the damage. */
export class Salvage {
  private readonly size: number;
  private readonly window = new Uint8Array(WINDOW);
  private readonly view = new DataView(this.window.buffer);
  private readonly aside = new DataView(new ArrayBuffer(8));
  private start = 0;
  private length = 0;
  private readonly known = new Set<number>();

  constructor(
    private readonly file: OpenFile,
    private readonly layout: MarkerLayout,
  ) {
    this.size = file.size();
  }

  *sections(onProgress: (offset: number) => void): Generator<Section> {
    let tail: number | undefined;
    for (let offset = 0; offset < this.size; ) {
      let [end, records] = [offset, 0];
      for (let next = this.endOf(end); next !== undefined; next = this.endOf(end)) {
        if (this.known.size < MOST_KNOWN_LENGTHS) this.known.add(this.markerAt(end));
        end = next;
        records++;
        if (this.moveWindow(end)) onProgress(end);
      }
      if (records === 0) {
        tail ??= this.wholeTail();
        end = this.resume(offset, tail > offset && !this.mayBeChance(tail, offset) ? tail : this.size, onProgress);
      }
      yield { offset, bytes: end - offset, records };
      offset = end;
    }
  }

  /** The offset from which whole records run to the end of the file. */
  wholeTail(): number {
    const { size: marker } = this.layout;
    let found = this.size;
    for (let end = this.size; end >= 2 * marker; ) {
      const trailing = this.markerAt(end - marker);
      const start = end - Math.abs(trailing) - 2 * marker;
      if (!(start >= 0) || Math.abs(this.markerAt(start)) !== Math.abs(trailing) || !this.isTelling(start)) break;
      if (trailing >= 0 && this.endOf(start) === found) found = start;
      end = start;
    }
    return found;
  }

  /** Whether the tail is one short record of a new length, within what a torn record at `offset` claims. */
  private mayBeChance(tail: number, offset: number): boolean {
    const { size: marker } = this.layout;
    const length = this.markerAt(tail);
    const isLone = length < COMMON_INTEGER && tail + length + 2 * marker === this.size && !this.known.has(length);
    const isTorn = offset + Math.abs(this.markerAt(offset)) + 2 * marker > this.size;
    return isLone && isTorn && tail - this.markerAt(tail - marker) - 2 * marker !== offset;
  }

  /** Where whole records start again after damage at `offset`; at the latest, `limit`. */
  private resume(offset: number, limit: number, onProgress: (offset: number) => void): number {
    const { size: marker } = this.layout;
    // One marker of the damaged record may be right, and then nothing in its data need be taken for a record.
    const byLeading = offset + this.markerAt(offset) + 2 * marker;
    if (byLeading > offset && (byLeading === limit || (byLeading < limit && this.startsRecords(byLeading))))
      return byLeading;
    if (limit - this.markerAt(limit - marker) - 2 * marker === offset) return limit;
    for (let at = offset + 1; at < limit; at++) {
      if (this.moveWindow(at)) onProgress(at);
      const leading = this.markerAt(at);
      if (((leading > 0 && leading <= TRIED_LENGTH) || this.known.has(leading)) && this.startsRecords(at)) return at;
    }
    return limit;
  }

  /** One matching pair of markers can be chance, unless its length is familiar. */
  private startsRecords(offset: number): boolean {
    const end = this.isTelling(offset) ? this.endOf(offset) : undefined;
    if (end === undefined) return false;
    return (
      this.known.has(this.markerAt(offset)) || (end < this.size && this.isTelling(end) && this.endOf(end) !== undefined)
    );
  }

  /** Zeros, or one or two integers over and over, would pass for records anywhere. */
  private isTelling(offset: number): boolean {
    const { size } = this.layout;
    const leading = this.markerAt(offset);
    if (leading === 0) return false;
    const isAlike = (at: number): boolean => this.markerAt(at) === leading;
    const isConstant =
      isAlike(offset + size) && (isAlike(offset - 2 * size) || isAlike(offset + Math.abs(leading) + 3 * size));
    const alternates =
      isAlike(offset - 2 * size) &&
      isAlike(offset + 2 * size) &&
      (isAlike(offset - 4 * size) || isAlike(offset + 4 * size));
    return !isConstant && !alternates;
  }

  /** The end of the record at `start`, with all its subrecords; undefined unless it is whole. */
  private endOf(start: number): number | undefined {
    const { size: marker } = this.layout;
    for (let offset = start; ; ) {
      const leading = this.markerAt(offset);
      const length = Math.abs(leading);
      const end = offset + length + 2 * marker;
      if (!(end <= this.size) || this.markerAt(end - marker) !== (offset === start ? length : -length))
        return undefined;
      if (leading >= 0) return end;
      offset = end;
    }
  }

  private moveWindow(offset: number): boolean {
    if (
      offset >= this.start &&
      offset < this.start + this.length - Math.min(TRIED_LENGTH, this.size - this.start - this.length)
    )
      return false;
    this.start = offset;
    this.length = this.file.read(this.window, 0, WINDOW, offset);
    return true;
  }

  private markerAt(offset: number): number {
    const { layout } = this;
    if (offset < 0 || !(offset + layout.size <= this.size)) return Number.NaN;
    if (offset >= this.start && offset + layout.size <= this.start + this.length)
      return getMarker(this.view, offset - this.start, layout);
    this.file.read(new Uint8Array(this.aside.buffer), 0, layout.size, offset);
    return getMarker(this.aside, 0, layout);
  }
}
