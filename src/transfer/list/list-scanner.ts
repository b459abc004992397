// List-directed transfers (13.10), in which the values' types and separators take the place of a format.
// This is the grammar of their input.
import { FortranIOError } from '../../errors/errors.js';
import { END_OF_RECORD, type TextReader } from '../../records/text/text-reader.js';
import { checkHeld } from '../../settings/limits.js';
import { Char } from '../../text/ascii.js';
import { GatheredBytes } from '../gathered-bytes.js';

/** What comes next in list-directed input. */
export const enum Next {
  Value,
  Null,
  Slash,
  EndOfFile,
}

/** One constant as it was written. */
export interface Constant {
  /** Without delimiters, if it had them. */
  readonly bytes: Uint8Array;
  readonly delimited: boolean;
}

/** A string or complex constant that has been read in part. */
interface Unfinished {
  readonly opener: number;
  readonly bytes: GatheredBytes;
  depth: number;
}

const LONGEST_COMPLEX = 1 << 16;
const LONGEST_EXPONENT = 1 << 6;
const LARGEST_REPEAT = 2 ** 31 - 1;

function isDigit(byte: number): boolean {
  return (byte - Char.Zero) >>> 0 <= 9;
}

/** The grammar of list-directed input (13.10.2, 13.10.3): separators, repeat counts and the extent of constants. */
export class ListScanner {
  separator: number = Char.Comma;
  /** Whether a comma here would mean a null value, as it does at the start or after another comma. */
  separated = true;
  unfinished: Unfinished | undefined = undefined;
  private readonly continuesValue = (byte: number): boolean => !this.endsValue(byte);

  constructor(private readonly reader: TextReader) {}

  endsValue(byte: number): boolean {
    return (
      byte === END_OF_RECORD ||
      byte === Char.Blank ||
      byte === this.separator ||
      byte === Char.Slash ||
      byte === Char.Tab
    );
  }

  /** Passes blanks, line ends and a separator. It stops before whatever it reports. */
  next(): Next {
    const { reader } = this;
    while (reader.tryBegin()) {
      const byte = reader.peek();
      if (byte === END_OF_RECORD) reader.finish();
      else if (byte === Char.Blank || byte === Char.Tab) {
        reader.column++;
        reader.release();
      } else if (byte === Char.Slash) return Next.Slash;
      else if (byte !== this.separator) return Next.Value;
      else if (this.separated) return Next.Null;
      else {
        this.separated = true;
        reader.column++;
      }
    }
    return Next.EndOfFile;
  }

  /** Takes `r*` if it comes next, and gives r; else 0. */
  repeatCount(): number {
    const { reader } = this;
    const ahead = reader.runLength(isDigit);
    // More asterisks are a field that overflowed, and ran into the number before it.
    if (ahead === 0 || reader.peek(ahead) !== Char.Asterisk || reader.peek(ahead + 1) === Char.Asterisk) return 0;
    let count = 0;
    for (let i = 0; i < ahead; i++) count = count * 10 + reader.peek(i) - Char.Zero;
    if (count === 0 || count > LARGEST_REPEAT) {
      throw new FortranIOError('BAD_VALUE', `a repeat count must be from 1 to ${LARGEST_REPEAT}`);
    }
    reader.column += ahead + 1;
    return count;
  }

  /** The length of the undelimited constant that comes next. */
  plainLength(): number {
    return this.reader.runLength(this.continuesValue);
  }

  /** Like `plainLength` for a real, where old programs wrote a blank for the exponent's plus: `1.5D 02`. */
  realLength(): number {
    const { reader } = this;
    const length = this.plainLength();
    const letter = length > 1 ? reader.peek(length - 1) & ~Char.CaseBit : 0;
    if ((letter !== Char.D && letter !== Char.E && letter !== Char.Q) || reader.peek(length) !== Char.Blank)
      return length;
    const before = reader.peek(length - 2);
    if (!isDigit(reader.peek(length + 1)) || !(isDigit(before) || before === Char.Point)) return length;
    for (let end = length + 1; end <= length + LONGEST_EXPONENT; end++)
      if (this.endsValue(reader.peek(end))) return end;
    // With no exponent it is no number, and is refused as that.
    return length;
  }

  /** Whether the number that ends `ahead` columns on is only the whole part of one like `1,5;`. */
  meetsDecimalComma(ahead: number): boolean {
    const { reader } = this;
    if (this.separator !== Char.Comma || reader.peek(ahead) !== Char.Comma || !isDigit(reader.peek(ahead + 1)))
      return false;
    let at = ahead + 1;
    while (at < ahead + 64 && reader.peek(at) !== Char.Semicolon && !this.endsValue(reader.peek(at))) at++;
    while (at < ahead + 128 && reader.peek(at) === Char.Blank) at++;
    return reader.peek(at) === Char.Semicolon;
  }

  /** Takes the quote or parenthesis that comes next, for `enclosed` to go on from. */
  open(): void {
    const opener = this.reader.peek();
    this.unfinished = { opener, bytes: new GatheredBytes(), depth: 1 };
    if (opener === Char.Open) this.unfinished.bytes.push(opener);
    this.reader.column++;
  }

  /**
   * The rest of a string or a complex constant, which may go on over lines. In a string a doubled quote stands for
   * one; in a complex a line end counts as a blank.
   */
  enclosed(state: Unfinished): Constant {
    const { reader } = this;
    const { opener, bytes } = state;
    const isString = opener !== Char.Open;
    const what = isString ? 'a string' : 'a complex value';
    const closer = isString ? String.fromCharCode(opener) : "')'";
    while (state.depth > 0) {
      checkHeld(bytes.length, what);
      reader.release();
      if (!reader.tryBegin())
        throw new FortranIOError('END_OF_FILE', `end of file within ${what} that has no closing ${closer}`);
      const byte = reader.peek();
      if (byte === END_OF_RECORD) {
        reader.finish();
        if (!isString) bytes.push(Char.Blank);
        continue;
      }
      if (!isString) state.depth += +(byte === Char.Open) - +(byte === Char.Close);
      else if (byte === opener) {
        if (reader.peek(1) === opener) reader.column++;
        else state.depth = 0;
      }
      // The inner pair of parentheses is that of NaN(...).
      if (!isString && (state.depth > 2 || byte === Char.Slash || bytes.length > LONGEST_COMPLEX)) {
        throw new FortranIOError('BAD_VALUE', `${what} has no closing ${closer}`);
      }
      if (!isString || state.depth > 0) bytes.push(byte);
      reader.column++;
    }
    if (!this.endsValue(reader.peek())) {
      throw new FortranIOError('BAD_VALUE', `${what} must be followed by a blank, a separator or the end of the line`);
    }
    this.unfinished = undefined;
    return { bytes: bytes.contents(), delimited: isString };
  }
}
