import { badValue, MISSING } from '../edit/bad-value.js';
import { parseInteger } from '../edit/integer-input.js';
import { parseLogical } from '../edit/logical-input.js';
import { DEFAULT_MODES, roundsToNearest } from '../edit/modes.js';
import { parseReal } from '../edit/real-input.js';
import { caretExcerpt, type ErrorDetails, FortranIOError } from '../errors/errors.js';
import { Field } from '../kernels/field.js';
import { OPERAND } from '../kernels/ts/registers.js';
import type { TextReader } from '../records/text/text-reader.js';
import { Char } from '../text/ascii.js';
import { decoderOf, decodeText, type Encoding, fitCharacters, passCharacters } from '../text/encoding.js';
import { ASSUMED, Category, Element, type Kind } from '../types/kinds.js';
import { InputTransfer } from './input-transfer.js';
import type { LineHints } from './line-hints.js';

function pointAmongCommas(text: string): string {
  const mend = 'save the table without those points';
  if (/^\s*[+-]?\d{1,3}(\.\d{3})+[,.]\d/.test(text)) return `its points mark thousands; ${mend}`;
  const cause = 'it has a point where a decimal comma is expected';
  return /^\s*[+-]?[1-9]\d{0,2}\.\d{3}\s*$/.test(text)
    ? `${cause}; if it marks thousands, ${mend}, and otherwise read it with decimal: 'point'`
    : `${cause}; read it with decimal: 'point'`;
}

/** What input under a format and list-directed input share. */
export abstract class TextInput extends InputTransfer {
  protected modes = DEFAULT_MODES;
  protected readonly field = new Field();
  /** Whether a lenient destination has met the end of the file, so that no record is left to finish. */
  protected ranOut = false;
  /** The width of the text in hand, for the caret under it. */
  protected width = 1;
  /** Padding is sliced from this, which takes the same little memory at any width. */
  private blanks = '';
  protected readonly countsCharacters: boolean;
  protected readonly decode: typeof decodeText;

  constructor(
    protected readonly reader: TextReader,
    encoding: Encoding,
    private readonly hints: LineHints,
  ) {
    super(reader.buffer);
    this.countsCharacters = encoding === 'utf-8';
    this.decode = decoderOf(encoding);
  }

  bytesLeft(): number | undefined {
    const { file, position } = this.buffer;
    return file.seekable ? file.size() - position : undefined;
  }

  override progress(): number {
    return this.reader.offset;
  }

  override place(): ErrorDetails {
    const { reader } = this;
    if (!reader.inRecord) return super.place();
    const { bytes, column } = reader.surroundings();
    const start = this.decode(bytes, 0, column).length;
    const excerpt = caretExcerpt(this.decode(bytes, 0, bytes.length), start, start + this.width);
    return { ...super.place(), column: reader.column + 1, excerpt };
  }

  /** Whether the quick number routines may be tried. */
  protected isPlain({ category, element }: Kind): boolean {
    return element !== Element.None && (category === Category.Integer || roundsToNearest(this.modes));
  }

  /** What a quick number routine has just read; undefined if it is out of range. */
  protected scanned(kind: Kind): number | bigint | undefined {
    const value = OPERAND[0];
    this.hints.sawValue = true;
    if (kind.category === Category.Real) return value;
    if (!kind.holds(value)) return undefined;
    return kind.size === 8 ? BigInt(value) : value;
  }

  /** An integer, real or logical by the general routines. `field` must be resolved. */
  protected parsed(text: string, kind: Kind, inField: boolean): unknown {
    try {
      const value = this.valueOfText(text, kind, inField);
      this.hints.sawValue ||= text.trim() !== '';
      return value;
    } catch (error) {
      throw error instanceof FortranIOError && error.code === 'BAD_VALUE' ? this.refusal(text, kind, inField) : error;
    }
  }

  /** The error for text that is no value, with the cause that its line shows, or else `cause`. */
  protected refusal(text: string, kind: Kind, inField: boolean, cause?: string): FortranIOError {
    const shown = kind.category === Category.Logical ? undefined : this.hints.cause(!inField);
    if (shown ?? cause) return badValue(text, kind, shown ?? cause);
    if (this.modes.decimal === 'comma' && kind.category === Category.Real && /^\s*[+-]?\d*\.\d/.test(text))
      return badValue(text, kind, pointAmongCommas(text));
    // In a list, the slash of n/a has ended the text.
    const { bytes, column } = this.reader.surroundings();
    const cell = decodeText(bytes, column, bytes.length).split(/[\s,;]/, 1)[0];
    return badValue(!inField && MISSING.test(cell) ? cell : text, kind);
  }

  private valueOfText(text: string, kind: Kind, inField: boolean): unknown {
    const blankZero = inField && this.modes.blank === 'zero';
    if (kind.category === Category.Logical) return parseLogical(text, kind);
    if (kind.category === Category.Integer) return parseInteger(text, kind, 10, blankZero, inField);
    if (this.modes.overflow === 'nan' && /^\s*\*+\s*$/.test(text)) return Number.NaN;
    return parseReal(text, kind, this.field, this.modes.round, blankZero, !inField);
  }

  /** Bytes as a character or bytes item, which takes `length` of them from the `skip`th on, padded with blanks. */
  protected characters(
    kind: Kind,
    source: Uint8Array,
    start: number,
    end: number,
    skip: number,
    length: number,
  ): unknown {
    if (this.countsCharacters && kind.category === Category.Character) {
      const text = decodeText(source, start, end);
      const first = passCharacters(text, 0, skip).end;
      return length === ASSUMED ? text.slice(first) : fitCharacters(text, first, length);
    }
    const from = Math.min(end, start + skip);
    const to = length === ASSUMED ? end : Math.min(end, from + length);
    if (kind.category === Category.Character) {
      const padding = Math.max(0, length - (to - from));
      if (padding > this.blanks.length) this.blanks = ' '.repeat(padding);
      return this.decode(source, from, to) + this.blanks.slice(0, padding);
    }
    const bytes = new Uint8Array(length).fill(Char.Blank);
    bytes.set(source.subarray(from, to));
    return bytes;
  }
}
