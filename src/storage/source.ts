import { describe } from '../errors/arguments.js';
import { bytesOf, kindOfArray } from '../types/kinds.js';
import type { Action } from './file-system.js';
import { openFile } from './files.js';
import { pathOf } from './host.js';
import { MemoryFile } from './memory-file.js';
import type { OpenFile } from './open-file.js';
import { withoutPadding } from './padded-path.js';
import { untilFull, untilFullAsync } from './short-reads.js';

/** A path, or a file's bytes in memory. */
export type Source = string | Uint8Array;

/** The path by which a file is opened, and named in errors. */
export function fileNameOf(file: unknown): string {
  return withoutPadding(pathOf(file));
}

export function checkedSource(file: unknown): Source {
  if (kindOfArray(file)?.size === 1) return bytesOf(file as Uint8Array, 0, (file as Uint8Array).length);
  if (typeof file === 'string' || file instanceof URL) return fileNameOf(file);
  const isBuffer = /ArrayBuffer\]$/.test(Object.prototype.toString.call(file));
  const wrapped = ArrayBuffer.isView(file) ? 'x.buffer, x.byteOffset, x.byteLength' : isBuffer ? 'x' : undefined;
  const advice = wrapped ? `. For the bytes of x, give new Uint8Array(${wrapped})` : '';
  throw new TypeError(`expected a path, a file URL or a Uint8Array; got ${describe(file)}${advice}`);
}

/** What errors call it. */
export function nameOf(source: Source): string | undefined {
  return typeof source === 'string' ? source : undefined;
}

/** `signal` ends an asynchronous wait on a FIFO. */
export function openExisting(source: Source, action: Action, signal?: AbortSignal): OpenFile {
  if (typeof source !== 'string') return new MemoryFile(source);
  return openFile(source, { status: 'old', action, signal }).file;
}

/** Reads until `target` is full or the file ends, even if it is a pipe. Returns how many bytes came. */
export function readFully(file: OpenFile, target: Uint8Array, offset: number): number {
  return untilFull(target.length, (done) => file.read(target, done, target.length - done, offset + done));
}

export function readFullyAsync(file: OpenFile, target: Uint8Array, offset: number): Promise<number> {
  return untilFullAsync(target.length, (done) => file.readAsync(target, done, target.length - done, offset + done));
}
