import type { NumericArray } from '../types/kinds.js';
import { type Kernels, LEAST_FOR_THREADS, type OverlappedIo, type Run } from './kernels.js';

/** What native/binding.cc exports, and the number of cores. It checks its own arguments. */
export interface Addon {
  /** The instruction sets that this processor runs, best last. */
  readonly instructionSets: readonly string[];
  readonly cores: number;
  formatRun(...parameters: unknown[]): number;
  parseRun(...parameters: unknown[]): number;
  parseList(...parameters: unknown[]): number;
  swapBytes(instructionSet: number, source: Uint8Array, target: Uint8Array, start: number, width: number): void;
  scanMarkers: Kernels['scanMarkers'];
  expectFill(array: NumericArray): void;
  map(descriptor: number, size: number): object | undefined;
  copyMapped(mapping: object, target: Uint8Array, start: number, length: number, offset: number): boolean;
  unmap(mapping: object): void;
}

/** Beyond this many, threads only wait for the one that does the I/O. */
const MOST_AUTOMATIC_THREADS = 4;

/** `set` is an index into the addon's instruction sets. */
export function nativeKernels(addon: Addon, set: number, wantedThreads: number): Kernels {
  let known = wantedThreads;
  // Counting cores reads the system's files, which only a program with long runs should pay for.
  const threads = (): number => (known ||= Math.min(addon.cores, MOST_AUTOMATIC_THREADS));
  const common = (run: Run, stop: Int32Array, overlappedIo: OverlappedIo) =>
    [
      set,
      run.count < LEAST_FOR_THREADS ? known || 1 : threads(),
      overlappedIo,
      stop,
      run.columns,
      run.from,
      run.count,
    ] as const;
  return {
    get overlaps() {
      return threads() > 1;
    },
    formatRun(plan, phase, run, bytes, start, stop, overlappedIo) {
      const { packedFields, cells, text } = plan;
      return addon.formatRun(...common(run, stop, overlappedIo), bytes, start, packedFields, cells, phase, text);
    },
    parseRun: (plan, phase, run, bytes, start, end, stop, overlappedIo) =>
      addon.parseRun(...common(run, stop, overlappedIo), bytes, start, end, plan.packedFields, plan.cells, phase),
    parseList: (options, run, bytes, start, end, stop, overlappedIo) =>
      addon.parseList(...common(run, stop, overlappedIo), bytes, start, end, options),
    swapBytes: (source, target, start, width) => addon.swapBytes(set, source, target, start, width),
    scanMarkers: addon.scanMarkers,
    expectFill: addon.expectFill,
    map(descriptor, size) {
      const handle = addon.map(descriptor, size);
      if (!handle) return undefined;
      return {
        copy: (target, start, length, offset) => addon.copyMapped(handle, target, start, length, offset),
        release: () => addon.unmap(handle),
      };
    },
  };
}
