import type { Modes } from '../../edit/modes.js';
import type { Program } from '../../format/program.js';
import type { TextWriter } from '../../records/text/text-writer.js';
import type { Encoding } from '../../text/encoding.js';
import { FormattedOutput } from '../../transfer/formatted/formatted-output.js';
import { ListOutput } from '../../transfer/list/list-output.js';
import type { OutputTransfer } from '../../transfer/output-transfer.js';

/** The two transfers that write one file's text. */
export class TextOutput {
  private readonly formatted: FormattedOutput;
  private readonly list: ListOutput;

  constructor(writer: TextWriter, encoding: Encoding, isDirect: boolean) {
    this.formatted = new FormattedOutput(writer, encoding, isDirect);
    this.list = new ListOutput(writer, encoding);
  }

  /** With no `program`, the statement is list-directed. */
  begin(program: Program | undefined, modes: Modes, advances: boolean): OutputTransfer {
    if (!program) {
      this.list.begin(modes);
      return this.list;
    }
    this.list.interrupt();
    this.formatted.begin(program, modes, advances);
    return this.formatted;
  }
}
