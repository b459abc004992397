import type { Framing, WalkedFraming } from './framing.js';

const SPACING = 256;

/** Where every 256th record starts, so that a seek need not walk from the start of the file. */
export class RecordIndex {
  private readonly offsets = [0];

  /** Another `fileSize` shows that some other program has changed the file. */
  constructor(readonly fileSize: number) {}

  /** The nearest known place that has at most `count` records before it. */
  placeBefore(count: number): { offset: number; passed: number } {
    const entry = Math.min(Math.floor(count / SPACING), this.offsets.length - 1);
    return { offset: this.offsets[entry], passed: entry * SPACING };
  }

  /** Walks on until `count` records lie behind, or the file ends, and notes the places on the way. */
  walkTo(framing: Framing & WalkedFraming, count: number): void {
    const { counter, file } = framing;
    while (counter.passed < count) {
      const wanted = Math.min(count - counter.passed, SPACING - (counter.passed % SPACING));
      if (framing.skipRecords(wanted) < wanted) return;
      if (counter.passed === this.offsets.length * SPACING) this.offsets.push(file.position);
    }
  }
}
