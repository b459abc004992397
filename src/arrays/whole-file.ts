// What loading text and loading binary values share.
import { WholeFile } from '../types/items.js';
import type { Kind, NumericArray } from '../types/kinds.js';
import type { ConnectedUnit } from '../unit/unit.js';
import type { ReadArrayOptions } from './options.js';
import { type Steps, step } from './steps.js';

/** Has the unit report its progress, and heed the signal, before each read of the file. `size` is 0 for a pipe. */
export function followProgress(unit: ConnectedUnit, size: number, options: ReadArrayOptions<unknown>): void {
  const { file } = unit.position;
  file.input.beforeFetch = () => {
    options.signal?.throwIfAborted();
    const done = file.position;
    if (done > 0 && (done < size || !file.file.seekable)) options.onProgress?.({ done, total: size });
    options.signal?.throwIfAborted();
  };
}

/** The READ that takes all the rest of a text or stream file. */
export function* readRest(
  unit: ConnectedUnit,
  control: unknown[],
  kind: Kind,
  count: number | undefined,
  size: number,
): Steps<NumericArray> {
  const targets = [...control, new WholeFile(kind, count === undefined ? undefined : Math.min(count, size || count))];
  const [values] = yield* step(
    () => unit.read(...targets),
    () => unit.readAsync(...targets),
  );
  return values as NumericArray;
}

/** What a load gives. `bytesRead` is for the last report of progress. */
export interface Loaded {
  readonly data: NumericArray;
  readonly shape: readonly number[];
  readonly bytesRead: number;
}
