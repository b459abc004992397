import { badValue, DECIMAL_COMMA } from '../../edit/bad-value.js';
import { LIST_DIRECTED } from '../../edit/descriptor.js';
import { type Modes, roundsToNearest } from '../../edit/modes.js';
import { resolveInput } from '../../edit/resolve.js';
import { FortranIOError } from '../../errors/errors.js';
import { kernels } from '../../kernels/backend.js';
import { ListOption } from '../../kernels/kernels.js';
import { scanNumber } from '../../kernels/ts/scan-number.js';
import { endOfFile } from '../../records/framing.js';
import { checkListLength, limitExceeded, raise } from '../../settings/limits.js';
import { settings } from '../../settings/settings.js';
import { Char } from '../../text/ascii.js';
import { Category, type Complex, type Kind } from '../../types/kinds.js';
import { type Destination, weightOf } from '../destination.js';
import { parseInBulk } from '../plan/bulk-input.js';
import { TextInput } from '../text-input.js';
import { type Constant, ListScanner, Next } from './list-scanner.js';

/** Longer numbers go to the general path. */
const LONGEST_PLAIN = 64;

function opens(byte: number, { category }: Kind): boolean {
  if (category === Category.Complex) return byte === Char.Open;
  return (
    (category === Category.Character || category === Category.Bytes) &&
    (byte === Char.Quote || byte === Char.Apostrophe)
  );
}

/** The real and the imaginary part of a complex constant, as they are written. */
export function complexParts(text: string, separator: string, kind: Kind): string[] {
  const parts = text
    .slice(1, -1)
    .split(separator)
    .map((part) => part.trim());
  if (!/^\(.*\)$/.test(text) || parts.length !== 2 || parts.some((part) => /\s/.test(part))) throw badValue(text, kind);
  return parts;
}

/** List-directed input (13.10.3). */
export class ListInput extends TextInput {
  override splitsComplex = false;
  private readonly scanner = new ListScanner(this.reader);
  /** The repeat count of a constant that is being read, 0 if it has none; else -1. */
  private count = -1;
  /** What `r*c` or `r*` has still to give. */
  private repeats = 0;
  private repeated: Constant | undefined = undefined;
  /** Its values so far, since converting a long constant for each copy would take quadratic time and memory. */
  private readonly converted = new Map<Kind, unknown>();
  /** The copies that repeat counts have given in this statement. */
  private copies = 0;
  /** What the copies that went to arrays with no shape count as, and what each does now. */
  private elements = 0;
  private weight = 0;
  /** Whether a value has been taken since the statement, or the row that stands for one, began. */
  private started = false;
  private afterSlash = false;
  private inTable = false;
  private afterTable = false;

  /** A statement that `resumes` a record goes on as if it were part of the one before. */
  begin(modes: Modes, resumes: boolean): void {
    this.modes = modes;
    this.scanner.separator = modes.decimal === 'comma' ? Char.Semicolon : Char.Comma;
    if (!resumes) this.restart();
    this.copies = this.elements = this.weight = 0;
    this.started = this.ranOut = this.inTable = this.afterTable = false;
  }

  override reset(): void {
    super.reset();
    this.count = -1;
    this.scanner.unfinished = undefined;
  }

  finish(advances: boolean): void {
    // No rows are no statements, and so no record.
    if (this.ranOut || (this.afterTable && !this.started)) return;
    if (advances) this.reader.finish();
    else this.reader.release();
  }

  override fill(destination: Destination): void {
    this.inTable = destination.isTable;
    this.afterTable ||= destination.isTable;
    this.weight = destination.lenient ? weightOf(destination.columns.map(({ kind }) => kind)) : 0;
    super.fill(destination);
    this.inTable = false;
    this.weight = 0;
  }

  override progress(): number {
    return super.progress() + this.copies;
  }

  protected override startRow(): void {
    if (!this.started) return;
    this.reader.finish();
    this.restart();
    this.started = false;
  }

  protected hasMore({ isTable, isWholeFile }: Destination): boolean {
    if (!isTable) this.leaveTable();
    if (this.repeats > 0 || this.count >= 0) return true;
    let next = this.scanner.next();
    if (isWholeFile && (next === Next.Slash || this.afterSlash)) next = this.passFinalSlash(next);
    this.ranOut = next === Next.EndOfFile;
    return next === Next.Value || next === Next.Null;
  }

  protected scalar(kind: Kind): unknown {
    if (!this.inTable) this.leaveTable();
    const value = this.repeats > 0 ? this.repeat(kind) : this.nextValue(kind);
    this.started = true;
    return value;
  }

  protected override bulk(destination: Destination): void {
    const { modes } = this;
    if (this.repeats > 0 || this.scanner.separated || !roundsToNearest(modes)) return;
    const options =
      (modes.decimal === 'comma' ? ListOption.DecimalComma : 0) | (destination.isTable ? ListOption.RowPerLine : 0);
    parseInBulk(this.reader, destination, destination.end - destination.index, this.backoff, (...rest) =>
      kernels.parseList(options, ...rest),
    );
  }

