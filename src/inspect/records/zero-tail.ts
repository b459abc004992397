// After a power cut a file can have its full size, with zeros for its last blocks. Those read as empty records.

import type { FortranIOError } from '../../errors/errors.js';
import { getMarker, type MarkerLayout, truncatedRecord } from '../../records/marked/markers.js';
import { sampleOf, signatureOf } from '../../records/signature.js';
import { ForwardingFile, type OpenFile } from '../../storage/open-file.js';
import { readFully } from '../../storage/source.js';
import { counted } from '../spelling.js';

/** A program may well end its file with a few empty records, but hardly with more than this. */
const MOST_EMPTY_RECORDS = 15;
const BLOCK = 1 << 16;

/** The start of a file, for blocking reads. */
class FileStart extends ForwardingFile {
  constructor(
    file: OpenFile,
    private readonly length: number,
  ) {
    super(file);
  }

  override size(): number {
    return this.length;
  }

  override read(target: Uint8Array, start: number, length: number, offset: number): number {
    return offset < this.length ? super.read(target, start, Math.min(length, this.length - offset), offset) : 0;
  }
}

/** The offset from which every byte is zero. */
function startOfZeros(file: OpenFile): number {
  const block = new Uint8Array(BLOCK);
  const words = new Int32Array(block.buffer);
  for (let end = file.size(); end > 0; end -= BLOCK) {
    const start = Math.max(0, end - BLOCK);
    block.fill(0, readFully(file, block.subarray(0, end - start), start));
    if (!areZeros(words)) return start + block.findLastIndex((byte) => byte !== 0) + 1;
  }
  return 0;
}

/** Four at a time, since a sparse file may end in gigabytes of them. */
function areZeros(words: Int32Array): boolean {
  for (let i = 0; i < words.length; i += 4) if (words[i] | words[i + 1] | words[i + 2] | words[i + 3]) return false;
  return true;
}

function endsRecord(file: OpenFile, layout: MarkerLayout, end: number): boolean {
  const bytes = new Uint8Array(layout.size);
  const lengthAt = (offset: number): number =>
    offset >= 0 && readFully(file, bytes, offset) === bytes.length
      ? Math.abs(getMarker(new DataView(bytes.buffer), 0, layout))
      : Number.NaN;
  const length = lengthAt(end - layout.size);
  return end === 0 || lengthAt(end - length - 2 * layout.size) === length;
}

function named(bytes: number): string {
  return `the file ends in ${counted(bytes, 'byte')} of zeros, as a power cut leaves`;
}

/** The zeros at the end of a sequential unformatted file. */
export class ZeroTail {
  /** How many follow the last record that holds anything. 0 if they are just a few empty records. */
  readonly bytes: number;
  /** The file without those. */
  readonly before: OpenFile;
  /** Where the zeros start, which may be within a record. */
  private readonly start: number;

  constructor(
    private readonly file: OpenFile,
    private readonly layout: MarkerLayout,
  ) {
    const size = file.size();
    this.start = signatureOf(sampleOf(file)) ? size : startOfZeros(file);
    // The last marker may itself end in zeros.
    const ends = Array.from({ length: layout.size }, (_, i) => this.start + i);
    const bytes = size - (ends.find((end) => endsRecord(file, layout, end)) ?? size);
    const empty = bytes / (2 * layout.size);
    this.bytes = Number.isInteger(empty) && empty <= MOST_EMPTY_RECORDS ? 0 : bytes;
    this.before = this.bytes > 0 ? new FileStart(file, size - this.bytes) : file;
  }

  damage(): FortranIOError {
    return truncatedRecord(named(this.bytes), this.before.size());
  }

  /** Names the zeros in the error of a record whose closing marker reaches into them. */
  explained(error: FortranIOError): FortranIOError {
    const { code, offset = 0 } = error;
    const { size } = this.layout;
    const zeros = this.file.size() - this.start;
    // Fewer are just the end of a marker.
    if (code !== 'MARKER_MISMATCH' || offset + size <= this.start || zeros < size) return error;
    return error.locate({}, `; ${named(zeros)}`);
  }
}
