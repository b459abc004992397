// Each chart takes its values a piece at a time, and keeps only what its pixels need.

import { brief, Range } from '../arrays/range.js';
import { Canvas, type Color, type Image, INK, TEXT_HEIGHT, textWidth } from './canvas.js';

const SIDE = 720;
const LINE_HEIGHT = 400;
const MARGIN = 20;
const LABEL_ROOM = textWidth('-1.23456e+100') + MARGIN;
const LINE: Color = [33, 102, 172];
const NOT_FINITE: Color = [220, 40, 40];
/** Points on viridis, which rises evenly in lightness. */
const RAMP: Color[] = [
  [68, 1, 84],
  [59, 82, 139],
  [33, 145, 140],
  [94, 201, 98],
  [253, 231, 37],
];

export interface Chart {
  readonly range: Range;
  add(values: Float64Array): void;
  draw(): Image;
}

/** From 0 to 1. Halving first keeps the widest range from overflowing. */
function placeIn({ least, most }: Range, value: number): number {
  return most > least ? Math.min(1, Math.max(0, (value / 2 - least / 2) / (most / 2 - least / 2) || 0)) : 0.5;
}

function colorAt(place: number): Color {
  const stop = Math.min(Math.floor(place * (RAMP.length - 1)), RAMP.length - 2);
  const share = place * (RAMP.length - 1) - stop;
  return RAMP[stop].map((level, i) => Math.round(level + share * (RAMP[stop + 1][i] - level))) as unknown as Color;
}

/** A canvas with the plot's area at MARGIN, the range to its right, and the first index's span below. */
function framed(width: number, height: number, range: Range, count: number, gap: number): Canvas {
  const canvas = new Canvas(width + gap + LABEL_ROOM + MARGIN, height + 2 * MARGIN + TEXT_HEIGHT + 8);
  if (!range.isEmpty) {
    canvas.write(brief(range.most), MARGIN + width + gap, MARGIN);
    canvas.write(brief(range.least), MARGIN + width + gap, MARGIN + height - TEXT_HEIGHT);
  }
  canvas.write('1', MARGIN, MARGIN + height + 8);
  canvas.write(String(count), MARGIN + width - textWidth(String(count)), MARGIN + height + 8);
  return canvas;
}

/** The first index runs right and the second up. A pixel that covers several values shows their mean, or red if one is not finite. */
export class HeatMap implements Chart {
  readonly range = new Range();
  private readonly width: number;
  private readonly height: number;
  private readonly columns: number;
  private readonly rows: number;
  private readonly sums: Float64Array;
  private readonly counts: Float64Array;
  private x = 0;
  private y = 0;

  constructor(
    private readonly nx: number,
    private readonly ny: number,
  ) {
    // To scale, unless that would leave a sliver.
    [this.width, this.height] = [nx, ny].map((extent) =>
      Math.max(SIDE / 4, Math.round((SIDE * extent) / Math.max(nx, ny))),
    );
    this.columns = Math.min(nx, this.width);
    this.rows = Math.min(ny, this.height);
    this.sums = new Float64Array(this.columns * this.rows);
    this.counts = new Float64Array(this.sums.length);
  }

  add(values: Float64Array): void {
    const { nx, ny, columns, rows } = this;
    this.range.add(values);
    for (const value of values) {
      const cell = Math.floor((this.y * rows) / ny) * columns + Math.floor((this.x * columns) / nx);
      if (Number.isFinite(value)) {
        const count = ++this.counts[cell];
        // Dividing first keeps huge values of both signs from overflowing.
        this.sums[cell] += value / count - this.sums[cell] / count;
      } else this.sums[cell] = Number.NaN;
      if (++this.x < nx) continue;
      this.x = 0;
      this.y++;
    }
  }

  draw(): Image {
    const { nx, width, height, columns, rows, range } = this;
    const canvas = framed(width, height, range, nx, 44);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const cell = Math.floor((y * rows) / height) * columns + Math.floor((x * columns) / width);
        canvas.fill(
          MARGIN + x,
          MARGIN + height - 1 - y,
          1,
          1,
          Number.isNaN(this.sums[cell]) ? NOT_FINITE : colorAt(placeIn(range, this.sums[cell])),
        );
      }
      canvas.fill(MARGIN + width + 14, MARGIN + height - 1 - y, 20, 1, colorAt(y / (height - 1)));
    }
    return canvas.image;
  }
}

/** A pixel column that covers several values spans their least and greatest, so that no spike is lost. */
export class LineChart implements Chart {
  readonly range = new Range();
  private readonly bins: Range[];
  private done = 0;

  constructor(private readonly count: number) {
    this.bins = Array.from({ length: Math.min(count, SIDE) }, () => new Range());
  }

  add(values: Float64Array): void {
    const { bins, count } = this;
    this.range.add(values);
    for (let at = 0; at < values.length && this.done < count; ) {
      const bin = Math.floor((this.done * bins.length) / count);
      const piece = values.subarray(at, at + Math.max(1, Math.ceil(((bin + 1) * count) / bins.length) - this.done));
      bins[bin].add(piece);
      at += piece.length;
      this.done += piece.length;
    }
  }

  draw(): Image {
    const { bins, range } = this;
    const canvas = framed(SIDE, LINE_HEIGHT, range, this.count, 12);
    const yOf = (value: number): number => MARGIN + Math.round((1 - placeIn(range, value)) * (LINE_HEIGHT - 2));
    const xOf = (bin: number): number => MARGIN + Math.round((bin * (SIDE - 2)) / Math.max(1, bins.length - 1));
    canvas.fill(MARGIN, MARGIN + LINE_HEIGHT, SIDE, 1, INK);
    canvas.fill(MARGIN + SIDE, MARGIN, 1, LINE_HEIGHT + 1, INK);
    for (const [i, bin] of bins.entries()) {
      if (bin.nonFinite > 0) canvas.fill(xOf(i), MARGIN + LINE_HEIGHT - 8, 2, 8, NOT_FINITE);
      if (bin.isEmpty) continue;
      canvas.fill(xOf(i), yOf(bin.most), 2, yOf(bin.least) - yOf(bin.most) + 2, LINE);
      if (i === 0 || bins[i - 1].isEmpty) continue;
      const [from, to] = [bins[i - 1], bin].map(({ least, most }) => yOf(least / 2 + most / 2));
      const steps = Math.max(xOf(i) - xOf(i - 1), Math.abs(to - from));
      for (let step = 0; step < steps; step++) {
        canvas.fill(
          Math.round(xOf(i - 1) + ((xOf(i) - xOf(i - 1)) * step) / steps),
          Math.round(from + ((to - from) * step) / steps),
          2,
          2,
          LINE,
        );
      }
    }
    return canvas.image;
  }
}
