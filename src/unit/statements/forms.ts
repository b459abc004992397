// READ and WRITE (12.6): the control list, the transfer that serves it, and what a failure leaves behind.
// This file has what differs between formatted and unformatted statements.

import { type Modes, withSpecifiers } from '../../edit/modes.js';
import { encodedProgram } from '../../format/encoded-program.js';
import { isProgramOf, programOf } from '../../format/parse-format.js';
import type { Program } from '../../format/program.js';
import type { BinaryReader } from '../../records/binary-reader.js';
import type { BinaryWriter } from '../../records/binary-writer.js';
import type { Framing } from '../../records/framing.js';
import type { TextFraming } from '../../records/text/text-framing.js';
import type { Encoding } from '../../text/encoding.js';
import { FormattedInput } from '../../transfer/formatted/formatted-input.js';
import type { InputTransfer } from '../../transfer/input-transfer.js';
import { LineHints } from '../../transfer/line-hints.js';
import { ListInput } from '../../transfer/list/list-input.js';
import type { OutputTransfer } from '../../transfer/output-transfer.js';
import { hasLargeItem, lengthOfItems } from '../../transfer/unformatted/measure.js';
import { UnformattedInput } from '../../transfer/unformatted/unformatted-input.js';
import { UnformattedOutput } from '../../transfer/unformatted/unformatted-output.js';
import type { Connection } from '../connection.js';
import { conflict } from '../options.js';
import { ControlList } from './control-list.js';
import { TextOutput } from './text-output.js';

export interface StatementForm {
  readonly control: ControlList;
  /** Checks the control list. Nothing has moved yet if it throws. */
  take(head: unknown): void;
  beginOutput(items: readonly unknown[]): OutputTransfer;
  beginInput(): InputTransfer;
  /** Does a whole WRITE with no control list on a unit that is writing, if there is a short way. Returns its bytes, or 0. */
  writeAtOnce(items: readonly unknown[]): number;
  /** After `take`, does a whole advancing READ if there is a short way; else nothing. The targets are unchecked. */
  readAtOnce(targets: readonly unknown[]): unknown[] | undefined;
}

export class FormattedForm implements StatementForm {
  readonly control = new ControlList();
  /** The connection's modes, which another OPEN may change. */
  modes: Modes;
  /** Whether an OPEN has given DELIM. */
  hasDelim: boolean;
  statementModes: Modes;
  readonly encoding: Encoding;
  readonly hints: LineHints;
  private program: Program | undefined = undefined;
  private readonly output: TextOutput;
  private readonly formattedInput: FormattedInput;
  private readonly listInput: ListInput;
  private lastInput: InputTransfer | undefined = undefined;

  constructor(
    private readonly connection: Connection,
    readonly framing: TextFraming,
  ) {
    const { modes, encoding } = connection.specifiers;
    this.modes = this.statementModes = modes;
    this.hasDelim = connection.specifiers.hasDelim;
    this.encoding = encoding;
    this.hints = new LineHints(framing);
    framing.reader.skipsByteOrderMark = encoding !== 'latin1';
    this.output = new TextOutput(framing.writer, encoding, connection.access === 'direct');
    this.formattedInput = new FormattedInput(framing.reader, encoding, this.hints);
    this.listInput = new ListInput(framing.reader, encoding, this.hints);
  }

  /** SIZE= of the READ in hand, or of the last one. Only a READ with a format has it (12.6.2.16). */
  get size(): number | undefined {
    return this.lastInput === this.formattedInput ? this.formattedInput.size : undefined;
  }

  take(head: unknown): void {
    const { control } = this;
    control.takeFormatted(head);
    this.statementModes = control.modes ? withSpecifiers(this.modes, control.modes) : this.modes;
    if (!isProgramOf(this.program, control.fmt))
      this.program = control.fmt === '*' ? undefined : encodedProgram(programOf(control.fmt), this.encoding);
    if (!this.program && this.connection.access === 'direct')
      throw conflict("'*' is not for a direct-access unit; give a format");
  }

  writeAtOnce(): number {
    return 0;
  }

  readAtOnce(targets: readonly unknown[]): unknown[] | undefined {
    const results = this.program && this.formattedInput.readAtOnce(this.program, this.statementModes, targets, 1);
    if (results) this.lastInput = this.formattedInput;
    return results;
  }

  beginOutput(): OutputTransfer {
    return this.output.begin(this.program, this.statementModes, this.control.advances);
  }

  beginInput(): InputTransfer {
    const { program, statementModes, listInput, formattedInput } = this;
    const { inRecord } = this.framing.reader;
    if (program) formattedInput.begin(program, statementModes, this.control.advances);
    else listInput.begin(statementModes, inRecord && this.lastInput === listInput);
    this.lastInput = program ? formattedInput : listInput;
    return this.lastInput;
  }
}

export class UnformattedForm implements StatementForm {
  readonly control = new ControlList();
  private readonly output: UnformattedOutput;
  private readonly input: UnformattedInput;
  /** A pipe's leading marker cannot be patched, so the record is measured first. */
  private readonly measures: boolean;
  private readonly littleEndian: boolean;

  constructor(connection: Connection, framing: Framing<BinaryReader, BinaryWriter>) {
    this.output = new UnformattedOutput(framing.writer, connection.specifiers.dialect === 'intel' ? -1 : 1);
    this.input = new UnformattedInput(framing.reader);
    this.measures = connection.hasMarkers && !connection.file.seekable;
    this.littleEndian = connection.layout.littleEndian;
  }

  take(head: unknown): void {
    this.control.takeUnformatted(head);
  }

  writeAtOnce(items: readonly unknown[]): number {
    return this.output.writeRecord(items, this.littleEndian);
  }

  readAtOnce(targets: readonly unknown[]): unknown[] | undefined {
    this.beginInput();
    return this.input.readAtOnce(targets, this.control.first);
  }

  beginOutput(items: readonly unknown[]): OutputTransfer {
    const { control, output } = this;
    // What is wrong with a statement must be found before a large item of it reaches the file.
    const length =
      this.measures || hasLargeItem(items, control.first) ? lengthOfItems(items, control.first) : undefined;
    output.begin(control.littleEndian ?? this.littleEndian, length, control.advances);
    return output;
  }

  beginInput(): InputTransfer {
    this.input.begin(this.control.littleEndian ?? this.littleEndian);
    return this.input;
  }
}
