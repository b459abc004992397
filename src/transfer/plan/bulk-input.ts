import { kernels } from '../../kernels/backend.js';
import { type OverlappedIo, type Run, Stop } from '../../kernels/kernels.js';
import type { TextReader } from '../../records/text/text-reader.js';
import type { NumericArray } from '../../types/kinds.js';
import type { Destination } from '../destination.js';
import { SHARED_CHUNK } from './bulk-output.js';
import type { KernelBackoff } from './kernel-backoff.js';

/** Values from which a run is worth larger reads, and threads. */
const LONG_RUN = 1 << 16;

const stop = new Int32Array(Stop.Slots);

type Parse = (
  run: Run,
  bytes: Uint8Array,
  start: number,
  end: number,
  stop: Int32Array,
  overlappedIo: OverlappedIo,
) => number;

/** Reads up to `count` values from what the buffer holds, through a kernel. Returns how many. */
export function parseInBulk(
  reader: TextReader,
  destination: Destination,
  count: number,
  backoff: KernelBackoff,
  parse: Parse,
): number {
  const { buffer } = reader;
  if (reader.recl !== undefined || reader.columnsBeyondEnd > 0) {
    backoff.record(0);
    return 0;
  }
  reader.release();
  const columns = destination.columns.map(({ values }) => values as NumericArray);
  const run = { columns, from: destination.index, count: Math.min(count, backoff.batch) };
  const isLong = run.count >= LONG_RUN;
  if (isLong && (kernels.overlaps || buffer.suspends)) buffer.expect(SHARED_CHUNK);
  const readsAhead = isLong && kernels.overlaps && buffer.end - buffer.index < 1.5 * SHARED_CHUNK;
  const overlappedIo = readsAhead ? buffer.prepareReadAhead(SHARED_CHUNK) : undefined;
  const done = parse(run, buffer.bytes, buffer.index, buffer.end, stop, overlappedIo);
  reader.jump(stop[Stop.Index], stop[Stop.Lines], stop[Stop.LineStart]);
  destination.index += done;
  // Stopping at the end of the buffer says nothing against the data.
  if (done === backoff.batch || (done < run.count && buffer.end - buffer.index > 256)) backoff.record(done);
  return done;
}
