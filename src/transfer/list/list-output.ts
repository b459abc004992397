import { COMPLEX_PART, LIST_DIRECTED } from '../../edit/descriptor.js';
import { DEFAULT_MODES, type Modes } from '../../edit/modes.js';
import { listWidth } from '../../edit/resolve.js';
import type { TextWriter } from '../../records/text/text-writer.js';
import { Char } from '../../text/ascii.js';
import { decodeLatin1, type Encoding, encoderOf } from '../../text/encoding.js';
import type { Column } from '../../types/items.js';
import { Category, type Complex, type Kind, UNTAGGED } from '../../types/kinds.js';
import { FieldWriter } from '../field-writer.js';
import { kindOfWhole } from '../item-type.js';
import { OutputTransfer } from '../output-transfer.js';
import { formatInBulk, TEXT_SLICE } from '../plan/bulk-output.js';
import { type OutputPlan, OutputPlanBuilder } from '../plan/plan-builder.js';

export function complexText(fields: FieldWriter, part: Kind, { re, im }: Complex, modes: Modes): string {
  const texts = [re, im].map((value) => fields.realText(COMPLEX_PART, part, value, modes));
  return `(${texts.join(modes.decimal === 'comma' ? ';' : ',')})`;
}

/** A string with the delimiters that DELIM asks for, one character a byte. */
export function delimitedText(fields: FieldWriter, kind: Kind, value: unknown, { delim }: Modes): string {
  const raw =
    kind.category === Category.Bytes ? (value as Uint8Array) : fields.encode(fields.fitted(kind, value as string));
  const quote = delim === 'none' ? '' : delim === 'quote' ? '"' : "'";
  return quote + decodeLatin1(raw, 0, raw.length).replaceAll(quote, quote + quote) + quote;
}

/** List-directed output (13.10.4), laid out as gfortran does it. */
export class ListOutput extends OutputTransfer {
  override splitsComplex = false;
  private readonly fields: FieldWriter;
  private modes = DEFAULT_MODES;
  /** Undelimited strings that follow each other have no blank between them. */
  private afterString = false;
  /** Whether the statement has written a value in this record, and whether that was part of a row. */
  private started = false;
  private inRow = false;
  private inTable = false;
  private sawTable = false;
  private planned: { key: string; modes: Modes; plan: OutputPlan | undefined } | undefined = undefined;

  constructor(
    private readonly writer: TextWriter,
    encoding: Encoding,
  ) {
    super();
    this.fields = new FieldWriter(writer, encoding === 'utf-8', encoderOf(encoding));
  }

  begin(modes: Modes): void {
    this.modes = modes;
    this.afterString &&= this.writer.column > 0;
    this.started = this.inRow = this.inTable = this.sawTable = false;
    this.writer.begin(false);
  }

  /** Notes that another kind of statement has written since. */
  interrupt(): void {
    this.afterString = false;
  }

  sliceOf(): number {
    return TEXT_SLICE;
  }

  finish(advances: boolean): void {
    // No rows are no statements, and so no record.
    if (this.sawTable && !this.started && this.writer.column === 0) this.writer.abandon();
    else if (advances) this.writer.finish();
    else this.writer.pause();
  }

  override table(columns: readonly Column[], from: number, to: number): void {
    this.inTable = this.sawTable = true;
    super.table(columns, from, to);
    this.inTable = false;
  }

  protected override startRow(): void {
    if (this.started) this.nextRecord();
    this.inRow = true;
  }

  protected scalar(given: Kind, value: unknown): void {
    const kind = given === UNTAGGED ? kindOfWhole(value as number) : given;
    if (this.inRow && !this.inTable) {
      this.nextRecord();
      this.inRow = false;
    }
    const isString = kind.category === Category.Character || kind.category === Category.Bytes;
    const undelimited = isString && this.modes.delim === 'none';
    if (kind.category === Category.Complex) this.complex(kind.part, value as Complex);
    else if (isString) this.string(kind, value, undelimited);
    else {
      this.separate(listWidth(kind));
      this.fields.write(LIST_DIRECTED, kind, value, this.modes);
    }
    this.afterString = undelimited;
    this.started = true;
  }

  protected override bulk(columns: readonly Column[], from: number, to: number, isTable: boolean): number {
    const plan = this.writer.appends ? this.planFor(columns, isTable) : undefined;
    if (plan) return formatInBulk(this.writer, plan, from % columns.length, columns, from, to - from, this.backoff);
    this.backoff.record(0);
    return 0;
  }

  private planFor(columns: readonly Column[], isTable: boolean): OutputPlan | undefined {
    const { modes, planned } = this;
    const key = `${isTable} ${columns.map(({ kind }) => kind.name)}`;
    if (planned?.key === key && planned.modes === modes) return planned.plan;
    const builder = new OutputPlanBuilder();
    if (isTable) builder.newLine();
    const possible = columns.every(({ kind }) => {
      builder.literal([Char.Blank]);
      return builder.field(LIST_DIRECTED, kind, modes);
    });
    this.planned = { key, modes, plan: possible ? builder.build() : undefined };
    return this.planned.plan;
  }

  /** Writes the blank before a value, on a new record if RECL leaves no room for it on this one. */
  private separate(width: number): void {
    const { writer } = this;
    if (writer.recl !== undefined && writer.column > 0 && writer.column + 1 + width > writer.recl) writer.nextRecord();
    writer.writeAscii(' ');
  }

  private complex(part: Kind, value: Complex): void {
    const width = part.size === 4 ? 35 : 53;
    this.separate(width);
    this.writer.writeAscii(complexText(this.fields, part, value, this.modes).padStart(width));
  }

  private string(kind: Kind, value: unknown, undelimited: boolean): void {
    const { writer, fields, modes } = this;
    if (undelimited && writer.recl === undefined) {
      if (!this.afterString) this.separate(0);
      fields.write(LIST_DIRECTED, kind, value, modes);
      return;
    }
    const text = delimitedText(fields, kind, value, modes);
    if (!undelimited || !this.afterString) this.separate(text.length);
    // A string too long for a record goes on in the next, after a blank only if it has no delimiters.
    for (let at = 0; at < text.length; ) {
      if (writer.column === writer.recl) {
        writer.nextRecord();
        if (undelimited && writer.recl > 1) this.separate(0);
      }
      const piece = text.slice(at, at + (writer.recl ?? Number.POSITIVE_INFINITY) - writer.column);
      writer.writeAscii(piece);
      at += piece.length;
    }
  }

  private nextRecord(): void {
    this.writer.nextRecord();
    this.afterString = false;
  }
}
