// The tokens of namelist input (13.11.3). Unlike list-directed input they are cut without knowing their types.

import { raise } from '../../settings/limits.js';
import { settings } from '../../settings/settings.js';
import { GROUP_NAME, MOST_PARTS, NAME } from './designator.js';
import { errorAt, type Line, type Lines, type Span, unfinished } from './lines.js';
import { unendedValue } from './mistakes.js';

export const enum Form {
  /** A name, or a constant with no delimiters. */
  Word,
  String,
  Complex,
  Null,
  Equals,
  Separator,
  Terminator,
  /** `&name`. */
  Head,
  EndOfFile,
}

export interface Token extends Span {
  readonly form: Form;
  /** Without the repeat count, a string's delimiters or a head's `&`. */
  readonly text: string;
  readonly repeat: number;
  /** Where the constant starts, after `r*`. */
  readonly constantStart: number;
}

// Bounded, so that a look ahead that fails cannot make the time grow faster than the text.
const PARENTHESES = '\\([^()]{0,400}\\)';
const PART = `${NAME}(?:[ \\t]*${PARENTHESES}){0,2}`;
const DESIGNATOR = `${PART}(?:[ \\t]*%[ \\t]*${PART}){0,${MOST_PARTS}}(?=[ \\t]*=)`;
const ASSIGNED_NAME = new RegExp(DESIGNATOR, 'y');
const ENCLOSED = new RegExp(PARENTHESES, 'y');
const HEAD = new RegExp(`[&$](?!end(?![\\w-]))${GROUP_NAME}(?=[ \\t\\f,;/!#&$\\xa0\\xc2]|$)`, 'iy');
/** Any word after the mark, or a name after blanks. `$(` and `${` are a shell's. */
const ODD_HEAD = new RegExp(`[&$](?:(?![({])[^\\s,;/!#&$=]+|[ \\t]+${GROUP_NAME}(?![\\w-]|[ \\t]*[=(%]))?`, 'y');
const NAMELESS = /^[&$](?:end)?$/i;
const FIRST_NAME = new RegExp(`[ \\t]+${DESIGNATOR}`, 'y');
const END_OF_BLOCK = /^[ \t]*\$end(?!\w)/i;
const BODY = new RegExp(`[ \\t]+(?:/|${DESIGNATOR})`, 'y');
const TERMINATOR = /\/|[&$](?:end)?(?!\w)/iy;
const REPEAT = /\d+\*(?!\*)/y;
const LONGEST_COMPLEX = 1 << 12;
const QUOTES_AT_ONCE = 1 << 12;
const MOST_LINES_OF_STRING = 1 << 20;

/** `replaceAll` takes tens of bytes of heap for each match, so a long string is joined anew, a piece at a time. */
function undoubled(text: string, quote: string): string {
  let result = '';
  for (let at = 0; at < text.length; ) {
    const pieces = text.slice(at).split(quote + quote, QUOTES_AT_ONCE);
    at += pieces.reduce((length, piece) => length + piece.length + 2, 0);
    result += pieces.join(quote) + (at <= text.length ? quote : '');
  }
  return result;
}

export class Scanner {
  private line: Line = { text: '', offset: 0, record: 1, isBytes: false };
  private at = 0;
  /** How far in a document a look ahead has got. */
  private lookedTo = 0;
  /** Whether this may be free text, where a quote need not be closed before `$END`. */
  mayBeText = false;

  constructor(
    private readonly lines: Lines,
    readonly separator: string,
  ) {}

  /** Starts at `offset` in a document, in `line` or one of those to come. */
  movedTo(line: Line, offset: number): this {
    this.line = line;
    while (offset > this.line.offset + this.line.text.length) if (!this.nextLine()) return this;
    this.at = offset - this.line.offset;
    return this;
  }

