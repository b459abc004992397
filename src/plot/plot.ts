// Pictures of arrays, as bare pixels: a heat map for two extents or more, else a line.
// The values come a piece at a time, and the caller encodes or shows the image.
import type { Progress } from '../arrays/options.js';
import type { Range } from '../arrays/range.js';
import type { Kind, NumericArray } from '../types/kinds.js';
import { sizeOfShape } from '../types/shape.js';
import type { Image } from './canvas.js';
import { type Chart, HeatMap, LineChart } from './charts.js';

/** A complex value is shown by its modulus. */
function plotted(kind: Kind, piece: NumericArray): Float64Array {
  if (kind.parts === 2)
    return Float64Array.from({ length: piece.length / 2 }, (_, i) =>
      Math.hypot(Number(piece[2 * i]), Number(piece[2 * i + 1])),
    );
  return typeof piece[0] === 'bigint'
    ? Float64Array.from(piece as BigInt64Array, Number)
    : new Float64Array(piece as Float64Array);
}

/** `pieces` gives the values in Fortran order, each piece with how much of the work is done, from 0 to 1. */
export function plotArray(
  kind: Kind,
  shape: readonly number[],
  pieces: Iterable<[NumericArray, number]>,
  onProgress: (progress: Progress) => void,
): { image: Image; range: Range } {
  const count = sizeOfShape(shape);
  if (count === 0) throw new Error('there are no values to plot');
  const nx = shape.find((extent) => extent > 1) ?? 1;
  const chart: Chart = nx < count ? new HeatMap(nx, count / nx) : new LineChart(count);
  onProgress({ done: 0, total: 1 });
  for (const [piece, done] of pieces) {
    chart.add(plotted(kind, piece));
    onProgress({ done, total: 1 });
  }
  return { image: chart.draw(), range: chart.range };
}
