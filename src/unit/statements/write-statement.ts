import { type ErrorDetails, FortranIOError, located } from '../../errors/errors.js';
import { quietly } from '../../storage/os-error.js';
import { FormattedOutput } from '../../transfer/formatted/formatted-output.js';
import type { OutputTransfer } from '../../transfer/output-transfer.js';
import { writeItems, writeSteps } from '../../transfer/write-items.js';
import type { Connection } from '../connection.js';
import type { Position } from '../position.js';
import type { StatementForm } from './forms.js';
import type { LentArrays } from './lent-arrays.js';

/** WRITE (12.6.4). A statement that fails leaves nothing of itself in the file. */
export class WriteStatement {
  /** Bytes that finished statements have put in the file, with markers and line ends. */
  bytesWritten = 0;
  private startedAt = 0;
  private writtenBefore = 0;
  private readonly endsStream: boolean;

  constructor(
    private readonly connection: Connection,
    private readonly position: Position,
    private readonly form: StatementForm,
  ) {
    this.endsStream = connection.access === 'stream' && connection.form === 'formatted';
  }

  run(items: readonly unknown[]): void {
    const isUnderWay = this.position.file.writing && !this.connection.flushesEachStatement;
    const length = isUnderWay ? this.form.writeAtOnce(items) : 0;
    if (length > 0) this.bytesWritten += length;
    else this.runWith(items, writeItems);
  }

  /** The whole statement, with `transfer` to fill its records. */
  runWith(items: readonly unknown[], transfer: typeof writeItems): void {
    this.prepare(items);
    let out: OutputTransfer | undefined;
    try {
      out = this.form.beginOutput(items);
      transfer(out, items, this.form.control.first);
      this.finish(out);
      this.commit(out);
    } catch (error) {
      throw this.undo(error, out);
    }
  }

  /** Converts a slice while the one before is being written. */
  async runAsync(items: readonly unknown[], lent: LentArrays, onSlice?: (values: number) => void): Promise<void> {
    const { output } = this.position.file;
    let writing: Promise<void> | undefined;
    let out: OutputTransfer | undefined;
    output.defers = true;
    try {
      lent.check();
      this.prepare(items);
      try {
        out = this.form.beginOutput(items);
        for (const values of writeSteps(out, items, this.form.control.first)) {
          await writing;
          onSlice?.(values);
          lent.check();
          output.rotateIfLarge();
          writing = output.drainAsync();
        }
        await writing;
        this.finish(out);
        if (this.connection.flushesEachStatement) output.rotate(0);
        await output.drainAsync();
        this.commit(out);
      } catch (error) {
        await writing?.catch(() => undefined);
        throw this.undo(error, out);
      }
    } finally {
      output.defers = false;
    }
  }

  /** Like `run`, with a call after each slice of a large item. */
  runInSlices(items: readonly unknown[], lent: LentArrays, onSlice: (values: number) => void): void {
    this.runWith(items, (out, list, first) => {
      for (const values of writeSteps(out, list, first)) {
        onSlice(values);
        lent.check();
      }
    });
  }

  private prepare(items: readonly unknown[]): void {
    const { form, position } = this;
    if (this.connection.action === 'read')
      throw new FortranIOError('BAD_ACTION', "cannot write to a unit whose action is 'read'");
    form.take(items[0]);
    position.prepareWrite(form.control.rec, form.control.pos);
    position.framing.writer.save();
    this.startedAt = position.file.output.position;
    position.file.output.rollback?.begin(this.startedAt);
    this.writtenBefore = position.framing.counter.written;
  }

  private finish(out: OutputTransfer): void {
    const { position } = this;
    out.finish(this.form.control.advances);
    if (this.endsStream && position.framing.counter.written > this.writtenBefore) position.endStreamHere();
  }

  /** The last step that can fail, and then what a statement that failed must not change. */
  private commit(out: OutputTransfer): void {
    const { position } = this;
    const { output } = position.file;
    output.rollback?.end();
    if (this.connection.flushesEachStatement) output.flush();
    position.leftOpen = this.form.control.advances && out instanceof FormattedOutput && out.sawDollar;
    this.bytesWritten += output.position - this.startedAt;
  }

  private undo(error: unknown, out: OutputTransfer | undefined): unknown {
    const { counter, writer } = this.position.framing;
    const hasEnded = !writer.inRecord && counter.written > this.writtenBefore;
    const details: ErrorDetails = { ...out?.place(), record: counter.passed + (hasEnded ? 0 : 1) || undefined };
    quietly(() => this.position.undoWrite());
    return located(error, details);
  }
}