  /**
   * Skips the text between groups. Within a sentence, `&name` starts a group only if the rest looks like one.
   * With `takesOddNames` the name need not be Fortran's.
   */
  nextHead(takesOddNames = false): Token | undefined {
    do {
      const { text } = this.line;
      for (let leads = true; this.at < text.length; this.at++) {
        const char = text[this.at];
        if (char === '!' || (char === '#' && leads)) break;
        if (char === '&' || char === '$') {
          let end = this.match(HEAD, this.at);
          if (end < 0 && takesOddNames) end = this.oddHead();
          if (end >= 0 && (leads || this.match(BODY, end) >= 0)) return this.head(end);
        }
        // The last four are the bytes of a no-break space and of a byte-order mark, as joining files leaves one.
        leads &&= /[\s\xc2\xef\xbb\xbf]/.test(char);
      }
    } while (this.nextLine());
    return undefined;
  }

  /** The next token within a group. */
  next(): Token {
    if (!this.skipBlanks()) return this.take(Form.EndOfFile, this.at);
    const { at } = this;
    const char = this.line.text[at];
    if (char === this.separator) return this.take(Form.Separator, at + 1);
    if (char === '=') return this.take(Form.Equals, at + 1);
    if (char === '/' || char === '&' || char === '$') {
      const end = this.match(TERMINATOR, at);
      if (end >= 0) return this.take(Form.Terminator, end);
      const headEnd = this.match(HEAD, at);
      if (headEnd >= 0) return this.head(headEnd);
    }
    const nameEnd = char > '9' ? this.match(ASSIGNED_NAME, at) : -1;
    return nameEnd >= 0 ? this.take(Form.Word, nameEnd) : this.value();
  }

  /** Skips blanks, separators and comments, and tells whether `name=` is next. */
  isAtName(): boolean {
    while (this.skipBlanks() && this.line.text[this.at] === this.separator) this.at++;
    return this.match(ASSIGNED_NAME, this.at) >= 0;
  }

  /** Skips blanks and comments, and tells whether that was all. */
  isAtEnd(): boolean {
    return !this.skipBlanks();
  }

  /** Gives `look` a scanner that starts here, and moves nothing. Undefined if lines cannot be read twice. */
  lookAhead<T>(look: (ahead: Scanner) => T): T | undefined {
    const ahead = this.copy(this.lines);
    const result = this.lines.peek?.(() => look(ahead));
    this.lookedTo = ahead.line.offset + ahead.at;
    return result;
  }

  /** Whether an earlier look ahead has been past here, taking all between for strings. */
  get wasLookedPast(): boolean {
    return this.lookedTo > this.line.offset + this.at;
  }

  /** A scanner for the rest of this line alone. */
  restOfLine(): Scanner {
    return this.copy(() => undefined);
  }

  skipLine(): void {
    this.at = this.line.text.length;
  }

  private oddHead(): number {
    const end = this.match(ODD_HEAD, this.at);
    // A spare terminator, unless its own line goes on as a group does.
    return NAMELESS.test(this.line.text.slice(this.at, end)) && this.match(FIRST_NAME, end) < 0 ? -1 : end;
  }

  private copy(lines: Lines): Scanner {
    const copy = new Scanner(lines, this.separator);
    copy.line = this.line;
    copy.at = this.at;
    return copy;
  }

  private value(): Token {
    const { line } = this;
    const start = line.offset + this.at;
    const counted = this.match(REPEAT, this.at);
    const repeat = counted < 0 ? 1 : Number(line.text.slice(this.at, counted - 1));
    if (counted >= 0) this.at = counted;
    const constantStart = line.offset + this.at;
    const opener = line.text[this.at];
    const span = { line, start, end: constantStart + 1 };
    const isString = opener === '"' || opener === "'";
    const text = isString ? this.string(opener, span) : opener === '(' ? this.complex(span) : this.word();
    const form = isString ? Form.String : opener === '(' ? Form.Complex : text === '' ? Form.Null : Form.Word;
    const end = this.line.offset + this.at;
    if (!this.endsValue())
      throw unendedValue({ line: this.line, start: end, end: end + 1 }, line, isString ? opener : '', this.separator);
    if (repeat === 0) throw errorAt({ line, start, end: constantStart }, 'a repeat count must be 1 or more');
    return { form, text, repeat, line, start, constantStart, end };
  }

