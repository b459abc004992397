import { type Descriptor, Edit, isBitEdit, radixOf } from '../edit/descriptor.js';
import { hexadecimalText } from '../edit/hexadecimal-output.js';
import { bitsText, integerText } from '../edit/integer-output.js';
import { type Modes, roundsToNearest, sameModes } from '../edit/modes.js';
import { realText } from '../edit/real-output.js';
import { resolveInteger, resolveReal } from '../edit/resolve.js';
import { Field, isKernelField, MAX_WIDTH } from '../kernels/field.js';
import { DECLINED, putInteger, putReal } from '../kernels/ts/put-field.js';
import { OPERAND } from '../kernels/ts/registers.js';
import type { TextWriter } from '../records/text/text-writer.js';
import { HOST_IS_LITTLE_ENDIAN } from '../settings/byte-order.js';
import { Char } from '../text/ascii.js';
import { encodeText, fitCharacters, isAscii, isContinuationByte, passCharacters } from '../text/encoding.js';
import { ASSUMED, Category, type Kind, UINT8 } from '../types/kinds.js';
import { setBinary } from './unformatted/binary-value.js';

const operand = OPERAND;
const CACHED_FIELDS = 64;

interface Resolved {
  readonly descriptor: Descriptor;
  readonly kind: Kind;
  readonly modes: Modes;
  readonly field: Field;
  /** Whether the kernels' routines can write it. */
  readonly isQuick: boolean;
}

function withoutTrailingBlanks(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end);
}

/** Writes one value as one field of a record, by the quickest routine that takes it. */
export class FieldWriter {
  /** Bytes beyond one a character that have gone into the record, when widths count characters. */
  extraBytes = 0;
  private readonly field = new Field();
  private readonly cache = new Array<Resolved | undefined>(CACHED_FIELDS).fill(undefined);

  constructor(
    private readonly writer: TextWriter,
    private readonly countsCharacters: boolean,
    readonly encode = encodeText,
  ) {}

  /** The descriptor must suit the kind. */
  write(descriptor: Descriptor, kind: Kind, value: unknown, modes: Modes): void {
    const { category } = kind;
    const { edit, w } = descriptor;
    if (isBitEdit(edit)) this.bits(descriptor, kind, value, modes);
    else if (edit === Edit.L || category === Category.Logical) this.writer.writeAscii((value ? 'T' : 'F').padStart(w));
    else if (edit === Edit.A && category <= Category.Real) this.hollerith(kind, value, w);
    else if (category === Category.Real) this.real(descriptor, kind, value as number, modes);
    else if (category === Category.Integer) this.integer(descriptor, kind, value as number | bigint, modes);
    else if (category === Category.Bytes) this.characters(value as Uint8Array, kind.size, w > 0 ? w : kind.size);
    else if (edit === Edit.AT) this.text(withoutTrailingBlanks(this.fitted(kind, value as string)), ASSUMED, w);
    else this.text(value as string, kind.size, w);
  }

  countLiteral(bytes: Uint8Array): void {
    if (this.countsCharacters) this.extraBytes += bytes.filter(isContinuationByte).length;
  }

  /** A real's field as text, for a complex value's parts. */
  realText(descriptor: Descriptor, kind: Kind, value: number, modes: Modes): string {
    resolveReal(this.field, descriptor, kind, modes);
    return realText(value, this.field, modes.round);
  }

  /** A string as its type holds it: padded or cut to the type's length. */
  fitted({ size }: Kind, text: string): string {
    if (size === ASSUMED) return text;
    if (this.countsCharacters) return fitCharacters(text, 0, size);
    let end = 0;
    let length = 0;
    for (const char of text) {
      const more = char < '\x80' ? 1 : this.encode(char).length;
      if (length + more > size) break;
      end += char.length;
      length += more;
    }
    return text.slice(0, end) + ' '.repeat(size - length);
  }

  /** Of a string, gfortran shows the first byte alone. */
  private bits(descriptor: Descriptor, kind: Kind, value: unknown, modes: Modes): void {
    if (kind.category === Category.Character || kind.category === Category.Bytes) {
      const bytes = typeof value === 'string' ? this.encode(value) : (value as Uint8Array);
      this.bits(descriptor, UINT8, bytes[0] ?? (kind.size > 0 ? Char.Blank : 0), modes);
      return;
    }
    resolveInteger(this.field, descriptor, kind, modes);
    this.writer.writeAscii(bitsText(value as number, kind, radixOf(descriptor.edit), this.field));
  }

