// The input list: from the targets that a caller passes to their results.

import { describe } from '../types/arguments.js';
import { attached, checkColumnsAttached } from '../types/attached.js';
import { FortranIOError } from '../types/errors.js';
import { ArrayOf, type Column, Rows, Tagged, WholeFile } from '../types/items.js';
import { type Kind, kindOfArray, type NumericArray, type Values } from '../types/kinds.js';
import { checkListLength, LONGEST_LIST } from '../types/limits.js';
import { sliceOf } from '../types/strided.js';
import { kindOfType } from '../types/types.js';
import { allocate, Filling } from './filling.js';
import type { InputTransfer } from './input-transfer.js';

const NOTHING: unknown[] = [];
/** Rows to make room for, whatever is expected, before the data has shown that it holds any. */
export const UNPROVEN_ROWS = 1 << 22;

/** Run before anything is read, so that a wrong argument consumes no record. */
export function checkTargets(targets: readonly unknown[], first: number): void {
  for (let i = first; i < targets.length; i++) {
    const target = targets[i];
    if (target instanceof Rows) checkColumnsAttached(target);
    if (kindOfType(target) || target instanceof ArrayOf || target instanceof Rows) continue;
    if (kindOfArray(target) && attached(target as NumericArray)) continue;
    const what = target instanceof Tagged ? `a ${target.kind.name} value` : describe(target);
    const expected =
      'a type such as int32 or character(8), an array such as real64.array(3), rows(...), or a typed array';
    throw new TypeError(`target ${i - first + 1} is ${what}; expected ${expected}`);
  }
}

function columnOf(column: Column | Kind, rows: number): Column {
  return 'values' in column ? column : { kind: column, values: allocate(column, rows) };
}

function tableOf({ names }: Rows<unknown>, columns: readonly Values[]): object {
  return Object.fromEntries(names.map((name, i) => [name, columns[i]]));
}

/** Reads a statement's targets in turn. After a suspension, `proceed` goes on from where it was. */
export class TargetReader {
  private input!: InputTransfer;
  private targets: readonly unknown[] = [];
  private first = 0;
  private results: unknown[] = [];
  private next = 0;
  private filling: Filling | undefined = undefined;
  private progressAtStart = 0;
  /** The end of file that follows the filling, which has room only for the rows before it. */
  private ending: FortranIOError | undefined = undefined;

  start(input: InputTransfer, targets: readonly unknown[], first: number): void {
    this.input = input;
    this.targets = targets;
    this.next = this.first = first;
    this.results = new Array(targets.length - first);
    this.filling = this.ending = undefined;
  }

  proceed(): unknown[] {
    const { input, targets, results, first } = this;
    for (; this.next < targets.length; this.next++) {
      const target = targets[this.next];
      input.startItem(this.next - first + 1);
      const kind = kindOfType(target);
      results[this.next - first] = kind ? input.value(kind) : this.several(target);
    }
    input.startItem(0);
    return results;
  }

  /** The results up to where the file or the record ended, with undefined for the rest. */
  soFar(): unknown[] {
    const { targets, next, first } = this;
    const results = Array.from(this.results);
    if (next < targets.length) results[next - first] = this.unfinished(targets[next]);
    return results;
  }

  /** Lets go of the caller's arrays. */
  end(): void {
    this.targets = this.results = NOTHING;
    this.filling = undefined;
  }

  /** An array gives its whole elements, and `rows` its whole rows. */
  private unfinished(target: unknown): unknown {
    const { input, filling } = this;
    const kind = kindOfType(target);
    if (kind) return input.unfinishedValue(kind).value;
    if (filling) {
      const { value, isWhole } = input.unfinishedValue(filling.columns[filling.index % filling.columns.length].kind);
      if (isWhole) filling.store(value);
      if (filling.isSplit) filling.index -= filling.index % 2;
    }
    if (target instanceof Rows) {
      const none = (column: Column | Kind): Values => ('values' in column ? column.kind : column).allocate(0);
      return tableOf(target, filling?.trimmed() ?? target.columns.map(none));
    }
    if (!filling?.index) return undefined;
    return target instanceof ArrayOf ? filling.trimmed()[0] : sliceOf(target as NumericArray, 0, filling.index);
  }

