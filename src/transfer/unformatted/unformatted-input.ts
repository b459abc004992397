// Unformatted transfers: values as their bytes, swapped if the file's order is not the machine's.
// This is the input half.
import { FortranIOError } from '../../errors/errors.js';
import { kernels } from '../../kernels/backend.js';
import type { BinaryReader } from '../../records/binary-reader.js';
import { STRADDLES } from '../../records/binary-writer.js';
import { HOST_IS_LITTLE_ENDIAN } from '../../settings/byte-order.js';
import { checkHeld } from '../../settings/limits.js';
import { decodeText } from '../../text/encoding.js';
import { attached } from '../../types/attached.js';
import { ASSUMED, bytesOf, Category, Element, type Kind, kindOfArray, type NumericArray } from '../../types/kinds.js';
import { type AnyType, kindOfType } from '../../types/types.js';
import type { Destination } from '../destination.js';
import { InputTransfer } from '../input-transfer.js';
import { getBinary } from './binary-value.js';
import { SHORT_ARRAY } from './unformatted-output.js';

const LARGEST_VIEW = 1 << 30;
/** Bytes that are swapped while the read has them in the cache. */
const SWAPPED_AT_ONCE = 1 << 18;
/** From this length on, a target is checked against the record before room is made for it. */
const CHECKED_LENGTH = 1 << 16;
const REST = 'the rest of the record, which character() takes,';

/** Unformatted input: each value's bytes, in the unit's byte order. */
export class UnformattedInput extends InputTransfer {
  private littleEndian = HOST_IS_LITTLE_ENDIAN;
  private gathering: { bytes: Uint8Array<ArrayBuffer>; done: number } | undefined = undefined;

  constructor(private readonly reader: BinaryReader) {
    super(reader.buffer);
  }

  begin(littleEndian: boolean): void {
    this.littleEndian = littleEndian;
  }

  override reset(): void {
    super.reset();
    this.gathering = undefined;
  }

  override enter(): void {
    this.reader.begin();
  }

  finish(advances: boolean): void {
    if (advances) this.reader.finish();
  }

  bytesLeft(): number | undefined {
    return this.reader.remaining();
  }

  override firstGuess(rowSize: number): number {
    const left = this.present();
    return left !== undefined && rowSize > 0 ? Math.ceil(left / rowSize) : super.firstGuess(rowSize);
  }

  override shortfall(length: number): FortranIOError | undefined {
    const left = length >= CHECKED_LENGTH ? this.reader.remaining() : undefined;
    if (left === undefined) return undefined;
    if (left < length) return this.reader.exhausted(length - left, left);
    const present = this.present() as number;
    if (present >= length) return undefined;
    const reason = `the items need ${length} bytes, but the file has only ${present} more; it was cut short, or recl differs`;
    return new FortranIOError('TRUNCATED_RECORD', reason);
  }

  override checkRows(rows: number, kinds: readonly Kind[]): void {
    // For the others, a record that is too short says more.
    if (kinds.some(({ size }) => size <= 0)) super.checkRows(rows, kinds);
  }

  /** A whole record of numbers or of one short array, in place of a statement; undefined if it is not so simple. */
  readAtOnce(targets: readonly unknown[], first: number): unknown[] | undefined {
    const array = targets[first];
    const only = targets.length === first + 1 ? kindOfArray(array) : undefined;
    if (only && attached(array as NumericArray).length <= SHORT_ARRAY) {
      const at = this.reader.takeRecord((array as NumericArray).length * only.size);
      return this.copyShort(at, only, array as NumericArray) ? [array] : undefined;
    }
    let length = 0;
    for (let i = first; i < targets.length; i++) {
      const kind = kindOfType(targets[i]);
      if (!kind || kind.element === Element.None) return undefined;
      length += kind.size;
    }
    let at = this.reader.takeRecord(length);
    if (at === STRADDLES) return undefined;
    const { view } = this.buffer;
    const results = new Array(targets.length - first);
    for (let i = first; i < targets.length; i++) {
      const { kind } = targets[i] as AnyType;
      results[i - first] = getBinary(view, at, kind, this.littleEndian);
      at += kind.size;
    }
    return results;
  }

  override fillShort(kind: Kind, values: NumericArray): boolean {
    return values.length <= SHORT_ARRAY && this.copyShort(this.reader.take(values.length * kind.size), kind, values);
  }

