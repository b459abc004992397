// With no declarations, `p(2) = 4, 5` may give two elements of an array, or a row: the components of one structure.
import { isLogical, isUndelimitedString } from '../syntax/constants.js';
import { designatorText, type Part } from '../syntax/designator.js';
import { type Assignment, countOf } from '../syntax/grammar.js';
import { Form, type Token } from '../syntax/scanner.js';

/** Whether an array's elements are rows, by `namesOf` it. An edit may take the evidence away, so these outlast it. */
export type Verdicts = ReadonlyMap<string, boolean>;

/** The same for every element of a variable. */
export function namesOf(parts: readonly Part[]): string {
  return parts.map(({ name }) => name.toLowerCase()).join('%');
}

export function isOneElement(parts: readonly Part[]): boolean {
  const { subscripts, substring } = parts[parts.length - 1];
  return !!subscripts && !substring && parts.every((part) => !part.subscripts?.some((one) => typeof one === 'object'));
}

export function mixesTypes(values: readonly Token[]): boolean {
  // Among strings with no quotes, F is one more.
  const hasWords = values.some(isUndelimitedString);
  const typeOf = (token: Token): string => {
    if (token.form === Form.Complex) return 'complex';
    if (isLogical(token)) return hasWords && !token.text.includes('.') ? 'character' : 'logical';
    return token.form === Form.String || isUndelimitedString(token) ? 'character' : 'number';
  };
  return new Set(values.filter(({ form }) => form !== Form.Null).map(typeOf)).size > 1;
}

/** Spare commas at the end do not count. */
function lengthOf({ values }: Assignment): number {
  const last = values.findLastIndex(({ start, end }) => end > start);
  return values.reduce((length, { repeat }, i) => (i <= last ? length + repeat : length), 0);
}

/** Whether one run of values goes on over the start of another. */
function overlap(runs: readonly Assignment[]): boolean {
  const spans = runs.map((run) => {
    const { parts } = run;
    const [first, ...others] = parts[parts.length - 1].subscripts as number[];
    return { column: `${designatorText(parts.slice(0, -1)).toLowerCase()} ${others}`, first, length: lengthOf(run) };
  });
  const previous = new Map<string, { first: number; length: number }>();
  for (const span of spans.sort((a, b) => a.first - b.first || a.length - b.length)) {
    const before = previous.get(span.column);
    if (before && before.first < span.first && span.first < before.first + before.length) return true;
    previous.set(span.column, span);
  }
  return false;
}

/** Whether all of an array's assignments show it to have rows. Undefined if none gives an element several values. */
export function showsRows(assignments: readonly Assignment[]): boolean | undefined {
  const lists = assignments.filter((one) => isOneElement(one.parts) && countOf(one) > 1);
  if (lists.length === 0) return undefined;
  const runs = lists.filter((one) => lengthOf(one) > 1);
  if (runs.some(({ values }) => mixesTypes(values))) return true;
  // After `q = 9*0`, runs that overlap are overrides.
  return assignments.every(({ parts }) => isOneElement(parts)) && overlap(runs);
}

const rowLists = new WeakSet<readonly unknown[]>();

/** A row of numbers looks like a matrix's column, so the lists that a document gives as rows are remembered. */
export function markedAsRow<List extends readonly unknown[]>(list: List): List {
  rowLists.add(list);
  return list;
}

export function isMarkedAsRow(list: readonly unknown[]): boolean {
  return rowLists.has(list);
}
