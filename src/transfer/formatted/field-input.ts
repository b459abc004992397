import { type Descriptor, Edit, isBitEdit, OMITTED, radixOf } from '../../edit/descriptor.js';
import { parseInteger } from '../../edit/integer-input.js';
import { resolveInput } from '../../edit/resolve.js';
import { FortranIOError } from '../../errors/errors.js';
import { scanField } from '../../kernels/ts/scan-number.js';
import { END_OF_RECORD } from '../../records/text/text-reader.js';
import { HOST_IS_LITTLE_ENDIAN } from '../../settings/byte-order.js';
import { Char } from '../../text/ascii.js';
import { isContinuationByte } from '../../text/encoding.js';
import { ASSUMED, Category, type Kind, LOGICAL, UINT8 } from '../../types/kinds.js';
import { TextInput } from '../text-input.js';
import { getBinary } from '../unformatted/binary-value.js';

const TAB_BETWEEN = "a tab separates two values within this one field; read tab-separated values with fmt: '*'";

function isBlank(byte: number): boolean {
  return byte === Char.Blank || byte === Char.Tab;
}

/** Any text may follow a logical (13.7.3), so there only what looks like a value counts. */
function hasTwoValues(text: string, isLogical: boolean): boolean {
  return isLogical ? /\t *([+-]?\.?\d|\.?(t|f|true|false)\b)/i.test(text) : text.includes('\t');
}

function isString({ category }: Kind): boolean {
  return category === Category.Character || category === Category.Bytes;
}

/** Reads one field of a record as one value, by the quickest routine that takes it. */
export abstract class FieldInput extends TextInput {
  /** SIZE=: the characters that the statement's fields have taken so far, without padding (12.6.2.16). */
  size = 0;
  protected advances = true;

  /** Called before `length` bytes become a string. */
  protected abstract countCopied(length: number): void;

  /** The descriptor must suit the kind. */
  protected readField(descriptor: Descriptor, kind: Kind): unknown {
    const { edit } = descriptor;
    if (edit === Edit.Q) return parseInteger(String(this.reader.rest()), kind, 10, false, true);
    if (edit === Edit.A || (edit === Edit.G && isString(kind))) return this.string(descriptor, kind);
    return this.number(descriptor, kind);
  }

  /** The bytes that the next `count` characters take. */
  protected span(count: number): number {
    const { reader } = this;
    if (!this.countsCharacters || !reader.tryBegin()) return count;
    let bytes = 0;
    for (let left = count; left > 0; left--) {
      if (reader.peek(bytes++) === END_OF_RECORD) return bytes + left - 1;
      while (isContinuationByte(reader.peek(bytes))) bytes++;
    }
    return bytes;
  }

  /** A editing (13.7.4): an item shorter than the field takes its end. */
  private string({ w }: Descriptor, kind: Kind): unknown {
    const { reader } = this;
    const characters = w === OMITTED ? kind.size : w;
    const width = characters === ASSUMED ? reader.rest() : this.span(characters);
    const available = reader.available(width);
    const length = kind.size === ASSUMED ? characters : kind.size;
    const start = available > 0 ? reader.index : 0;
    this.width = width;
    this.countCopied(available);
    const skip = Math.max(0, characters - length);
    let value = this.characters(kind, this.buffer.bytes, start, start + available, skip, length);
    // Before Fortran had strings, text was kept in the bytes of numbers.
    if (!isString(kind)) value = getBinary(new DataView((value as Uint8Array).buffer), 0, kind, HOST_IS_LITTLE_ENDIAN);
    return this.take(value, available, width);
  }

  private number(descriptor: Descriptor, kind: Kind): unknown {
    const { reader, field, modes } = this;
    const { edit, w } = descriptor;
    resolveInput(field, descriptor, isString(kind) ? UINT8 : kind, modes);
    const isLetter = w <= 0 && (edit === Edit.L || (edit === Edit.G && kind.category === Category.Logical));
    const width = isLetter ? this.letterWidth() : field.width;
    const available = reader.available(width);
    const { bytes, view } = this.buffer;
    const start = available > 0 ? reader.index : 0;
    this.width = width;
    if (!isBitEdit(edit) && edit !== Edit.L && modes.blank === 'null' && this.isPlain(kind)) {
      const value = scanField(view, start, start + available, field, kind.element) ? this.scanned(kind) : undefined;
      if (value !== undefined) return this.take(value, available, width);
    }
    // As in gfortran and its forebears, a comma ends a field early.
    const comma = modes.decimal === 'point' ? bytes.subarray(start, start + available).indexOf(Char.Comma) : -1;
    const value = this.edited(this.decode(bytes, start, start + (comma < 0 ? available : comma)), edit, kind);
    if (comma < 0) return this.take(value, available, width);
    this.take(value, comma, comma);
    reader.column++;
    return value;
  }

  /** L with no width is one letter, with any blanks and period before it, and any comma after it. */
  private letterWidth(): number {
    const { reader } = this;
    const blanks = reader.runLength(isBlank);
    const width = blanks + (reader.peek(blanks) === Char.Point ? 2 : 1);
    return width + Number(this.modes.decimal === 'point' && reader.peek(width) === Char.Comma);
  }

  private edited(text: string, edit: Edit, kind: Kind): unknown {
    const { modes } = this;
    if (hasTwoValues(text.trim(), edit === Edit.L || kind.category === Category.Logical))
      throw this.refusal(text, kind, true, TAB_BETWEEN);
    if (modes.empty === 'nan' && kind.category === Category.Real && /^[ \t]*$/.test(text)) return Number.NaN;
    if (edit === Edit.L && kind.category === Category.Integer) {
      const truth = Number(this.parsed(text, LOGICAL, true));
      return kind.size === 8 ? BigInt(truth) : truth;
    }
    if (!isBitEdit(edit)) return this.parsed(text, kind, true);
    const bits = parseInteger(text, isString(kind) ? UINT8 : kind, radixOf(edit), modes.blank === 'zero', true);
    // Of a string, gfortran sets the first byte alone.
    return isString(kind) ? this.characters(kind, Uint8Array.of(bits as number), 0, 1, 0, kind.size) : bits;
  }

  /** Moves past a field of which the record has `available` bytes. */
  private take(value: unknown, available: number, width: number): unknown {
    if (available < width && !(this.advances && this.modes.pad === 'yes')) throw this.endOfRecord(value, available);
    this.size += this.charactersIn(available);
    this.reader.column += available;
    return value;
  }

  /** Blanks stand in for the rest of the field, so its item still gets a value, unless PAD forbids them (12.11.4). */
  private endOfRecord(value: unknown, available: number): FortranIOError {
    if (this.modes.pad === 'yes' && this.reader.columnsBeyondEnd === 0) {
      this.padded = value;
      this.size += this.charactersIn(available);
    }
    const reason = `end of record: the field needs ${this.width} characters, and the record has ${available} left`;
    return new FortranIOError('END_OF_RECORD', reason);
  }

  /** The characters that the next `length` bytes make. */
  private charactersIn(length: number): number {
    if (!this.countsCharacters) return length;
    let count = 0;
    for (let i = 0; i < length; i++) count += +!isContinuationByte(this.reader.peek(i));
    return count;
  }
}