  private several(target: unknown): unknown {
    if (target instanceof Rows) return tableOf(target, this.read(target.columns, target.count, true));
    if (target instanceof ArrayOf)
      return this.read([target.kind], target.count, false, target instanceof WholeFile ? target : undefined)[0];
    const values = target as NumericArray;
    const kind = kindOfArray(values) as Kind;
    if (this.filling || !this.input.fillShort(kind, values)) this.read([{ kind, values }], values.length, false);
    return values;
  }

  private read(
    columns: readonly (Column | Kind)[],
    count: number | undefined,
    isTable: boolean,
    whole?: WholeFile,
  ): Values[] {
    const { input } = this;
    this.filling ??= this.newFilling(columns, count, isTable, whole);
    const { filling } = this;
    input.valuesPerElement = filling.isSplit ? 2 : columns.length;
    input.fill(filling);
    while (count === undefined && filling.index === filling.end && input.continues(filling)) {
      input.checkProgress(filling.rows, this.progressAtStart);
      filling.grow(this.nextSize(filling, (whole?.expected ?? 0) * (filling.isSplit ? 2 : 1)));
      input.fill(filling);
    }
    if (this.ending) {
      input.valuesDone = filling.index;
      throw this.ending;
    }
    if (filling.isSplit && filling.index % 2 === 1) {
      throw new FortranIOError('END_OF_FILE', 'the data ends between the two parts of a complex value');
    }
    this.filling = undefined;
    return count === undefined ? filling.trimmed() : filling.columns.map(({ values }) => values);
  }

  private newFilling(
    given: readonly (Column | Kind)[],
    count: number | undefined,
    isTable: boolean,
    whole?: WholeFile,
  ): Filling {
    const kinds = given.map((column) => ('values' in column ? column.kind : column));
    const rowSize = kinds.reduce((sum, { size }) => sum + (size < 0 ? Number.NaN : size), 0);
    const rows =
      count === undefined ? this.firstSize(rowSize, whole?.expected) : this.rowsToRead(count, rowSize, kinds);
    const columns = given.map((column) => columnOf(column, rows));
    const isSplit = !isTable && this.input.splitsComplex && kinds[0].parts === 2;
    const filling = isSplit
      ? new Filling([{ kind: kinds[0].part, values: columns[0].values }], 2 * rows)
      : new Filling(columns, rows);
    filling.isSplit = isSplit;
    filling.isTable = isTable;
    filling.isWholeFile = whole !== undefined;
    if (whole?.expected !== undefined) filling.expected = whole.expected * (isSplit ? 2 : kinds.length);
    filling.lenient = count === undefined;
    this.progressAtStart = this.input.progress();
    return filling;
  }

  /** No room is made for rows that are plainly not there. */
  private rowsToRead(count: number, rowSize: number, kinds: readonly Kind[]): number {
    const { input } = this;
    const shortfall = input.shortfall(count * rowSize);
    if (shortfall && shortfall.code !== 'END_OF_FILE') throw shortfall;
    this.ending = shortfall;
    const rows = shortfall ? Math.floor((input.bytesLeft() as number) / rowSize) : count;
    input.checkRows(rows, kinds);
    return rows;
  }

  private firstSize(rowSize: number, expected: number | undefined): number {
    if (expected === undefined) return this.input.firstGuess(rowSize);
    return expected <= UNPROVEN_ROWS ? expected : Math.min(expected, this.input.bytesLeft() ?? UNPROVEN_ROWS);
  }

  private nextSize({ rows, columns }: Filling, expected: number): number {
    const size = rows < expected ? Math.min(expected, this.nextGuess(rows)) : this.nextGuess(rows);
    if (!columns.some(({ values }) => Array.isArray(values))) return size;
    checkListLength(rows + 1);
    return Math.min(size, LONGEST_LIST);
  }

  /** From the bytes that the rows so far took, with some to spare: pages that are never touched cost nothing. */
  private nextGuess(rows: number): number {
    const taken = this.input.progress() - this.progressAtStart;
    const left = this.input.bytesLeft();
    const least = 2 * rows + 16;
    if (left === undefined || taken <= 0 || rows < 1 << 16) return 4 * rows + 16;
    return Math.max(least, Math.min(2 ** 31, rows + left, Math.ceil(rows + (1.5 * left * rows) / taken)));
  }
}
