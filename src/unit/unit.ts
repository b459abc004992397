// Units (12.5): what OPEN connects, where in its file it stands, and what INQUIRE says of it.
// The data transfer statements are in statements/.
import { checkOptions, optionalChoice, wholeNumber } from '../errors/arguments.js';
import { FortranIOError, located } from '../errors/errors.js';
import type { BinaryReader } from '../records/binary-reader.js';
import type { BinaryWriter } from '../records/binary-writer.js';
import type { Framing } from '../records/framing.js';
import { isMarkerError } from '../records/marked/markers.js';
import { TextFraming } from '../records/text/text-framing.js';
import { settings } from '../settings/settings.js';
import { host } from '../storage/host.js';
import { MemoryFile } from '../storage/memory-file.js';
import { checkNotInStorage } from '../storage/mounts/adapter.js';
import { inTurn, quietly } from '../storage/os-error.js';
import { ArrayOf } from '../types/items.js';
import { UINT8 } from '../types/kinds.js';
import { character } from '../types/types.js';
import type { Connection } from './connection.js';
import { inquireUnit } from './inquiry.js';
import type { BaseUnit, UnitInquiry } from './interfaces.js';
import { conflict } from './options.js';
import { Position } from './position.js';
import { withControlCopied } from './statements/control-list.js';
import { FormattedForm, type StatementForm, UnformattedForm } from './statements/forms.js';
import { LentArrays } from './statements/lent-arrays.js';
import { readNamelist, writeNamelist } from './statements/namelist-statements.js';
import { ReadStatement } from './statements/read-statement.js';
import { WriteStatement } from './statements/write-statement.js';

const ALL_BYTES = new ArrayOf(UINT8, undefined);

/** Some browsers lack the symbol; compilers of `using` then look for this one. */
const DISPOSE = Symbol.dispose ?? Symbol.for('Symbol.dispose');

function dispose(this: ConnectedUnit): void {
  this.close();
}

