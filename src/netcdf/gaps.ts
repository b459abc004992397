/** Stretches of a variable's bytes that have not been written yet. */
export class Gaps {
  /** The start and end of each, in order. */
  private readonly edges: number[] = [];

  get count(): number {
    return this.edges.length / 2;
  }

  /** Where the first starts; infinity if there is none. */
  get first(): number {
    return this.edges[0] ?? Number.POSITIVE_INFINITY;
  }

  /** Adds one beyond all the others. */
  add(start: number, end: number): void {
    if (this.edges.at(-1) === start) this.edges.pop();
    else this.edges.push(start);
    this.edges.push(end);
  }

  /** The parts of them from `start` up to `end`. */
  *within(start: number, end: number): Generator<[number, number]> {
    const { edges } = this;
    for (let i = this.edgesBelow(start + 1) & ~1; edges[i] < end; i += 2) {
      yield [Math.max(start, edges[i]), Math.min(end, edges[i + 1])];
    }
  }

  remove(start: number, end: number): void {
    const from = this.edgesBelow(start);
    const to = this.edgesBelow(end + 1);
    // After an odd number of edges, a place is inside a gap, which now ends or starts there.
    this.edges.splice(from, to - from, ...(from & 1 ? [start] : []), ...(to & 1 ? [end] : []));
  }

  private edgesBelow(limit: number): number {
    let low = 0;
    for (let high = this.edges.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.edges[middle] < limit) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
