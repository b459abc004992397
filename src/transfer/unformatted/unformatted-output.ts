import { kernels } from '../../kernels/backend.js';
import { type BinaryWriter, STRADDLES } from '../../records/binary-writer.js';
import { HOST_IS_LITTLE_ENDIAN } from '../../settings/byte-order.js';
import { Char } from '../../text/ascii.js';
import { encodeText, isAscii } from '../../text/encoding.js';
import { Tagged } from '../../types/items.js';
import {
  ASSUMED,
  bytesOf,
  Category,
  type Complex,
  Element,
  type Kind,
  type NumericArray,
  type Values,
} from '../../types/kinds.js';
import { OutputTransfer } from '../output-transfer.js';
import { setBinary } from './binary-value.js';

/** Bytes between progress reports and turns of the event loop. */
const BINARY_SLICE = 1 << 23;
/** A deferred slice is copied, and should still be in the last cache when it is written. */
const DEFERRED_SLICE = 1 << 21;
/** Bytes that are converted at once, and so stay in a core's cache until they are written. */
const CONVERTED = 1 << 18;
const LARGEST_VIEW = 1 << 30;
/** Up to this many elements, storing each costs less than making a view of their bytes. */
export const SHORT_ARRAY = 16;

const scratch = new DataView(new ArrayBuffer(16));

export function untaggedNumber(item: number, value: unknown): TypeError {
  const tags = 'int8, int16, int32, int64, real32 or real64';
  return new TypeError(
    `item ${item} is the bare number ${value}, whose size in the file is not known; tag it with ${tags}, as in real64(${value})`,
  );
}

/** Their bytes if all the items are tagged scalar numbers; else -1. */
function lengthOfNumbers(items: readonly unknown[], first: number): number {
  let length = 0;
  for (let i = first; i < items.length; i++) {
    const item = items[i];
    if (!(item instanceof Tagged) || item.isArray || item.kind.element === Element.None) return -1;
    length += item.kind.size;
  }
  return length;
}

/** Unformatted output: each value's bytes, in the unit's byte order. */
export class UnformattedOutput extends OutputTransfer {
  private littleEndian = HOST_IS_LITTLE_ENDIAN;

  /** `truth` is the integer that stands for true. */
  constructor(
    private readonly writer: BinaryWriter,
    private readonly truth = 1,
  ) {
    super();
  }

  /** `length` is that of the statement's items, if they have been measured. */
  begin(littleEndian: boolean, length?: number, advances = true): void {
    this.littleEndian = littleEndian;
    this.writer.begin(advances ? length : undefined);
    if (length !== undefined) this.writer.checkRoom(length);
  }

  sliceOf(kind: Kind): number {
    const binary = this.writer.buffer.defers ? DEFERRED_SLICE : BINARY_SLICE;
    return Math.ceil((kind.part.element !== Element.None ? binary : CONVERTED) / Math.max(kind.size, 4));
  }

  finish(advances: boolean): void {
    if (advances) this.writer.finish();
  }

  override writeAtOnce(items: readonly unknown[], first: number): boolean {
    const length = lengthOfNumbers(items, first);
    return length >= 0 && this.putNumbers(this.writer.claim(length), items, first, this.littleEndian);
  }

  /** A whole record of tagged numbers, in place of a statement. Returns the bytes that it took, or 0. */
  writeRecord(items: readonly unknown[], littleEndian: boolean): number {
    const { writer } = this;
    const length = lengthOfNumbers(items, 0);
    return length >= 0 && this.putNumbers(writer.claimRecord(length), items, 0, littleEndian) ? length + 8 : 0;
  }

  private putNumbers(start: number, items: readonly unknown[], first: number, littleEndian: boolean): boolean {
    if (start === STRADDLES) return false;
    const { view } = this.writer.buffer;
    for (let i = first, at = start; i < items.length; i++) {
      const { kind, value } = items[i] as Tagged;
      setBinary(view, at, kind, value, littleEndian);
      at += kind.size;
    }
    return true;
  }

  override array(kind: Kind, values: Values): void {
    if (kind.part.element === Element.None) {
      super.array(kind, values);
      return;
    }
    const numbers = values as NumericArray;
    const { part } = kind;
    if (numbers.length <= SHORT_ARRAY && this.shortArray(part, numbers)) return;
    this.writer.checkRoom(numbers.byteLength);
    const swaps = part.size > 1 && this.littleEndian !== HOST_IS_LITTLE_ENDIAN;
    const step = (swaps ? CONVERTED : LARGEST_VIEW) / part.size;
    for (let from = 0; from < numbers.length; from += step) {
      const bytes = bytesOf(numbers, from, Math.min(numbers.length, from + step));
      if (swaps) this.swapped(bytes, part.size);
      else this.writer.write(bytes);
    }
  }

  protected scalar(kind: Kind, given: unknown): void {
    const { writer } = this;
    const value = given === true ? this.truth : given;
    if (kind.category === Category.Integer || kind.category === Category.Real || kind.category === Category.Logical) {
      const at = writer.claim(kind.size);
      if (at !== STRADDLES) setBinary(writer.buffer.view, at, kind, value, this.littleEndian);
      else {
        setBinary(scratch, 0, kind, value, this.littleEndian);
        writer.write(new Uint8Array(scratch.buffer, 0, kind.size));
      }
    } else if (kind.category === Category.Complex) {
      this.scalar(kind.part, (value as Complex).re);
      this.scalar(kind.part, (value as Complex).im);
    } else if (kind.category === Category.Character) this.string(value as string, kind.size);
    else if (kind.category === Category.Bytes) writer.write(bytesOf(value as Uint8Array, 0, kind.size));
    else throw untaggedNumber(this.item, value);
  }

  /** False if it has a NaN, whose exact bits a JavaScript number may not keep. */
  private shortArray(kind: Kind, numbers: NumericArray): boolean {
    for (let i = 0; i < numbers.length; i++) if (Number.isNaN(numbers[i])) return false;
    const at = this.writer.claim(numbers.length * kind.size);
    if (at === STRADDLES) return false;
    const { view } = this.writer.buffer;
    for (let i = 0; i < numbers.length; i++) setBinary(view, at + i * kind.size, kind, numbers[i], this.littleEndian);
    return true;
  }

  private swapped(source: Uint8Array, width: number): void {
    const { writer } = this;
    const at = writer.claim(source.length);
    const target = at === STRADDLES ? new Uint8Array(source.length) : writer.buffer.bytes;
    kernels.swapBytes(source, target, Math.max(at, 0), width);
    if (at === STRADDLES) writer.write(target);
  }

  private string(text: string, size: number): void {
    const { writer } = this;
    const length = size === ASSUMED ? text.length : size;
    const at = length <= 256 && isAscii(text) ? writer.claim(length) : STRADDLES;
    if (at !== STRADDLES) {
      const { bytes } = writer.buffer;
      for (let i = 0; i < length; i++) bytes[at + i] = i < text.length ? text.charCodeAt(i) : Char.Blank;
      return;
    }
    const encoded = encodeText(text);
    writer.write(size === ASSUMED ? encoded : encoded.subarray(0, size));
    if (size > encoded.length) writer.write(new Uint8Array(size - encoded.length).fill(Char.Blank));
  }
}
