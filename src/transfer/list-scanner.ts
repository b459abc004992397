import { END_OF_RECORD, type TextReader } from '../records/text-reader.js';
import { Char } from '../types/ascii.js';
import { FortranIOError } from '../types/errors.js';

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

const LONGEST_COMPLEX = 1 << 16;
const LARGEST_REPEAT = 2 ** 31 - 1;

/** The grammar of list-directed input (13.10.2, 13.10.3): separators, repeat counts and the extent of constants. */
export class ListScanner {
  separator: number = Char.Comma;
  /** Whether a comma here would mean a null value, as it does at the start or after another comma. */
  separated = true;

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
      else if (byte === Char.Blank || byte === Char.Tab) reader.column++;
      else if (byte === Char.Slash) return Next.Slash;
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
    let count = 0;
    let ahead = 0;
    for (; (reader.peek(ahead) - Char.Zero) >>> 0 <= 9; ahead++) count = count * 10 + reader.peek(ahead) - Char.Zero;
    if (ahead === 0 || reader.peek(ahead) !== Char.Asterisk) return 0;
    if (count === 0 || count > LARGEST_REPEAT) {
      throw new FortranIOError('BAD_VALUE', `a repeat count must be from 1 to ${LARGEST_REPEAT}`);
    }
    reader.column += ahead + 1;
    return count;
  }

  /** The length of the undelimited constant that comes next. */
  plainLength(): number {
    let length = 0;
    while (!this.endsValue(this.reader.peek(length))) length++;
    return length;
  }

  /** A string between quotes. It may go on over lines, and a doubled quote stands for one. */
  quoted(): Constant {
    const { reader } = this;
    const quote = reader.peek();
    const bytes: number[] = [];
    for (reader.column++; ; reader.column++) {
      const byte = this.acrossLines(`a string that has no closing ${String.fromCharCode(quote)}`);
      if (byte === quote) {
        reader.column++;
        if (reader.peek() !== quote) return this.ended(bytes, true, 'a string');
      }
      bytes.push(byte);
    }
  }

  /** A complex constant, with its parentheses. A line end counts as a blank. */
  parenthesized(): Constant {
    const { reader } = this;
    const bytes: number[] = [];
    // The inner pair is that of NaN(...).
    for (let depth = 0; bytes.length === 0 || depth > 0; reader.column++) {
      if (reader.peek() === END_OF_RECORD) bytes.push(Char.Blank);
      const byte = this.acrossLines("a complex value that has no closing ')'");
      depth += +(byte === Char.Open) - +(byte === Char.Close);
      if (depth > 2 || byte === Char.Slash || bytes.length > LONGEST_COMPLEX) {
        throw new FortranIOError('BAD_VALUE', "a complex value has no closing ')'");
      }
      bytes.push(byte);
    }
    return this.ended(bytes, false, 'a complex value');
  }

  private acrossLines(within: string): number {
    const { reader } = this;
    while (reader.peek() === END_OF_RECORD) {
      reader.finish();
      if (!reader.tryBegin()) throw new FortranIOError('END_OF_FILE', `end of file within ${within}`);
    }
    return reader.peek();
  }

  private ended(bytes: number[], delimited: boolean, what: string): Constant {
    if (this.endsValue(this.reader.peek())) return { bytes: Uint8Array.from(bytes), delimited };
    throw new FortranIOError('BAD_VALUE', `${what} must be followed by a blank, a separator or the end of the line`);
  }
}