  private copyShort(at: number, kind: Kind, values: NumericArray): boolean {
    if (at === STRADDLES) return false;
    const { size } = kind;
    const { view } = this.buffer;
    let hasNaN = false;
    for (let i = 0; i < values.length; i++) {
      const value = getBinary(view, at + i * size, kind, this.littleEndian) as number;
      hasNaN ||= Number.isNaN(value);
      values[i] = value;
    }
    // A JavaScript number may not keep a NaN's exact bits.
    if (hasNaN) {
      const target = bytesOf(values, 0, values.length);
      target.set(this.buffer.bytes.subarray(at, at + target.length));
      if (this.swaps(size)) kernels.swapBytes(target, target, 0, size);
    }
    return true;
  }

  override fill(destination: Destination): void {
    const [{ kind, values }] = destination.columns;
    if (destination.columns.length > 1 || kind.element === Element.None) {
      super.fill(destination);
      return;
    }
    const { size } = kind;
    const swaps = this.swaps(size);
    const step = (swaps && !this.buffer.suspends ? SWAPPED_AT_ONCE : LARGEST_VIEW) / size;
    while (destination.index < destination.end) {
      this.valuesDone = destination.index;
      const target = bytesOf(
        values as NumericArray,
        destination.index,
        Math.min(destination.end, destination.index + step),
      );
      const count = this.reader.readSome(target, destination.partial, target.length - destination.partial);
      if (count === 0) {
        this.checkEnding(destination, kind);
        return;
      }
      const whole = Math.floor((destination.partial + count) / size);
      if (swaps) kernels.swapBytes(target.subarray(0, whole * size), target, 0, size);
      destination.partial += count - whole * size;
      destination.index += whole;
    }
  }

  protected hasMore(destination: Destination): boolean {
    return destination.columns.some(({ kind }) => kind.size !== 0) && this.reader.hasMore();
  }

  protected scalar(kind: Kind): unknown {
    const { category, size } = kind;
    const isText = category === Category.Character;
    let at = size >= 0 && size < CHECKED_LENGTH && !this.gathering ? this.reader.take(size) : STRADDLES;
    let { bytes, view } = this.buffer;
    if (at === STRADDLES) {
      bytes = this.gathered(size);
      if (category === Category.Bytes) return bytes;
      view = new DataView(bytes.buffer);
      at = 0;
    }
    if (category === Category.Bytes) return bytes.slice(at, at + size);
    return isText
      ? decodeText(bytes, at, size === ASSUMED ? bytes.length : at + size)
      : getBinary(view, at, kind, this.littleEndian);
  }

  /** What the file holds of the rest of the record, which under direct access may be far less than `recl`. */
  private present(): number | undefined {
    const left = this.reader.remaining();
    const { file, position } = this.buffer;
    if (left === undefined || left < CHECKED_LENGTH || !file.seekable) return left;
    return Math.min(left, Math.max(0, file.size() - position));
  }

  private swaps(size: number): boolean {
    return size > 1 && this.littleEndian !== HOST_IS_LITTLE_ENDIAN;
  }

  private checkEnding({ lenient, partial, index, end }: Destination, kind: Kind): void {
    if (!lenient) throw this.reader.exhausted((end - index) * kind.size - partial);
    if (partial === 0) return;
    const { code } = this.reader.exhausted(1);
    const reason = `${index * kind.size + partial} bytes remain, which is not a whole number of ${kind.name} values of ${kind.size} bytes`;
    throw new FortranIOError(code, reason);
  }

  /** A value that does not lie whole in the buffer: `length` bytes, or the rest of the record. */
  private gathered(length: number): Uint8Array<ArrayBuffer> {
    const { reader } = this;
    if (!this.gathering) {
      const size = length === ASSUMED ? (this.present() ?? 0) : length;
      if (length === ASSUMED) checkHeld(size, REST);
      const shortfall = this.shortfall(length);
      if (shortfall) throw shortfall;
      this.gathering = { bytes: new Uint8Array(size), done: 0 };
    }
    const state = this.gathering;
    while (length === ASSUMED ? reader.hasMore() : state.done < length) {
      if (state.done === state.bytes.length) {
        const larger = new Uint8Array(2 * state.done + 256);
        larger.set(state.bytes);
        state.bytes = larger;
      }
      const count = reader.readSome(state.bytes, state.done, state.bytes.length - state.done);
      if (count === 0) throw reader.exhausted(length - state.done);
      state.done += count;
      if (length === ASSUMED) checkHeld(state.done, REST);
    }
    this.gathering = undefined;
    return state.bytes.subarray(0, state.done);
  }
}
