// Blank fields at the end of a line are usually padding, and are skipped. A shape can show that they are values.

import { FortranIOError } from '../../errors/errors.js';
import { programOf } from '../../format/parse-format.js';
import { Destination } from '../../transfer/destination.js';
import type { FormattedInput } from '../../transfer/formatted/formatted-input.js';
import type { Kind, NumericArray } from '../../types/kinds.js';
import { sizeOfShape } from '../../types/shape.js';
import { lastFieldOf } from './last-field.js';
import type { TextFile } from './text-file.js';

/** How many elements each statement may have written: a row, or the whole array. */
export function statementLengths(shape: readonly number[], fmt: string | undefined, fileSize: number): number[] {
  const count = sizeOfShape(shape);
  if (fmt === undefined || fmt === '*' || count === 0 || count > fileSize) return [];
  return shape[0] < count ? [shape[0], count] : [count];
}

/** Reads an array as READ statements would, blank fields included. After a suspension any call may be made again. */
export class EveryField {
  /** False once the text has shown that it was not written so. */
  fits = true;
  private readonly total: number;
  private readonly perStatement: number;
  private readonly width: number;
  private input: FormattedInput | undefined = undefined;
  private statementEnd = 0;
  private destination: Destination | undefined = undefined;
  /** Values before those of the destination. */
  private done = 0;
  private sizeBeforeLast: number | undefined = undefined;

  constructor(
    private readonly text: TextFile,
    private readonly kind: Kind,
    count: number,
    statementLength: number,
  ) {
    this.total = count * kind.parts;
    this.perStatement = statementLength * kind.parts;
    this.width = lastFieldOf(programOf(text.options.fmt as string)).end;
    text.unit.form.take(text.options.fmt);
  }

  /** Reads the next values. Returns `fits`, which is certain only after the last ones. */
  fill(values: NumericArray): boolean {
    this.destination ??= new Destination([{ kind: this.kind.part, values }], 0);
    const { destination } = this;
    try {
      while (this.fits && destination.index < values.length) this.readOn(destination, values.length);
      if (this.fits && this.done + values.length === this.total) this.fits = this.endsWithLastValue();
    } catch (error) {
      if (!(error instanceof FortranIOError) || !['END_OF_FILE', 'BAD_VALUE'].includes(error.code)) throw error;
      this.fits = false;
    }
    this.done += values.length;
    this.destination = undefined;
    return this.fits;
  }

  private readOn(destination: Destination, length: number): void {
    const { done, total } = this;
    const next = done + destination.index;
    if (next === this.statementEnd) this.startStatement();
    const input = this.input as FormattedInput;
    if (next === total - 1) this.sizeBeforeLast ??= input.size;
    destination.end = Math.min(length, this.statementEnd - done, Math.max(next + 1, total - 1) - done);
    if (this.fits) input.fill(destination);
  }

  private startStatement(): void {
    const { unit, framing } = this.text;
    const { reader } = framing;
    if (this.input) {
      if (reader.column < this.width && !reader.restIsBlank()) this.fits = false;
      this.input.finish(true);
    }
    this.input = unit.form.beginInput() as FormattedInput;
    this.statementEnd += this.perStatement;
  }

  /** Were the last field not there at all, a file that was cut short would gain a zero. */
  private endsWithLastValue(): boolean {
    const input = this.input as FormattedInput;
    if (input.size === this.sizeBeforeLast) return false;
    const more = new Destination([{ kind: this.kind.part, values: this.kind.part.allocate(1) }], 1);
    more.lenient = true;
    input.fill(more);
    return more.index === 0;
  }
}
