/** Edits from one word to the other, where swapping two neighbours is one. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const changed = swapped ? rows[i - 2][j - 2] + 1 : rows[i - 1][j - 1] + +(a[i - 1] !== b[j - 1]);
      row.push(Math.min(changed, rows[i - 1][j] + 1, row[j - 1] + 1));
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

const LONGEST_NAME = 63;
const MOST_LISTED = 8;

/** The end of a message about an unknown name: the nearest known one, or else the first few. */
export function suggestion(name: string, known: readonly { name: string }[]): string {
  if (known.length === 0) return '';
  const fold = (word: string): string => word.slice(0, LONGEST_NAME).toLowerCase();
  const distances = known.map((one) => distance(fold(name), fold(one.name)));
  const least = distances.reduce((a, b) => Math.min(a, b));
  if (least <= Math.ceil(fold(name).length / 2)) return `; did you mean '${known[distances.indexOf(least)].name}'?`;
  const listed = known.slice(0, MOST_LISTED).map((one) => one.name);
  return `; the names are ${listed.join(', ')}${known.length > MOST_LISTED ? ', ...' : ''}`;
}
