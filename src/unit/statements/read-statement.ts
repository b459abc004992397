import { type ErrorCode, type ErrorDetails, FortranIOError } from '../../errors/errors.js';
import { BinaryReader } from '../../records/binary-reader.js';
import { resuming } from '../../storage/buffers/read-buffer.js';
import { FormattedInput } from '../../transfer/formatted/formatted-input.js';
import type { InputTransfer } from '../../transfer/input-transfer.js';
import { checkTargets, TargetReader } from '../../transfer/target-reader.js';
import type { Connection } from '../connection.js';
import type { Position } from '../position.js';
import type { StatementForm } from './forms.js';
import type { LentArrays } from './lent-arrays.js';

const CREATED =
  "; no such file existed, so opening it made an empty one. Check the path, or open it with status: 'old'";

function hasCode(error: unknown, code: ErrorCode): boolean {
  return error instanceof FortranIOError && error.code === code;
}

/** Bad markers explain a record that seemed too short. */
function causeOf(error: unknown, damage: unknown): unknown {
  return hasCode(error, 'SHORT_RECORD') ? damage : error;
}

/** READ (12.6.4). A statement that fails leaves the unit after its record, or before one that is damaged. */
export class ReadStatement {
  private readonly targets = new TargetReader();
  private infers = false;

  constructor(
    private readonly connection: Connection,
    private readonly position: Position,
    private readonly form: StatementForm,
  ) {}

  run(targets: readonly unknown[]): unknown[] {
    this.prepare(targets);
    const { first, advances } = this.form.control;
    const results = advances && targets.length > first ? this.form.readAtOnce(targets) : undefined;
    if (results) return results;
    const input = this.start(targets);
    try {
      return this.proceed(input);
    } catch (error) {
      throw this.recover(this.withResults(error, input), input);
    }
  }

  async runAsync(targets: readonly unknown[], lent: LentArrays): Promise<unknown[]> {
    if (this.position.file.writing) await this.position.file.flushAsync();
    lent.check();
    this.prepare(targets);
    const input = this.start(targets);
    // The system must not be left filling memory that the caller can free.
    input.buffer.bypasses = lent.isEmpty;
    try {
      return await resuming(input.buffer, () => {
        lent.check();
        return this.proceed(input);
      });
    } catch (error) {
      throw await this.recoverAsync(this.withResults(error, input), input);
    } finally {
      input.buffer.bypasses = true;
    }
  }

  /** A statement that takes its records itself, through `transfer`. */
  runWith<T>(control: object, transfer: () => T): T {
    this.prepare([control]);
    const input = this.start([control]);
    try {
      return transfer();
    } catch (error) {
      throw this.recover(error, input);
    } finally {
      this.targets.end();
    }
  }

  private prepare(targets: readonly unknown[]): void {
    const { form } = this;
    if (this.connection.action === 'write')
      throw new FortranIOError('BAD_ACTION', "cannot read from a unit whose action is 'write'");
    form.take(targets[0]);
    this.position.prepareRead(form.control.rec, form.control.pos);
  }

  private start(targets: readonly unknown[]): InputTransfer {
    const { first } = this.form.control;
    checkTargets(targets, first);
    const input = this.form.beginInput();
    input.startItem(0);
    this.infers = targets.length === first;
    this.targets.start(input, targets, first);
    return input;
  }

  private proceed(input: InputTransfer): unknown[] {
    input.enter();
    const results = this.infers && input instanceof FormattedInput ? input.inferValues() : this.targets.proceed();
    input.finish(this.form.control.advances);
    this.targets.end();
    return results;
  }

  /** An end of file or of record is no fault in what came before it. */
  private withResults(error: unknown, input: InputTransfer): unknown {
    if (!(error instanceof FortranIOError) || (error.code !== 'END_OF_FILE' && error.code !== 'END_OF_RECORD'))
      return error;
    if (!(input instanceof FormattedInput)) return error.locate({ values: this.targets.soFar() });
    return error.locate({ values: this.infers ? input.inferredSoFar() : this.targets.soFar(), size: input.size });
  }

  private recover(error: unknown, input: InputTransfer): unknown {
    const details = this.stop(input);
    try {
      this.skipRest(error);
    } catch (damage) {
      return this.leaveRecord(causeOf(error, damage), details);
    }
    return this.leaveRecord(error, details);
  }

  /** The rest of the record may be yet to come down a pipe. */
  private async recoverAsync(error: unknown, input: InputTransfer): Promise<unknown> {
    const details = this.stop(input);
    const failure = await resuming(input.buffer, () => this.skipRest(error)).then(
      () => error,
      (damage) => causeOf(error, damage),
    );
    return this.leaveRecord(failure, details);
  }

  /** Ends the transfer, and returns where it had got to. */
  private stop(input: InputTransfer): ErrorDetails {
    const { connection, position } = this;
    const streams = connection.access === 'stream' && connection.form === 'unformatted';
    const details = {
      ...input.place(),
      record: position.framing.counter.passed + 1 || undefined,
      offset: streams ? position.file.position : undefined,
    };
    this.targets.end();
    input.reset();
    return details;
  }

  private skipRest(error: unknown): void {
    const { reader } = this.position.framing;
    // What has passed a limit in a pipe or a device is not waited for.
    const mayNeverEnd = hasCode(error, 'LIMIT_EXCEEDED') && !this.connection.file.seekable;
    if (reader.inRecord && !mayNeverEnd) reader.finish();
  }

  private leaveRecord(failure: unknown, details: ErrorDetails): unknown {
    const { connection, position } = this;
    const { reader } = position.framing;
    if (reader instanceof BinaryReader) reader.abandonDamaged();
    else reader.abandon();
    if (!(failure instanceof FortranIOError)) return failure;
    const atEnd = failure.code === 'END_OF_FILE';
    if (atEnd && connection.access === 'sequential') position.afterEndfile = true;
    const mistyped =
      (atEnd || failure.code === 'NO_SUCH_RECORD') && connection.created && connection.specifiers.status === 'unknown';
    return failure.locate(details, mistyped && position.file.size() === 0 ? CREATED : '');
  }
}
