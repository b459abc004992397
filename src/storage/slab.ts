// Bytes that lie in a file in evenly spaced runs, and are counted as if they lay side by side.
import type { OpenFile } from './open-file.js';
import { readFully, readFullyAsync } from './source.js';

export interface Axis {
  readonly count: number;
  /** Bytes from one element of the axis to the next. */
  readonly step: number;
}

export interface Slab {
  readonly offset: number;
  /** Bytes in each run. */
  readonly run: number;
  /** How the runs repeat, the fastest first. */
  readonly axes: readonly Axis[];
}

/** A read that a generator leaves to its caller, who may block on it or not, and answers with the bytes that came. */
export interface Fetch {
  readonly bytes: Uint8Array;
  readonly offset: number;
}

export type Fetching<Result = void> = Generator<Fetch, Result, number>;

/** Runs closer than this share their pages, so one call for many costs less than one each. */
const NEAR = 1 << 12;
const WINDOW = 1 << 16;

/** The slab of `size`-byte elements along these axes, with its runs as long as they can be. */
export function slabOf(offset: number, size: number, given: readonly Axis[]): Slab {
  const axes = given.filter(({ count }) => count !== 1);
  let run = size;
  while (axes[0]?.step === run) run *= (axes.shift() as Axis).count;
  return { offset, run, axes };
}

export function lengthOf({ run, axes }: Slab): number {
  return axes.reduce((length, { count }) => length * count, run);
}

/** Where byte `index` of the slab lies. */
export function offsetIn({ offset, run, axes }: Slab, index: number): number {
  let at = offset + (index % run);
  let rest = Math.floor(index / run);
  for (const { count, step } of axes) {
    at += (rest % count) * step;
    rest = Math.floor(rest / count);
  }
  return at;
}

/** Just after the last byte; 0 if there is none. */
export function endOf(slab: Slab): number {
  const length = lengthOf(slab);
  return length === 0 ? 0 : offsetIn(slab, length - 1) + 1;
}

/** How many of `most` bytes from `index` on one call should take: the rest of a run, or several runs that are near. */
function reach({ run, axes: [axis] }: Slab, index: number, most: number): number {
  const near = axis !== undefined && axis.step <= NEAR;
  const runs = near ? Math.min(Math.floor(WINDOW / axis.step), axis.count - (Math.floor(index / run) % axis.count)) : 1;
  return Math.min(most, runs * run - (index % run));
}

/** Copies between `packed`, which is bytes from `index` on, and `window`, which is the same with their gaps. */
function exchange({ run, axes }: Slab, index: number, packed: Uint8Array, window: Uint8Array, packs: boolean): void {
  const gap = axes[0].step - run;
  for (let i = 0, at = 0, left = run - (index % run); i < packed.length; left = run, at += gap) {
    const end = Math.min(packed.length, i + left);
    if (packs) while (i < end) packed[i++] = window[at++];
    else while (i < end) window[at++] = packed[i++];
  }
}

let sharedWindow: Uint8Array | undefined;

/** Fills `target` with the slab's bytes from `from` on. Returns where the file ended, if that was too soon. */
export function* fetchSlab(slab: Slab, from: number, target: Uint8Array): Fetching<number | undefined> {
  let window: Uint8Array | undefined;
  for (let done = 0; done < target.length; ) {
    const index = from + done;
    const packed = target.subarray(done, done + reach(slab, index, target.length - done));
    const offset = offsetIn(slab, index);
    const span = offsetIn(slab, index + packed.length - 1) + 1 - offset;
    if (span > packed.length && (window?.length ?? 0) < span) window = new Uint8Array(span);
    const bytes = span > packed.length ? (window as Uint8Array).subarray(0, span) : packed;
    const count = yield { bytes, offset };
    if (count < span) return offset + count;
    if (bytes !== packed) exchange(slab, index, packed, bytes, true);
    done += packed.length;
  }
  return undefined;
}

/** Writes `source` as the slab's bytes from `from` on. What lies between the runs is kept. */
export function writeSlab(file: OpenFile, slab: Slab, from: number, source: Uint8Array): void {
  for (let done = 0; done < source.length; ) {
    const index = from + done;
    const length = reach(slab, index, source.length - done);
    const offset = offsetIn(slab, index);
    const span = offsetIn(slab, index + length - 1) + 1 - offset;
    if (span === length) file.write(source, done, length, offset);
    else {
      sharedWindow ??= new Uint8Array(WINDOW);
      const window = sharedWindow.subarray(0, span);
      window.fill(0, file.read(window, 0, span, offset));
      exchange(slab, index, source.subarray(done, done + length), window, false);
      file.write(window, 0, span, offset);
    }
    done += length;
  }
}

/** Does a generator's reads, blocking. */
export function fetchAll<Result>(file: OpenFile, fetching: Fetching<Result>): Result {
  let step = fetching.next();
  while (!step.done) step = fetching.next(readFully(file, step.value.bytes, step.value.offset));
  return step.value;
}

/** Does a generator's reads, and keeps the event loop free. */
export async function fetchAllAsync<Result>(file: OpenFile, fetching: Fetching<Result>): Promise<Result> {
  let step = fetching.next();
  while (!step.done) step = fetching.next(await readFullyAsync(file, step.value.bytes, step.value.offset));
  return step.value;
}
