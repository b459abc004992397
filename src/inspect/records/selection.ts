/** Record numbers, from 1. */
export interface Selection {
  has(record: number): boolean;
  /** The highest that is named, and the highest that is wanted, which may be infinite. */
  readonly named: number;
  readonly last: number;
}

export function parseSelection(text: string): Selection {
  const ranges = text.split(',').map((part) => {
    const [, from, dash, to] = /^\s*(\d+)\s*(?:([-:])\s*(\d*))?\s*$/.exec(part) ?? [];
    const last = dash ? Number(to || Number.POSITIVE_INFINITY) : Number(from);
    if (Number(from) >= 1 && last >= Number(from)) return [Number(from), last];
    throw new Error('Records count from 1, and are chosen as in 3, 1-5,9 or 4- for the fourth on.');
  });
  return {
    has: (record) => ranges.some(([from, to]) => record >= from && record <= to),
    named: Math.max(...ranges.flat().filter(Number.isFinite)),
    last: Math.max(...ranges.flat()),
  };
}
