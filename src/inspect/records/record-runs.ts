/** Consecutive records of one length. */
export interface RecordRun {
  /** The number and offset of the first. */
  readonly first: number;
  readonly offset: number;
  readonly bytes: number;
  count: number;
}

/** Runs that follow each other again and again, as the records of a time step do. */
export interface RunGroup {
  readonly runs: RecordRun[];
  repeats: number;
}

const LONGEST_PATTERN = 24;
/** Bounds the memory for a file whose lengths never repeat. */
const MOST_GROUPS = 20000;

function alike(a: readonly RecordRun[], b: readonly RecordRun[]): boolean {
  return a.length === b.length && a.every((run, i) => run.bytes === b[i].bytes && run.count === b[i].count);
}

/** Folds a file's record lengths into runs, and repeated runs into groups, as they come. */
export class RunFolder {
  readonly groups: RunGroup[] = [];
  /** Records beyond the last group, when there were too many groups to keep. */
  unlisted = 0;
  private open: RecordRun | undefined;

  add(first: number, offset: number, bytes: number): void {
    if (this.open?.bytes === bytes) this.open.count++;
    else {
      this.close();
      this.open = { first, offset, bytes, count: 1 };
    }
  }

  close(): void {
    if (!this.open) return;
    if (this.unlisted > 0 || this.groups.length === MOST_GROUPS) this.unlisted += this.open.count;
    else {
      this.groups.push({ runs: [this.open], repeats: 1 });
      this.fold();
    }
    this.open = undefined;
  }

  private fold(): void {
    const { groups } = this;
    let singles = 0;
    while (singles < Math.min(groups.length, 2 * LONGEST_PATTERN) && groups[groups.length - 1 - singles].repeats === 1)
      singles++;
    const tail = groups.slice(groups.length - singles).map(({ runs }) => runs[0]);
    const before = groups[groups.length - 1 - singles];
    if (before && alike(before.runs, tail)) {
      groups.length -= singles;
      before.repeats++;
      return;
    }
    for (let period = 2; 2 * period <= singles; period++) {
      if (tail[singles - 1].bytes !== tail[singles - 1 - period].bytes) continue;
      const pattern = tail.slice(-2 * period, -period);
      if (!alike(pattern, tail.slice(-period))) continue;
      groups.splice(-2 * period, 2 * period, { runs: pattern, repeats: 2 });
      return;
    }
  }
}
