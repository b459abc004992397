import { bytesOf, kindOfArray } from '../types/kinds.js';
import type { Action } from './file-system.js';
import { openFile } from './files.js';
import { pathOf } from './host.js';
import { MemoryFile } from './memory-file.js';
import type { OpenFile } from './open-file.js';

/** A path, or a file's bytes in memory. */
export type Source = string | Uint8Array;

export function checkedSource(file: unknown): Source {
  return kindOfArray(file)?.size === 1 ? bytesOf(file as Uint8Array, 0, (file as Uint8Array).length) : pathOf(file);
}

/** What errors call it. */
export function nameOf(source: Source): string | undefined {
  return typeof source === 'string' ? source : undefined;
}

export function openExisting(source: Source, action: Action): OpenFile {
  if (typeof source !== 'string') return new MemoryFile(source);
  return openFile(source, { status: 'old', action }).file;
}

/** Reads until `target` is full or the file ends, and returns how many bytes came. */
export function readFully(file: OpenFile, target: Uint8Array, offset: number): number {
  let done = 0;
  for (let count = 1; count > 0 && done < target.length; done += count) {
    count = file.read(target, done, target.length - done, offset + done);
  }
  return done;
}

export async function readFullyAsync(file: OpenFile, target: Uint8Array, offset: number): Promise<number> {
  let done = 0;
  for (let count = 1; count > 0 && done < target.length; done += count) {
    count = await file.readAsync(target, done, target.length - done, offset + done);
  }
  return done;
}
