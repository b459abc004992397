/** An empty cell. Both numbers are from 1. */
export interface Gap {
  readonly line: number;
  readonly cell: number;
}

/** Where a line's values stand, by cell (a width of 0) or on a screen with tab stops this far apart. */
class Places {
  /** Whether they have been the same on every line. */
  agree = true;
  private column = 0;
  private hash = 0;
  private previous: number | undefined = undefined;

  constructor(private readonly tabWidth: number) {}

  addCell(length: number, isEmpty: boolean): void {
    const { column, tabWidth } = this;
    if (!isEmpty) this.hash = (Math.imul(this.hash, 0x01000193) + column + 1) | 0;
    this.column = tabWidth === 0 ? column + 1 : ((column + length) | (tabWidth - 1)) + 1;
  }

  endLine(counts: boolean): void {
    if (counts) {
      this.agree &&= this.hash === (this.previous ?? this.hash);
      this.previous = this.hash;
    }
    this.column = this.hash = 0;
  }
}

/** Empty cells at one end of the lines. As many on every line are a margin, and no gap. */
class Margin {
  private width: number | undefined = undefined;
  private isEven = true;
  private first: Gap | undefined = undefined;

  add(width: number, line: number, firstCell: number): void {
    this.isEven &&= width === (this.width ?? width);
    this.width = width;
    if (width > 0) this.first ??= { line, cell: firstCell };
  }

  gap(): Gap | undefined {
    return this.isEven ? undefined : this.first;
  }
}

/** Tells cells whose value is missing from tabs that only line values up. */
export class EmptyCells {
  private readonly places = [new Places(0), new Places(4), new Places(8)];
  private readonly left = new Margin();
  private readonly right = new Margin();
  private inner: Gap | undefined = undefined;
  private lines = 0;
  private cellsPerLine = 0;
  private isGrid = true;

  // The line in hand, whose cells count from 1.
  private cells = 0;
  private firstFilled = 0;
  private lastFilled = 0;
  private firstInner = 0;

  addCell(length: number, isEmpty: boolean): void {
    for (const places of this.places) if (places.agree) places.addCell(length, isEmpty);
    this.cells++;
    if (isEmpty) return;
    if (this.firstFilled === 0) this.firstFilled = this.cells;
    else if (this.cells > this.lastFilled + 1) this.firstInner ||= this.lastFilled + 1;
    this.lastFilled = this.cells;
  }

  endLine(line: number): void {
    const { cells, firstFilled, lastFilled, firstInner } = this;
    for (const places of this.places) places.endLine(firstFilled > 0);
    if (firstFilled > 0) {
      this.lines++;
      this.cellsPerLine ||= cells;
      this.isGrid &&= cells === this.cellsPerLine;
      this.left.add(firstFilled - 1, line, 1);
      this.right.add(cells - lastFilled, line, lastFilled + 1);
      if (firstInner > 0) this.inner ??= { line, cell: firstInner };
    }
    this.cells = this.firstFilled = this.lastFilled = this.firstInner = 0;
  }

  /** An empty cell that would move later values to other columns. */
  gap(): Gap | undefined {
    // As many tabs on every line make a table, even if its values happen to line up on a screen.
    const places = this.isGrid ? this.places.slice(0, 1) : this.places;
    if (this.lines > 1 && places.some(({ agree }) => agree)) return undefined;
    return this.inner ?? this.left.gap() ?? this.right.gap();
  }
}
