/** Bytes at offsets. Failures are `FortranIOError`s. */
export interface OpenFile {
  /** False for a pipe, terminal or device, which ignores offsets. */
  readonly seekable: boolean;
  size(): number;
  /** Returns how many bytes came, which is 0 only at the end of the file. */
  read(target: Uint8Array, start: number, length: number, offset: number): number;
  /** Writes all of the bytes. */
  write(source: Uint8Array, start: number, length: number, offset: number): void;
  readAsync(target: Uint8Array, start: number, length: number, offset: number): Promise<number>;
  writeAsync(source: Uint8Array, start: number, length: number, offset: number): Promise<void>;
  truncate(size: number): void;
  sync(): void;
  close(): void;
}
