// The input list: from the targets that a caller passes to their results.

import { describe } from '../errors/arguments.js';
import { FortranIOError } from '../errors/errors.js';
import { checkListLength, LONGEST_LIST } from '../settings/limits.js';
import { attached, checkColumnsAttached } from '../types/attached.js';
import { ArrayOf, type Column, Rows, Tagged, WholeFile } from '../types/items.js';
import { type Kind, kindOfArray, type NumericArray, type Values } from '../types/kinds.js';
import { sliceOf } from '../types/strided.js';
import { kindOfType } from '../types/types.js';
import { allocate, Destination } from './destination.js';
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
  private destination: Destination | undefined = undefined;
  private progressAtStart = 0;
  /** The end of file that follows the destination, which has room only for the rows before it. */
  private ending: FortranIOError | undefined = undefined;

  start(input: InputTransfer, targets: readonly unknown[], first: number): void {
    this.input = input;
    this.targets = targets;
    this.next = this.first = first;
    this.results = new Array(targets.length - first);
    this.destination = this.ending = undefined;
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
    this.destination = undefined;
  }

  /** An array gives its whole elements, and `rows` its whole rows. */
  private unfinished(target: unknown): unknown {
    const { input, destination } = this;
    const kind = kindOfType(target);
    if (kind) return input.unfinishedValue(kind).value;
    if (destination) {
      const { value, isWhole } = input.unfinishedValue(
        destination.columns[destination.index % destination.columns.length].kind,
      );
      if (isWhole) destination.store(value);
      if (destination.isSplit) destination.index -= destination.index % 2;
    }
    if (target instanceof Rows) {
      const none = (column: Column | Kind): Values => ('values' in column ? column.kind : column).allocate(0);
      return tableOf(target, destination?.trimmed() ?? target.columns.map(none));
    }
    if (!destination?.index) return undefined;
    return target instanceof ArrayOf ? destination.trimmed()[0] : sliceOf(target as NumericArray, 0, destination.index);
  }

  private several(target: unknown): unknown {
    if (target instanceof Rows) return tableOf(target, this.read(target.columns, target.count, true));
    if (target instanceof ArrayOf)
      return this.read([target.kind], target.count, false, target instanceof WholeFile ? target : undefined)[0];
    const values = target as NumericArray;
    const kind = kindOfArray(values) as Kind;
    if (this.destination || !this.input.fillShort(kind, values)) this.read([{ kind, values }], values.length, false);
    return values;
  }

  private read(
    columns: readonly (Column | Kind)[],
    count: number | undefined,
    isTable: boolean,
    whole?: WholeFile,
  ): Values[] {
    const { input } = this;
    this.destination ??= this.newDestination(columns, count, isTable, whole);
    const { destination } = this;
    input.valuesPerElement = destination.isSplit ? 2 : columns.length;
    input.fill(destination);
    while (count === undefined && destination.index === destination.end && input.continues(destination)) {
      input.checkProgress(destination.rows, this.progressAtStart);
      destination.grow(this.nextSize(destination, (whole?.expected ?? 0) * (destination.isSplit ? 2 : 1)));
      input.fill(destination);
    }
    if (this.ending) {
      input.valuesDone = destination.index;
      throw this.ending;
    }
    if (destination.isSplit && destination.index % 2 === 1) {
      throw new FortranIOError('END_OF_FILE', 'the data ends between the two parts of a complex value');
    }
    this.destination = undefined;
    return count === undefined ? destination.trimmed() : destination.columns.map(({ values }) => values);
  }

  private newDestination(
    given: readonly (Column | Kind)[],
    count: number | undefined,
    isTable: boolean,
    whole?: WholeFile,
  ): Destination {
    const kinds = given.map((column) => ('values' in column ? column.kind : column));
    const rowSize = kinds.reduce((sum, { size }) => sum + (size < 0 ? Number.NaN : size), 0);
    const rows =
      count === undefined ? this.firstSize(rowSize, whole?.expected) : this.rowsToRead(count, rowSize, kinds);
    const columns = given.map((column) => columnOf(column, rows));
    const isSplit = !isTable && this.input.splitsComplex && kinds[0].parts === 2;
    const destination = isSplit
      ? new Destination([{ kind: kinds[0].part, values: columns[0].values }], 2 * rows)
      : new Destination(columns, rows);
    destination.isSplit = isSplit;
    destination.isTable = isTable;
    destination.isWholeFile = whole !== undefined;
    if (whole?.expected !== undefined) destination.expected = whole.expected * (isSplit ? 2 : kinds.length);
    destination.lenient = count === undefined;
    this.progressAtStart = this.input.progress();
    return destination;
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

  private nextSize({ rows, columns }: Destination, expected: number): number {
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
