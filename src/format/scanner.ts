import type { FortranIOError } from '../errors/errors.js';
import { formatError } from './program.js';

const LARGEST_NUMBER = 2 ** 31 - 1;

/** The characters of a format, in capitals and without the blanks, which count only within strings (13.3.1). */
export class FormatScanner {
  at = 0;
  /** The index after the last character taken. */
  taken = 0;

  constructor(readonly source: string) {}

  /** The next character; '' at the end. */
  peek(): string {
    while (this.at < this.source.length && ' \t\r\n'.includes(this.source[this.at])) this.at++;
    const char = this.source.charAt(this.at);
    return char >= 'a' && char <= 'z' ? char.toUpperCase() : char;
  }

  peekDigit(): boolean {
    const char = this.peek();
    return char >= '0' && char <= '9';
  }

  /** Takes `word` if it comes next. */
  accept(word: string): boolean {
    const { at, taken } = this;
    for (const char of word) {
      if (this.peek() !== char) {
        this.at = at;
        this.taken = taken;
        return false;
      }
      this.taken = ++this.at;
    }
    return true;
  }

  comesNext(...words: string[]): boolean {
    const { at, taken } = this;
    const found = words.some((word) => this.accept(word));
    this.at = at;
    this.taken = taken;
    return found;
  }

  /** Takes `word` if it comes next and no digit follows it. */
  acceptUnlessCounted(word: string): boolean {
    const { at, taken } = this;
    if (this.accept(word) && !this.peekDigit()) return true;
    this.at = at;
    this.taken = taken;
    return false;
  }

  number(): number | undefined {
    if (!this.peekDigit()) return undefined;
    const start = this.at;
    let value = 0;
    while (this.peekDigit()) {
      value = value * 10 + Number(this.source[this.at]);
      this.taken = ++this.at;
    }
    if (value > LARGEST_NUMBER) throw this.error(`a number in a format must be at most ${LARGEST_NUMBER}`, start);
    return value;
  }

  requiredNumber(what: string): number {
    const value = this.number();
    if (value === undefined) throw this.error(`expected ${what}`);
    return value;
  }

  /** A string whose opening quote comes next. A doubled quote stands for one. */
  quoted(): string {
    const start = this.at;
    const quote = this.source[start];
    let close = this.source.indexOf(quote, start + 1);
    while (close >= 0 && this.source[close + 1] === quote) close = this.source.indexOf(quote, close + 2);
    if (close < 0) throw this.error(`this string has no closing ${quote}`);
    this.taken = this.at = close + 1;
    return this.source.slice(start + 1, close).replaceAll(quote + quote, quote);
  }

  /** The next `count` characters as they stand. */
  hollerith(count: number, start: number): string {
    if (this.at + count > this.source.length) throw this.error(`${count}H needs ${count} characters after it`, start);
    this.taken = this.at += count;
    return this.source.slice(this.at - count, this.at);
  }

  /** An error at the next character, or from `start` up to here. */
  error(reason: string, start?: number): FortranIOError {
    if (start !== undefined) return formatError(this.source, start, this.taken, `bad format: ${reason}`);
    this.peek();
    return formatError(this.source, this.at, this.at + 1, `bad format: ${reason}`);
  }
}
