// The bulk operations on numbers and bytes, behind one interface with two implementations: the addon, and ts/.
// A kernel does ordinary values only, and leaves the rest to the general path.
import type { NumericArray } from '../types/kinds.js';
import type { Plan } from './plan.js';

/** Values `from` up to `from + count` of some columns, taken a row at a time. */
export interface Run {
  readonly columns: readonly NumericArray[];
  from: number;
  count: number;
}

/** Where a kernel stopped. It writes these slots of the Int32Array that the caller passes. */
export const enum Stop {
  /** The index just after the last value or record that was done. */
  Index,
  /** Line ends passed. */
  Lines,
  /** The index after the last of those line ends. */
  LineStart,
  Slots,
}

export const enum ListOption {
  DecimalComma = 1,
  /** Each row starts on a new line. */
  RowPerLine = 2,
}

/** A shorter run is never shared among threads. */
export const LEAST_FOR_THREADS = 1 << 14;

/** I/O for the caller's thread to do, exactly once, while other threads convert. It must not touch the run. */
export type OverlappedIo = (() => void) | undefined;

/**
 * The bulk operations. Each returns how many values or records it did. One that meets anything out of the ordinary
 * stops short, and leaves that case and its error message to the general path.
 */
export interface Kernels {
  /** Whether `overlappedIo` runs alongside the conversion, and not just before it. */
  readonly overlaps: boolean;

  /** Writes a run from `start` on, beginning at cell `phase` of the plan. */
  formatRun(
    plan: Plan,
    phase: number,
    run: Run,
    bytes: Uint8Array,
    start: number,
    stop: Int32Array,
    overlappedIo: OverlappedIo,
  ): number;

  /** Reads fixed-width fields. `start` is just after the field before cell `phase`. */
  parseRun(
    plan: Plan,
    phase: number,
    run: Run,
    bytes: Uint8Array,
    start: number,
    end: number,
    stop: Int32Array,
    overlappedIo: OverlappedIo,
  ): number;

  /** Reads list-directed numbers. `start` is just after a value. */
  parseList(
    options: number,
    run: Run,
    bytes: Uint8Array,
    start: number,
    end: number,
    stop: Int32Array,
    overlappedIo: OverlappedIo,
  ): number;

  /** Copies `source` to `target` from `start` on, reversing each `width` bytes. They may be the same memory. */
  swapBytes(source: Uint8Array, target: Uint8Array, start: number, width: number): void;

  /** Passes up to `limit` whole records whose markers agree. Subrecords stop it. */
  scanMarkers(
    bytes: Uint8Array,
    start: number,
    end: number,
    markerSize: number,
    littleEndian: boolean,
    limit: number,
    stop: Int32Array,
  ): number;

  /** Tells the system that a new array is about to be filled from end to end. */
  expectFill(array: NumericArray): void;

  /** Maps the first `size` bytes of an open file; undefined where that cannot be done. */
  map(descriptor: number, size: number): Mapping | undefined;
}

export interface Mapping {
  /** False if the range is not safely within the file, which may have been cut short. */
  copy(target: Uint8Array, start: number, length: number, offset: number): boolean;
  release(): void;
}