/** A connected unit. It sees that statements run one at a time, and names the file in their errors. */
export class ConnectedUnit implements BaseUnit<string | Uint8Array> {
  readonly position: Position;
  readonly form: StatementForm;
  readonly writing: WriteStatement;
  readonly reading: ReadStatement;
  private closed = false;
  /** Asynchronous statements that have not settled, and the last of them. */
  private pending = 0;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    readonly connection: Connection,
    private readonly onClose?: () => void,
  ) {
    // Done as the module loads, this would keep bundlers from dropping the class.
    if (!Object.hasOwn(ConnectedUnit.prototype, DISPOSE))
      Object.defineProperty(ConnectedUnit.prototype, DISPOSE, { value: dispose });
    this.position = new Position(connection);
    const { framing } = this.position;
    this.form =
      framing instanceof TextFraming
        ? new FormattedForm(connection, framing)
        : new UnformattedForm(connection, framing as Framing<BinaryReader, BinaryWriter>);
    this.writing = new WriteStatement(connection, this.position, this.form);
    this.reading = new ReadStatement(connection, this.position, this.form);
  }

  get unit(): number {
    return this.connection.identity.unit;
  }

  write(...items: unknown[]): void {
    try {
      this.checkReady();
      this.writing.run(items);
    } catch (error) {
      throw this.named(error);
    }
  }

  read(...targets: unknown[]): unknown[] {
    try {
      this.checkReady();
      return this.reading.run(targets);
    } catch (error) {
      throw this.named(error);
    }
  }

  writeAsync(...items: unknown[]): Promise<void> {
    const list = withControlCopied(items);
    const lent = new LentArrays(list);
    return this.enqueue(() => this.writing.runAsync(list, lent));
  }

  readAsync(...targets: unknown[]): Promise<unknown[]> {
    const list = withControlCopied(targets);
    const lent = new LentArrays(list);
    return this.enqueue(() => this.reading.runAsync(list, lent));
  }

  readNamelist(group: string, declarations: unknown, options: object = {}): object {
    return this.execute(() => readNamelist(this, group, declarations, options));
  }

  writeNamelist(group: string, values: unknown, options: object = {}): void {
    this.execute(() => writeNamelist(this, group, values, options));
  }

  rewind(): void {
    this.execute(() => this.position.rewind());
  }

  backspace(): void {
    this.execute(() => this.position.backspace());
  }

  endfile(): void {
    this.execute(() => this.position.endfile());
  }

  seekRecord(record: number): void {
    this.execute(() => this.position.seekRecord(wholeNumber('the record', record, 1)));
  }

  *records(): Generator<string | Uint8Array, void, undefined> {
    const { position, connection } = this;
    const formatted = connection.form === 'formatted';
    while (this.execute(() => position.hasRecord())) {
      const isNew = connection.access === 'direct' && !position.framing.reader.inRecord;
      const rec = isNew ? position.framing.counter.passed + 1 : undefined;
      const [record] = formatted ? this.read({ fmt: '(A)', rec }, character()) : this.read({ rec }, ALL_BYTES);
      yield record as string | Uint8Array;
    }
  }

  countRecords(): number {
    return this.execute(() => this.position.countRecords());
  }

  flush(): void {
    this.execute(() => this.position.flush());
  }

  sync(): void {
    this.flush();
    this.execute(() => this.connection.file.sync());
  }

  inquire(): UnitInquiry {
    if (this.closed) return inquireUnit(this, false);
    return this.execute(() => inquireUnit(this, true));
  }

  contents(): Uint8Array {
    const { file } = this.connection;
    if (!(file instanceof MemoryFile)) throw new TypeError('contents() is for a unit opened on a Uint8Array');
    if (!this.closed) this.flush();
    return file.contents();
  }

  close(options: { status?: 'keep' | 'delete' } = {}): void {
    checkOptions('close', options, ['status']);
    const status = optionalChoice('status', options.status, ['keep', 'delete']);
    if (this.closed) return;
    this.execute(() => {
      const { specifiers, remove } = this.connection;
      if (status === 'keep' && specifiers.status === 'scratch') throw conflict('a scratch file cannot be kept');
      this.disconnect(status !== 'delete');
      if (status === 'delete') remove?.();
    });
  }

  /** Saves the unit's output as the process ends, and keeps it open if other exit handlers follow. */
  finishAtExit(isLast: boolean): void {
    const { connection, position } = this;
    const { file, specifiers } = connection;
    if (this.pending > 0) {
      if (position.file.writing && file.seekable) quietly(() => position.file.output.salvage());
      if (host.isPipeBroken() && !file.seekable) return;
      throw this.named(new FortranIOError('UNIT_BUSY', 'the process ended during an asynchronous statement'));
    }
    // The system closes its own files, but a storage has to be told.
    if (isLast || file.callsOut || specifiers.status === 'scratch') {
      this.close();
      return;
    }
    connection.flushesEachStatement = true;
    this.execute(() => this.writeRest());
    if (connection.action !== 'read' && (specifiers.shared || settings.syncOnClose)) this.sync();
  }

  declare [Symbol.dispose]: () => void;

  private disconnect(keeps: boolean): void {
    this.closed = true;
    this.onClose?.();
    inTurn(
      () => keeps && this.writeRest(),
      () => this.position.file.release(),
      () => this.connection.file.close(),
    );
  }

  private writeRest(): void {
    const { position, connection } = this;
    // gfortran leaves a prompt's line open on the standard streams.
    position.leftOpen ||=
      connection.identity.path === undefined && !connection.file.seekable && connection.form === 'formatted';
    try {
      position.endOpenRecord();
      position.file.flush();
    } catch (error) {
      quietly(() => position.dropTornRecord());
      throw error;
    }
  }

  private checkReady(): void {
    if (this.closed) throw new FortranIOError('UNIT_CLOSED', 'the unit is closed');
    if (this.pending > 0)
      throw new FortranIOError('UNIT_BUSY', 'an asynchronous statement is still running; await it first');
    checkNotInStorage();
  }

  get isBusy(): boolean {
    return this.pending > 0;
  }

  execute<T>(statement: () => T): T {
    try {
      this.checkReady();
      return statement();
    } catch (error) {
      throw this.named(error);
    }
  }

  private async enqueue<T>(statement: () => Promise<T>): Promise<T> {
    if (this.closed) this.execute(() => undefined);
    this.pending++;
    const result = this.queue.then(statement).finally(() => this.pending--);
    this.queue = result.then(
      () => undefined,
      () => undefined,
    );
    try {
      return await result;
    } catch (error) {
      throw this.named(error);
    }
  }

  /** Adds the file's name to an error, and what the whole file tells about its cause. */
  named(error: unknown): unknown {
    const { connection } = this;
    const { name, unit } = connection.identity;
    const details = { file: name, unit: unit >= 0 ? unit : undefined };
    if (!connection.hasMarkers || !isMarkerError(error) || this.closed) return located(error, details);
    return error.locate(details, connection.explainMarkers());
  }
}
