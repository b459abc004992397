import { FortranIOError } from '../../errors/errors.js';
import { wrongFormat } from '../../records/wrong-format.js';
import type { OpenFile } from '../../storage/open-file.js';
import { readFully } from '../../storage/source.js';
import { decodeLatin1, decodeText } from '../../text/encoding.js';
import { reorder } from '../../transfer/unformatted/stored-array.js';
import { bytesOf, type NumericArray } from '../../types/kinds.js';
import { EXTERNAL_TYPES, type ExternalType, LAST_CLASSIC_CODE } from './external-types.js';
import {
  type Attribute,
  type Dimension,
  type Header,
  inFileOrder,
  LARGEST_HEADER,
  MOST_DIMENSIONS,
  MOST_ENTRIES,
  newHeader,
  newVariable,
  padded,
  RECORD_COUNT_OFFSET,
  recordsWithin,
  Tag,
  type Variable,
  type Version,
} from './header.js';

const FIRST_READ = 1 << 13;
/** Well above the 256 bytes that Unidata's library allows. */
const LONGEST_NAME = 1 << 12;

function damaged(why: string, offset?: number): FortranIOError {
  return new FortranIOError('BAD_HEADER', `the NetCDF header is damaged: ${why}`, { offset });
}

/** Every count is checked before it is acted on, so that damage costs neither time nor memory. */
class HeaderReader {
  private bytes = new Uint8Array(0);
  private view = new DataView(this.bytes.buffer);
  /** The start of the field last taken, and of the next. */
  private field = 0;
  private index = RECORD_COUNT_OFFSET;
  private entries = 0;

  constructor(
    private readonly file: OpenFile,
    private readonly version: Version,
  ) {}

  read(): Header {
    const { version } = this;
    this.take(version === 5 ? 8 : 4);
    const dimensions = this.list(Tag.Dimensions, 'dimensions', (name) => ({ name, length: this.count() }));
    if (dimensions.filter(({ length }) => length === 0).length > 1) throw damaged('several dimensions are unlimited');
    const attributes = this.attributes();
    const variables = this.list(Tag.Variables, 'variables', (name) => this.variable(name, dimensions));
    const header = newHeader({ version, dimensions, attributes, variables });
    checkPlaces(header, this.index);
    return header;
  }

  private take(length: number): void {
    const end = this.index + length;
    if (end > LARGEST_HEADER) throw damaged(`it would pass the limit of ${LARGEST_HEADER} bytes`, this.field);
    if (end > this.bytes.length) this.fetch(end);
    this.field = this.index;
    this.index = end;
  }

  private fetch(end: number): void {
    const held = this.bytes.length;
    const bytes = new Uint8Array(Math.max(held, Math.min(this.file.size(), Math.max(end, 2 * held, FIRST_READ))));
    bytes.set(this.bytes);
    const offset = held + readFully(this.file, bytes.subarray(held), held);
    if (offset < end) {
      const reason = 'the file ends within its NetCDF header; it was cut short, or the header is damaged';
      throw new FortranIOError('TRUNCATED_RECORD', reason, { offset });
    }
    this.bytes = bytes.subarray(0, offset);
    this.view = new DataView(bytes.buffer);
  }

  private word(): number {
    this.take(4);
    return this.view.getUint32(this.field);
  }

  private count(wide = this.version === 5): number {
    if (!wide) return this.word();
    this.take(8);
    const count = this.view.getBigUint64(this.field);
    if (count > Number.MAX_SAFE_INTEGER) throw damaged(`${count} is too large for a size or an offset`, this.field);
    return Number(count);
  }

  private name(): string {
    const length = this.count();
    if (length === 0 || length > LONGEST_NAME) throw damaged(`a name has ${length} bytes`, this.field);
    this.take(padded(length));
    // Some writers count a C string's terminator.
    return decodeText(this.bytes, this.field, this.field + length).split('\0')[0];
  }

  private type(): ExternalType {
    const code = this.word();
    const type = this.version === 5 || code <= LAST_CLASSIC_CODE ? EXTERNAL_TYPES[code - 1] : undefined;
    if (!type) throw damaged(`CDF-${this.version} has no type ${code}`, this.field);
    return type;
  }