  /** A slash ends a READ, so whatever follows one would be lost without a word. */
  private passFinalSlash(found: Next): Next {
    let next = found;
    if (!this.afterSlash) {
      this.afterSlash = true;
      this.reader.column++;
      next = this.scanner.next();
    }
    if (next === Next.EndOfFile) return next;
    throw new FortranIOError(
      'BAD_VALUE',
      "a '/' ends list-directed input, but more follows it; read this file with a format",
    );
  }

  private restart(): void {
    this.afterSlash = false;
    this.scanner.separated = true;
    this.repeats = 0;
  }

  private leaveTable(): void {
    if (this.afterTable) this.startRow();
    this.afterTable = false;
  }

  private repeat(kind: Kind): unknown {
    const { repeated, converted, weight } = this;
    if (weight > 0) this.countCopy(kind, weight);
    this.repeats--;
    this.copies++;
    if (!repeated) return this.nullValue(kind);
    if (!converted.has(kind)) converted.set(kind, this.convert(repeated, kind));
    const value = converted.get(kind);
    if (kind.category === Category.Bytes) return (value as Uint8Array).slice();
    return kind.category === Category.Complex ? { ...(value as Complex) } : value;
  }

  /** An array takes all the copies that are to come, so those count already. A row drops what it does not need. */
  private countCopy(kind: Kind, weight: number): void {
    const { elements } = settings.limits;
    if (this.elements + weight * (this.inTable ? 1 : this.repeats) > elements) {
      throw limitExceeded(`repeat counts make more than ${elements} elements; ${raise('elements')}`);
    }
    if (!kind.TypedArray && !this.inTable) checkListLength(this.repeats);
    this.elements += weight;
  }

  private nextValue(kind: Kind): unknown {
    const { scanner, reader } = this;
    if (this.count >= 0) return this.anyValue(kind);
    const next = scanner.next();
    if (next === Next.EndOfFile) throw endOfFile();
    reader.release();
    if (next === Next.Slash) {
      // The slash stays where it is, and so ends every later item too.
      scanner.separated = true;
      return undefined;
    }
    if (next === Next.Null) {
      reader.column++;
      return this.nullValue(kind);
    }
    const value = this.isPlain(kind) ? this.plainNumber(kind) : undefined;
    if (value === undefined) return this.anyValue(kind);
    scanner.separated = false;
    return value;
  }

  /** A null value is a list's blank field. */
  private nullValue({ category }: Kind): number | Complex | undefined {
    if (this.modes.empty === 'zero') return undefined;
    if (category === Category.Complex) return { re: Number.NaN, im: Number.NaN };
    return category === Category.Real ? Number.NaN : undefined;
  }

  private plainNumber(kind: Kind): number | bigint | undefined {
    const { reader, field } = this;
    const available = reader.available(LONGEST_PLAIN);
    const { bytes, view } = this.buffer;
    const start = reader.index;
    resolveInput(field, LIST_DIRECTED, kind, this.modes);
    const length = scanNumber(view, start, start + available, field, kind.element) - start;
    const ends = length < available ? this.scanner.endsValue(bytes[start + length]) : available < LONGEST_PLAIN;
    const value = length > 0 && ends ? this.scanned(kind) : undefined;
    if (value === undefined) return undefined;
    if (bytes[start + length] === Char.Comma && this.scanner.meetsDecimalComma(length)) {
      throw new FortranIOError('BAD_VALUE', DECIMAL_COMMA);
    }
    reader.column += length;
    return value;
  }

  private anyValue(kind: Kind): unknown {
    const { scanner, reader } = this;
    this.width = 1;
    if (this.count < 0) this.count = scanner.repeatCount();
    if (!scanner.unfinished && opens(reader.peek(), kind)) scanner.open();
    let constant: Constant | undefined;
    let length = 0;
    if (scanner.unfinished) constant = scanner.enclosed(scanner.unfinished);
    else {
      this.width = length = kind.category === Category.Real ? scanner.realLength() : scanner.plainLength();
      if (length > 0)
        constant = { bytes: this.buffer.bytes.slice(reader.index, reader.index + length), delimited: false };
    }
    const value = constant ? this.convert(constant, kind) : this.nullValue(kind);
    reader.column += length;
    this.repeated = constant;
    if (this.converted.size > 0) this.converted.clear();
    this.repeats = Math.max(0, this.count - 1);
    this.count = -1;
    scanner.separated = false;
    return value;
  }

  private convert({ bytes, delimited }: Constant, kind: Kind): unknown {
    if (kind.category === Category.Character || kind.category === Category.Bytes) {
      return this.characters(kind, bytes, 0, bytes.length, 0, kind.size);
    }
    const text = this.decode(bytes, 0, bytes.length);
    if (delimited) throw badValue(`'${text}'`, kind);
    resolveInput(this.field, LIST_DIRECTED, kind.part, this.modes);
    return kind.category === Category.Complex ? this.complex(text, kind) : this.parsed(text, kind, false);
  }

  private complex(text: string, kind: Kind): Complex {
    const parts = complexParts(text, String.fromCharCode(this.scanner.separator), kind);
    const [re, im] = parts.map((part) => this.parsed(part, kind.part, false) as number);
    return { re, im };
  }
}
