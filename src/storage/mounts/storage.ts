/**
 * A place for files, to give to `mount`. Paths come relative to the prefix, joined with `/`, and never have `.` or `..`.
 * All methods block. Whatever they throw becomes the `cause` of a `FortranIOError`.
 */
export interface Storage {
  /** Undefined if there is no such file. */
  stat(path: string): { size: number } | undefined;
  /** With `create`, a missing file is made empty. An existing one is never emptied. */
  open(path: string, mode: { write: boolean; create: boolean }): StorageFile;
  remove(path: string): void;
  /** Replaces any file at `to` in one step, which is what makes `writeArray` whole or nothing. */
  rename(from: string, to: string): void;
}

/** An open file of a `Storage`. The arrays that it is given are only lent: it must keep none. */
export interface StorageFile {
  size(): number;
  /** Returns how many bytes came, which is 0 only at the end of the file. */
  read(target: Uint8Array, offset: number): number;
  /** Writes all of the bytes, or returns how many it took. A gap before `offset` then reads as zeros. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a method with no return statement must fit
  write(source: Uint8Array, offset: number): number | void;
  /** Cuts the file, or extends it with zeros. */
  truncate(size: number): void;
  /** Waits until what was written is safe. */
  sync?(): void;
  close?(): void;
}
