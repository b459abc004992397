import { kernels } from '../kernels/backend.js';
import { type Meanwhile, type Run, Stop } from '../kernels/kernels.js';
import type { TextReader } from '../records/text-reader.js';
import type { NumericArray } from '../types/kinds.js';
import { SHARED_CHUNK } from './bulk-output.js';
import type { Filling } from './filling.js';
import type { Pace } from './pace.js';

/** Values from which a run is worth larger reads, and threads. */
const LONG_RUN = 1 << 16;

const stop = new Int32Array(Stop.Slots);

type Parse = (
  run: Run,
  bytes: Uint8Array,
  start: number,
  end: number,
  stop: Int32Array,
  meanwhile: Meanwhile,
) => number;

/** Reads up to `count` values from what the buffer holds, through a kernel. Returns how many. */
export function parseInBulk(reader: TextReader, filling: Filling, count: number, pace: Pace, parse: Parse): number {
  const { buffer } = reader;
  if (reader.recl !== undefined || reader.columnsBeyondEnd > 0) {
    pace.record(0);
    return 0;
  }
  reader.release();
  const columns = filling.columns.map(({ values }) => values as NumericArray);
  const run = { columns, from: filling.index, count: Math.min(count, pace.batch) };
  const isLong = run.count >= LONG_RUN;
  if (isLong && (kernels.overlaps || buffer.suspends)) buffer.expect(SHARED_CHUNK);
  const readsAhead = isLong && kernels.overlaps && buffer.end - buffer.index < 1.5 * SHARED_CHUNK;
  const meanwhile = readsAhead ? buffer.prepareReadAhead(SHARED_CHUNK) : undefined;
  const done = parse(run, buffer.bytes, buffer.index, buffer.end, stop, meanwhile);
  reader.jump(stop[Stop.Index], stop[Stop.Lines], stop[Stop.LineStart]);
  filling.index += done;
  // Stopping at the end of the buffer says nothing against the data.
  if (done === pace.batch || (done < run.count && buffer.end - buffer.index > 256)) pace.record(done);
  return done;
}