  private word(): string {
    const from = this.at;
    while (!this.endsValue()) {
      const closed = this.line.text[this.at] === '(' ? this.match(ENCLOSED, this.at) : -1;
      this.at = Math.max(closed, this.at + 1);
    }
    return this.line.text.slice(from, this.at);
  }

  /** A line end within a string adds nothing to it. */
  private string(quote: string, opening: Span): string {
    const { lineLength } = settings.limits;
    let value = '';
    this.at++;
    for (let lines = 0; lines < MOST_LINES_OF_STRING; lines++) {
      const { text } = this.line;
      let found = text.indexOf(quote, this.at);
      while (found >= 0 && text[found + 1] === quote) found = text.indexOf(quote, found + 2);
      const piece = undoubled(text.slice(this.at, found < 0 ? undefined : found), quote);
      this.at = found < 0 ? text.length : found + 1;
      if (value.length + piece.length > lineLength)
        throw errorAt(opening, `this string is longer than ${lineLength}; ${raise('lineLength')}`, 'LIMIT_EXCEEDED');
      value += piece;
      if (found >= 0) return value;
      if (!this.nextLine()) throw unfinished(opening, `the file ends within a string that has no closing ${quote}`);
      if (this.mayBeText && END_OF_BLOCK.test(this.line.text)) return value;
    }
    throw errorAt(
      opening,
      `this string has no closing ${quote} within ${MOST_LINES_OF_STRING} lines`,
      'LIMIT_EXCEEDED',
    );
  }

  private complex(opening: Span): string {
    let value = '';
    for (let depth = 0; value === '' || depth > 0; ) {
      const { line, at } = this;
      const char = this.skipBlanks() ? this.line.text[this.at] : '/';
      if ('/=&$'.includes(char) || value.length > LONGEST_COMPLEX)
        throw errorAt(opening, "a complex value has no closing ')'");
      value += this.line === line && this.at === at ? char : ` ${char}`;
      depth += +(char === '(') - +(char === ')');
      this.at++;
    }
    return value;
  }

  private endsValue(): boolean {
    const char = this.line.text[this.at];
    if (char === '&' || char === '$') return this.match(TERMINATOR, this.at) >= 0;
    return char === undefined || char === this.separator || ' \t/!='.includes(char);
  }

  /** Skips comments and line ends too. False at the end of the file. */
  private skipBlanks(): boolean {
    do {
      const { text } = this.line;
      while (text[this.at] === ' ' || text[this.at] === '\t') this.at++;
      if (this.at < text.length && text[this.at] !== '!' && text[this.at] !== '#') return true;
    } while (this.nextLine());
    return false;
  }

  private nextLine(): boolean {
    const line = this.lines();
    this.line = line ?? this.line;
    this.at = line ? 0 : this.line.text.length;
    return line !== undefined;
  }

  /** Where the pattern ends if it starts at `from`; else -1. */
  private match(pattern: RegExp, from: number): number {
    pattern.lastIndex = from;
    return pattern.test(this.line.text) ? pattern.lastIndex : -1;
  }

  private head(end: number): Token {
    const token = this.take(Form.Head, end);
    return { ...token, text: token.text.slice(1).trimStart() };
  }

  private take(form: Form, end: number): Token {
    const { line, at } = this;
    const start = line.offset + at;
    this.at = end;
    return {
      form,
      text: line.text.slice(at, end),
      repeat: 1,
      line,
      start,
      constantStart: start,
      end: line.offset + end,
    };
  }
}
