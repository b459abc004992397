/** Bytes at offsets. Failures are `FortranIOError`s. */
export interface OpenFile {
  /** False for a pipe, terminal or device, which ignores offsets. */
  readonly seekable: boolean;
  /** Whether its methods run a user's code, which must not happen while the addon's threads hold memory. */
  readonly callsOut?: boolean;
  /** Whether it is the null device, which is empty whatever is written to it. */
  readonly keepsNothing?: boolean;
  size(): number;
  /** Returns how many bytes came. If it is `seekable`, that is less than `length` only at the end; else 0 is the end. */
  read(target: Uint8Array, start: number, length: number, offset: number): number;
  /** Writes all of the bytes. */
  write(source: Uint8Array, start: number, length: number, offset: number): void;
  readAsync(target: Uint8Array, start: number, length: number, offset: number): Promise<number>;
  writeAsync(source: Uint8Array, start: number, length: number, offset: number): Promise<void>;
  truncate(size: number): void;
  sync(): void;
  close(): void;
  /** For a file that was handed over part-way through: offsets now count from its real start. False if they did. */
  uncoverStart?(): boolean;
}

/** A file that passes everything on to another. Subclasses change a part. */
export class ForwardingFile implements OpenFile {
  readonly seekable: boolean;
  readonly callsOut: boolean | undefined;
  readonly keepsNothing: boolean | undefined;

  constructor(protected readonly file: OpenFile) {
    this.seekable = file.seekable;
    this.callsOut = file.callsOut;
    this.keepsNothing = file.keepsNothing;
  }

  size(): number {
    return this.file.size();
  }

  read(target: Uint8Array, start: number, length: number, offset: number): number {
    return this.file.read(target, start, length, offset);
  }

  write(source: Uint8Array, start: number, length: number, offset: number): void {
    this.file.write(source, start, length, offset);
  }

  readAsync(target: Uint8Array, start: number, length: number, offset: number): Promise<number> {
    return this.file.readAsync(target, start, length, offset);
  }

  writeAsync(source: Uint8Array, start: number, length: number, offset: number): Promise<void> {
    return this.file.writeAsync(source, start, length, offset);
  }

  truncate(size: number): void {
    this.file.truncate(size);
  }

  sync(): void {
    this.file.sync();
  }

  close(): void {
    this.file.close();
  }
}

/** A file whose transfers can only block. The asynchronous ones give the event loop a turn first. */
export abstract class BlockingFile {
  readonly seekable = true;

  abstract read(target: Uint8Array, start: number, length: number, offset: number): number;

  abstract write(source: Uint8Array, start: number, length: number, offset: number): void;

  async readAsync(target: Uint8Array, start: number, length: number, offset: number): Promise<number> {
    await nextTurn();
    return this.read(target, start, length, offset);
  }

  async writeAsync(source: Uint8Array, start: number, length: number, offset: number): Promise<void> {
    await nextTurn();
    this.write(source, start, length, offset);
  }
}

/** A settled promise alone would not let timers and I/O run. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => (globalThis.setImmediate ?? setTimeout)(resolve));
}
