import { kernels } from '../../kernels/backend.js';
import { MAX_WIDTH } from '../../kernels/field.js';
import { LEAST_FOR_THREADS, Stop } from '../../kernels/kernels.js';
import type { TextWriter } from '../../records/text/text-writer.js';
import type { Column } from '../../types/items.js';
import type { NumericArray } from '../../types/kinds.js';
import type { KernelBackoff } from './kernel-backoff.js';
import type { OutputPlan } from './plan-builder.js';

/** Text for each kernel call when threads share it: enough to pay for waking them, and still in the last cache. */
export const SHARED_CHUNK = 1 << 20;

/** Text values between progress reports and turns of the event loop. */
export const TEXT_SLICE = 1 << 17;

const stop = new Int32Array(Stop.Slots);

/** Writes up to `count` values through the kernel, a buffer at a time, and returns how many. */
export function formatInBulk(
  writer: TextWriter,
  plan: OutputPlan,
  firstPhase: number,
  columns: readonly Column[],
  from: number,
  count: number,
  backoff: KernelBackoff,
): number {
  const { buffer } = writer;
  const run = { columns: columns.map(({ values }) => values as NumericArray), from, count: 0 };
  const isShared = count >= LEAST_FOR_THREADS && kernels.overlaps;
  const canOverlap = isShared && !buffer.file.callsOut;
  const chunk = isShared || buffer.defers ? SHARED_CHUNK : buffer.capacity - 2 * MAX_WIDTH;
  const fits = Math.ceil((chunk * plan.period) / plan.bytesIn(0, plan.period));
  let total = 0;
  while (total < count) {
    const phase = (firstPhase + total) % plan.period;
    run.from = from + total;
    run.count = Math.min(count - total, backoff.batch, fits);
    const room = plan.bytesIn(phase, run.count) + MAX_WIDTH;
    const overlaps = canOverlap && !buffer.defers && room > buffer.capacity;
    if (overlaps) buffer.rotate(room);
    else buffer.reserve(room);
    const overlappedIo = overlaps ? () => buffer.drain() : undefined;
    const done = kernels.formatRun(plan, phase, run, buffer.bytes, buffer.length, stop, overlappedIo);
    writer.appended(stop[Stop.Index], plan.linesIn(phase, done));
    total += done;
    if (done < run.count || done === backoff.batch) backoff.record(done);
    if (done < run.count) break;
  }
  return total;
}