  private list<Entry>(tag: Tag, what: string, entry: (name: string) => Entry): Entry[] {
    const offset = this.index;
    const found = this.word();
    const count = this.count();
    if (found !== tag && (found !== Tag.Absent || count > 0)) throw damaged(`a list of ${what} should be here`, offset);
    this.entries += count;
    if (this.entries > MOST_ENTRIES)
      throw damaged(`its ${count} ${what} pass the limit of ${MOST_ENTRIES} entries`, this.field);
    const entries = new Map<string, Entry>();
    for (let i = 0; i < count; i++) {
      const name = this.name();
      // An attribute given twice does no harm, and real files have them.
      if (entries.has(name) && tag !== Tag.Attributes) throw damaged(`two ${what} are called '${name}'`, this.field);
      const value = entry(name);
      if (!entries.has(name)) entries.set(name, value);
    }
    return [...entries.values()];
  }

  private attributes(): Attribute[] {
    return this.list(Tag.Attributes, 'attributes', (name) => {
      const type = this.type();
      const count = this.count();
      this.take(padded(count * type.kind.size));
      const values = type.kind.allocate(count) as NumericArray;
      const bytes = bytesOf(values, 0, count);
      bytes.set(this.bytes.subarray(this.field, this.field + bytes.length));
      reorder(bytes, type.kind, false);
      return { name, type, values };
    });
  }

  private variable(name: string, known: readonly Dimension[]): Variable {
    const rank = this.count();
    if (rank > MOST_DIMENSIONS) throw damaged(`'${name}' claims ${rank} dimensions`, this.field);
    const dimensions = Array.from({ length: rank }, (_, axis) => {
      const id = this.count();
      if (id >= known.length)
        throw damaged(`'${name}' uses dimension ${id}, and there are ${known.length}`, this.field);
      if (axis > 0 && known[id].length === 0)
        throw damaged(`the unlimited dimension is not the first of '${name}'`, this.field);
      return known[id];
    });
    const attributes = this.attributes();
    const type = this.type();
    this.take(this.version === 5 ? 8 : 4);
    return newVariable({ name, type, dimensions, attributes, begin: this.count(this.version > 1) });
  }
}

/** Data that overlapped would read as wrong numbers without a word. */
function checkPlaces(header: Header, length: number): void {
  let end = length;
  for (const { name, begin, size } of inFileOrder(header)) {
    if (begin < end) throw damaged(`'${name}' starts at byte ${begin}, but what comes before it runs to ${end}`);
    end = begin + size;
    if (!Number.isSafeInteger(end)) throw damaged(`'${name}' is larger than any file`);
  }
  const [first] = header.recordVariables;
  if (first && end - first.begin > header.recordSize) throw damaged('its record variables do not fit in a record');
}

export function checkSeekable(seekable: boolean): void {
  if (!seekable)
    throw new FortranIOError('OS_ERROR', 'NetCDF needs a regular file, not a pipe, folder or device', { iostat: 29 });
}

export function readHeader(file: OpenFile): Header {
  checkSeekable(file.seekable);
  const magic = new Uint8Array(RECORD_COUNT_OFFSET);
  readFully(file, magic, 0);
  const version = magic[3];
  if (decodeLatin1(magic, 0, 3) === 'CDF' && (version === 1 || version === 2 || version === 5)) {
    return new HeaderReader(file, version).read();
  }
  throw wrongFormat(file, 'a classic NetCDF file');
}

/** The header's record count as it is now. Undefined if the writer left it unknown, or it is beyond any file. */
export function statedRecords(file: OpenFile, { version, recordSize }: Header): number | undefined {
  const bytes = new Uint8Array(version === 5 ? 8 : 4);
  readFully(file, bytes, RECORD_COUNT_OFFSET);
  const count = bytes.reduce((sum, byte) => 256 * sum + byte, 0);
  return bytes.every((byte) => byte === 0xff) || !Number.isSafeInteger(count * (recordSize || 1)) ? undefined : count;
}

/** The record count, taken from the file's size if the header does not know it. */
export function countRecords(file: OpenFile, header: Header): number {
  return statedRecords(file, header) ?? recordsWithin(header, file.size());
}