  /** Before Fortran had strings, text was kept in the bytes of numbers. */
  private hollerith(kind: Kind, value: unknown, w: number): void {
    const bytes = new Uint8Array(kind.size);
    setBinary(new DataView(bytes.buffer), 0, kind, value, HOST_IS_LITTLE_ENDIAN);
    this.characters(bytes, kind.size, w > 0 ? w : kind.size);
  }

  private real(descriptor: Descriptor, kind: Kind, value: number, modes: Modes): void {
    const { writer } = this;
    const { field, isQuick } = this.resolved(descriptor, kind, modes);
    if (isQuick && Number.isFinite(value) && this.prepare()) {
      operand[0] = value;
      if (this.commit(putReal(writer.buffer.view, writer.buffer.length, field))) return;
    }
    writer.writeAscii((descriptor.edit === Edit.EX ? hexadecimalText : realText)(value, field, modes.round));
  }

  private integer(descriptor: Descriptor, kind: Kind, value: number | bigint, modes: Modes): void {
    const { writer } = this;
    const { field, isQuick } = this.resolved(descriptor, kind, modes);
    const number = typeof value === 'number' ? value : Number(value);
    if (isQuick && Math.abs(number) <= Number.MAX_SAFE_INTEGER && this.prepare()) {
      operand[0] = number;
      if (this.commit(putInteger(writer.buffer.view, writer.buffer.length, field))) return;
    }
    writer.writeAscii(integerText(BigInt(value), field));
  }

  /** Statements in a loop meet the same few descriptors, each with the same kind and modes as before. */
  private resolved(descriptor: Descriptor, kind: Kind, modes: Modes): Resolved {
    const slot = (descriptor.start + kind.element) & (CACHED_FIELDS - 1);
    const known = this.cache[slot];
    if (known?.descriptor === descriptor && known.kind === kind && sameModes(known.modes, modes)) return known;
    const field = new Field();
    const isReal = kind.category === Category.Real;
    (isReal ? resolveReal : resolveInteger)(field, descriptor, kind, modes);
    const isQuick = isKernelField(field) && descriptor.edit !== Edit.EX && (!isReal || roundsToNearest(modes));
    this.cache[slot] = { descriptor, kind, modes, field, isQuick };
    return this.cache[slot];
  }

  private prepare(): boolean {
    const { writer } = this;
    if (writer.column < writer.furthest) return false;
    writer.catchUp();
    writer.buffer.reserve(MAX_WIDTH);
    return true;
  }

  private commit(end: number): boolean {
    if (end !== DECLINED) this.writer.appended(end, 0);
    return end !== DECLINED;
  }

  /** A editing (13.7.4): a wider field has blanks before the value, and a narrower one takes its start. */
  private text(text: string, size: number, w: number): void {
    if (isAscii(text)) {
      const length = size === ASSUMED ? text.length : size;
      if (w > length) this.writer.writeAscii('', w - length);
      this.writer.writeAscii(text, w > 0 && w < length ? w : length);
    } else if (this.countsCharacters) {
      const length = size === ASSUMED ? passCharacters(text, 0, text.length).count : size;
      const width = w > 0 ? w : length;
      const kept = passCharacters(text, 0, Math.min(length, width));
      const bytes = encodeText(text.slice(0, kept.end));
      const extra = bytes.length - kept.count;
      this.characters(bytes, length + extra, width + extra);
      this.extraBytes += extra;
    } else {
      const bytes = this.encode(text);
      const length = size === ASSUMED ? bytes.length : size;
      this.characters(bytes, length, w > 0 ? w : length);
    }
  }

  private characters(source: Uint8Array, length: number, width: number): void {
    const at = this.writer.claim(width);
    const { bytes } = this.writer.buffer;
    bytes.fill(Char.Blank, at, at + width);
    bytes.set(source.subarray(0, Math.min(length, width)), at + Math.max(0, width - length));
  }
}
