// List-directed input takes tabs for blanks and commas for separators, which can cost a spreadsheet's table its columns.
import { Char } from '../../text/ascii.js';
import { decodeLatin1 } from '../../text/encoding.js';
import { EmptyCells } from './empty-cells.js';
import { isLineEnd, LineWatcher } from './watched-text.js';

/** Text with no tab in this many bytes is no tab-separated table, and is watched no further. */
const BYTES_TO_FIRST_TAB = 1 << 16;
/** No number that a spreadsheet saves is longer. */
const LONGEST_CELL = 64;

const DECIMAL_COMMA = /^[+-]?\d*,\d+([edq][+-]?\d+)?$/i;
const MAY_BE_THOUSANDS = /^[+-]?[1-9]\d{0,2},\d{3}$/;
const GROUPED = /^[+-]?[1-9]\d{0,2}((,\d\d)*(,\d{3})+(\.\d*)?|(\.\d{3})+,\d+)$/;
const GROUPED_BY_BLANKS = /^[+-]?[1-9]\d{0,2}( \d{3})+([.,]\d*)?$/;

/** Why the values may not be those that the table shows. */
export interface Doubt {
  readonly line: number;
  readonly reason: string;
}

interface Cell {
  readonly line: number;
  readonly text: string;
}

/** Watches the cells between tabs for empty ones, and for numbers that list-directed input would cut in two. */
export class TabCells extends LineWatcher {
  private readonly emptyCells = new EmptyCells();
  private bytesSeen = 0;
  private hasTab = false;
  /** Whether two values somewhere have only tabs between them, and whether two have blanks or a comma. */
  private tabsSeparate = false;
  private othersSeparate = false;
  private decimalComma: Cell | undefined = undefined;
  private mayBeThousands = true;
  private grouped: Cell | undefined = undefined;
  private groupedByBlanks: Cell | undefined = undefined;
  /** Whether a cell has blanks that cannot be marks of thousands. */
  private blanksSeparate = false;

  // The line in hand.
  private hasValue = false;
  private afterComma = false;

  // The cell in hand.
  private length = 0;
  private words = 0;
  private inWord = false;
  private hasComma = false;
  private text = '';

  /** After the last line. Commas are not in doubt once `decimal` says what they are. */
  doubt(decimal: string | undefined): Doubt | undefined {
    return this.splitNumber(decimal) ?? this.emptyCell();
  }

  /** Whether values are both gained and lost, so that a right count proves nothing. */
  mayCancel(decimal: string | undefined): boolean {
    return decimal === undefined && !!this.splitNumber(decimal) && !!this.emptyCell();
  }

  private splitNumber(decimal: string | undefined): Doubt | undefined {
    const { tabsSeparate, decimalComma } = this;
    const grouped = (!this.blanksSeparate && this.groupedByBlanks) || (decimal !== 'point' && this.grouped);
    if (tabsSeparate && grouped) {
      const reason = `'${grouped.text}' between tabs seems to be one number with its thousands marked, and would read as several; save the table without those marks, or give its shape if they are several`;
      return { line: grouped.line, reason };
    }
    if (tabsSeparate && decimalComma && decimal === undefined) {
      const thousands = this.mayBeThousands ? '. If it marks thousands, save the table without those commas' : '';
      const reason = `'${decimalComma.text}' between tabs seems to have a decimal comma; read it with decimal: 'comma', or with decimal: 'point' if commas separate values${thousands}`;
      return { line: decimalComma.line, reason };
    }
    return undefined;
  }

  private emptyCell(): Doubt | undefined {
    const gap = this.hasTab && (this.tabsSeparate || !this.othersSeparate) ? this.emptyCells.gap() : undefined;
    if (!gap) return undefined;
    const reason = `cell ${gap.cell} between tabs is empty, and an array cannot have gaps; write a number in its place, or NaN if the values are real`;
    return { line: gap.line, reason };
  }

  protected scan(bytes: Uint8Array, start: number, end: number): number {
    let at = this.scanCell(bytes, start, end);
    for (; at < end && bytes[at] === Char.Tab; at = this.scanCell(bytes, at + 1, end)) {
      this.hasTab = true;
      this.endCell();
    }
    if (!this.hasTab) {
      this.bytesSeen += at - start + 1;
      this.isDone = this.bytesSeen > BYTES_TO_FIRST_TAB;
    }
    return at;
  }

  protected endLine(): void {
    this.endCell();
    this.emptyCells.endLine(this.line);
    this.hasValue = this.afterComma = false;
  }

  private scanCell(bytes: Uint8Array, start: number, end: number): number {
    let { words, inWord, hasComma } = this;
    let at = start;
    for (; at < end; at++) {
      const byte = bytes[at];
      if (byte > Char.Blank) {
        if (!inWord) words++;
        inWord = true;
        if (byte === Char.Comma) hasComma = true;
      } else if (byte === Char.Tab || isLineEnd(byte)) break;
      else inWord = false;
    }
    // Only an odd cell's text is looked at, and one that goes on in the next piece may yet be odd.
    if (hasComma || words > 1 || at === end) {
      this.text += decodeLatin1(bytes, start, Math.min(at, start + LONGEST_CELL - this.text.length));
    }
    this.length += at - start;
    this.words = words;
    this.inWord = inWord;
    this.hasComma = hasComma;
    return at;
  }

  private endCell(): void {
    const { words } = this;
    this.emptyCells.addCell(this.length, words === 0);
    if (words > 0) {
      const text = this.hasComma || words > 1 ? this.text.trim() : '';
      if (this.hasValue && !this.afterComma && text !== ',') this.tabsSeparate = true;
      this.hasValue = true;
      this.afterComma = this.hasComma && text.endsWith(',');
      if (text !== '') this.classify(text);
    }
    this.length = this.words = 0;
    this.inWord = this.hasComma = false;
    this.text = '';
  }

  private classify(text: string): void {
    const { line } = this;
    this.othersSeparate = true;
    if (this.decimalComma && !this.mayBeThousands && !text.includes('.') && this.words === 1) return;
    if (DECIMAL_COMMA.test(text)) {
      this.decimalComma ??= { line, text };
      this.mayBeThousands &&= MAY_BE_THOUSANDS.test(text);
    } else if (GROUPED.test(text)) this.grouped ??= { line, text };
    else if (GROUPED_BY_BLANKS.test(text)) this.groupedByBlanks ??= { line, text };
    else if (this.words > 1) this.blanksSeparate = true;
  }
}
