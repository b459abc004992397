/** Below this, a kernel call costs more than it saves. */
export const LEAST_RUN = 16;

const LEAST_BATCH = 1 << 12;
const MOST_BATCH = 1 << 20;
const LONGEST_REST = 1 << 10;

/** Adapts to how far kernels get, so that data which keeps stopping them costs little more than the general path. */
export class KernelBackoff {
  /** Values to offer in the next call. */
  batch = LEAST_BATCH;
  private rest = 0;
  private lastRest = 0;

  isDue(remaining: number): boolean {
    if (this.rest === 0) return remaining >= LEAST_RUN;
    this.rest--;
    return false;
  }

  record(done: number): void {
    this.batch = Math.min(MOST_BATCH, Math.max(LEAST_BATCH, 4 * done));
    this.rest = this.lastRest = done < 4 ? Math.min(LONGEST_REST, 2 * this.lastRest + 1) : 0;
  }
}
