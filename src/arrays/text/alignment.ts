// An accent is one character but several bytes. A program aligns its columns by bytes, and a person by characters.
import { Edit } from '../../edit/descriptor.js';
import { Op, type Program } from '../../format/program.js';
import { Char } from '../../text/ascii.js';
import { isContinuationByte } from '../../text/encoding.js';
import { type LastField, lastFieldOf } from './last-field.js';
import { isLineEnd, LineWatcher } from './watched-text.js';

/** Whether an accent could lie unnoticed in the format's columns: a numeric field refuses one, and 1X is too narrow. */
export function hidesAccents({ instructions, tabs }: Program): boolean {
  return (
    tabs ||
    instructions.some(({ op, edit, w, repeat }, i) =>
      op === Op.Skip
        ? w * repeat > 1 || [Op.Skip, Op.Close].includes(instructions[i + 1].op)
        : op === Op.Data && (edit === Edit.A || edit === Edit.L),
    )
  );
}

/** Whether all lines are equally long under one way of counting, with their trailing blanks and without. */
class Lengths {
  private whole = -1;
  private trimmed = -1;
  private sameWhole = true;
  private sameTrimmed = true;

  add(whole: number, trimmed: number): void {
    this.sameWhole &&= this.whole < 0 || whole === this.whole;
    this.sameTrimmed &&= this.trimmed < 0 || trimmed === this.trimmed;
    this.whole = whole;
    this.trimmed = trimmed;
  }

  /** Where the text ends says more than padding does. The format's width only breaks a tie. */
  weight(width: number): number {
    const agreement = 4 * +this.sameTrimmed + 2 * +this.sameWhole;
    return agreement && agreement + +(this.sameTrimmed ? this.trimmed === width : this.whole === width);
  }
}

/** Watches for accents that move a format's fields, and for evidence of which count the lines were aligned by. */
export class Alignment extends LineWatcher {
  /** The first line that reads differently under the two counts. */
  firstShifted: number | undefined = undefined;
  private readonly last: LastField;
  private readonly inBytes = new Lengths();
  private readonly inCharacters = new Lengths();

  // The line in hand.
  private length = 0;
  private trimmedLength = 0;
  private extraBytes = 0;
  private firstExtra = 0;
  /** Continuation bytes that the last lead byte still allows. Latin-1 has such bytes with no lead. */
  private expected = 0;

  constructor(program: Program, skipLines: number) {
    super(skipLines);
    this.last = lastFieldOf(program);
  }

  get hasAccents(): boolean {
    return this.firstShifted !== undefined || this.extraBytes > 0;
  }

  /** After the last line: the encoding that counts columns as the file does, if the file shows it. */
  encoding(): 'default' | 'utf-8' | undefined {
    if (this.firstShifted === undefined) return 'default';
    const lead = this.inCharacters.weight(this.last.end) - this.inBytes.weight(this.last.end);
    return lead === 0 ? undefined : lead > 0 ? 'utf-8' : 'default';
  }

  protected scan(bytes: Uint8Array, start: number, end: number): number {
    let at = start;
    let bits = 0;
    for (; at < end && (bytes[at] > Char.Return || !isLineEnd(bytes[at])); at++) bits |= bytes[at];
    if (bits > 127) this.countExtraBytes(bytes, start, at);
    let filled = at;
    while (filled > start && bytes[filled - 1] === Char.Blank) filled--;
    if (filled > start) this.trimmedLength = this.length + filled - start;
    this.length += at - start;
    return at;
  }

  protected endLine(): void {
    const { length, trimmedLength, extraBytes, firstExtra, last } = this;
    if (trimmedLength > 0) {
      this.inBytes.add(length, trimmedLength);
      this.inCharacters.add(length - extraBytes, trimmedLength - extraBytes);
    }
    const isHarmless = firstExtra > last.end || (firstExtra > last.start && trimmedLength <= last.end);
    if (extraBytes > 0 && !isHarmless) this.firstShifted ??= this.line;
    this.length = this.trimmedLength = this.extraBytes = this.expected = 0;
  }

  private countExtraBytes(bytes: Uint8Array, start: number, end: number): void {
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (this.expected > 0 && isContinuationByte(byte)) {
        this.expected--;
        if (this.extraBytes++ === 0) this.firstExtra = this.length + at - start;
      } else this.expected = byte >= 0xf0 ? 3 : byte >= 0xe0 ? 2 : byte >= 0xc2 ? 1 : 0;
    }
  }
}
