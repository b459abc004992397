import { host } from '../storage/host.js';
import { MemoryFile } from '../storage/memory-file.js';
import type { OpenFile } from '../storage/open-file.js';
import { endOf } from '../storage/slab.js';
import type { NumericArray } from '../types/kinds.js';
import { allWritten, Bookmark, recordsBegun, type Written } from './bookmark.js';
import { type Box, endOfData, type Header, ownSlab, padded, recordBox, type Variable } from './header/header.js';
import { checkRecordCount, writeRecordCount } from './header/write-header.js';
import { writeFill, writePadding, writeValues } from './write-data.js';

/** Fixed-size variables of no more bytes than this, in all, cost less to fill at once than to keep track of. */
const FILLED_AT_ONCE = 1 << 18;
/** Room before a bookmark, so that it need not move for each short record. */
const SLACK = 1 << 16;

/**
 * Writes data, fill values and the record count. A variable is filled only as far as something depends on it, so one
 * that is put from its start to its end is written once. Whenever the process is killed, the count in the file covers
 * only whole records, and any hole is behind a bookmark.
 */
export class DataWriter {
  records: number;
  private readonly written: Written;
  /** The count that is in the file. */
  private published: number;
  /** Record variables that are not whole in the first record after those. */
  private behind = 0;
  private isSettled: boolean;
  /** While there is no bookmark, the file has no hole before this offset. */
  private solidEnd: number;

  constructor(
    private readonly file: OpenFile,
    private readonly header: Header,
    counted: number,
    private readonly fills: boolean,
    private bookmark?: Bookmark,
  ) {
    this.written = bookmark?.written ?? allWritten(header, counted);
    this.records = Math.max(counted, recordsBegun(header, this.written));
    this.published = counted;
    this.isSettled = !bookmark;
    this.solidEnd = endOfData(header, counted);
    this.countBehind();
  }

  /** Takes the variables of a new file to be unwritten. */
  begin(): void {
    if (!this.fills) return;
    for (const variable of this.header.variables) {
      this.written.set(variable, 0);
      if (!variable.isRecord) writePadding(this.file, this.header, variable, 0, 1);
    }
    this.isSettled = false;
    const bytes = this.header.variables.reduce((sum, { isRecord, size }) => sum + (isRecord ? 0 : size), 0);
    if (bytes <= FILLED_AT_ONCE || host.isExiting()) this.settle();
    else this.keepBookmark(0);
  }

  put(variable: Variable, box: Box, values: NumericArray): void {
    if (values.length === 0) return;
    if (variable.isRecord) this.extend(box.start[0] + box.count[0]);
    const own = ownSlab(variable, box);
    const end = endOf(own);
    this.advance(variable, end, (from) => {
      writeFill(this.file, this.header, variable, from, own.axes.length === 0 ? own.offset : end);
      writeValues(this.file, this.header, variable, box, values);
    });
    if (!this.fills) this.publish(this.records);
    else if (variable.isRecord && this.behind === 0) this.publish(this.finishedRecords());
    // In an exit handler there is no later time to put the filling off to.
    if (host.isExiting()) this.settle();
  }

  /** If it fails, the record does not count, and the next one takes its place. */
  append(record: ReadonlyMap<Variable, NumericArray>): void {
    const { file, header, records } = this;
    this.checkRoom(records + 1);
    this.settle();
    for (const variable of header.recordVariables) {
      const given = record.get(variable);
      if (given) writeValues(file, header, variable, recordBox(variable, records), given);
      else if (this.fills) writeFill(file, header, variable, records * variable.size, (records + 1) * variable.size);
    }
    if (!this.fills) this.reserve(records + 1);
    this.publish(records + 1);
    this.records++;
  }

  /** Fills a variable as far as a box reaches. */
  settleBox(variable: Variable, box: Box): void {
    this.fillTo(variable, endOf(ownSlab(variable, box)));
  }

  /** Makes the file complete as it stands. */
  settle(): void {
    if (this.isSettled) return;
    for (const each of this.header.variables) this.fillTo(each, each.size * (each.isRecord ? this.records : 1));
    this.publish(this.records);
    if (this.bookmark) this.file.truncate(endOfData(this.header, this.records));
    this.bookmark = undefined;
    this.isSettled = true;
  }

  private writtenOf(variable: Variable): number {
    if (!this.fills) return Number.POSITIVE_INFINITY;
    return Math.max(this.written.get(variable) as number, variable.isRecord ? this.published * variable.size : 0);
  }

  private fillTo(variable: Variable, end: number): void {
    this.advance(variable, end, (from) => writeFill(this.file, this.header, variable, from, end));
  }

  /** Runs `write`, which leaves no gap in the variable's own bytes between `from` and `end`. */
  private advance(variable: Variable, end: number, write: (from: number) => void): void {
    const from = this.writtenOf(variable);
    if (end <= from) {
      write(from);
      return;
    }
    const { isRecord, size, begin } = variable;
    const offsetOf = (byte: number): number => begin + Math.floor(byte / size) * this.header.recordSize + (byte % size);
    const [first, last] = [offsetOf(from), offsetOf(end - 1)];
    const leavesHole = first > padded(this.solidEnd) || last - first >= end - from;
    if (isRecord && (this.bookmark || leavesHole)) this.keepBookmark(SLACK);
    write(from);
    this.bookmark?.note(variable, end);
    this.written.set(variable, end);
    this.solidEnd = Math.max(this.solidEnd, last + 1);
    const next = (this.published + 1) * size;
    if (isRecord && from < next && next <= end) this.behind--;
  }

  private keepBookmark(slack: number): void {
    if (!this.bookmark) {
      // A file in memory does not outlive its process, and must not outgrow its caller's array.
      if (this.file instanceof MemoryFile) return;
      // A count that is marked as unknown would be taken from the file's size.
      writeRecordCount(this.file, this.header.version, this.published);
      this.bookmark = new Bookmark(this.file, this.written);
    }
    this.bookmark.keepBeyond(endOfData(this.header, this.records), slack);
  }

  private finishedRecords(): number {
    return this.header.recordVariables.reduce(
      (least, variable) => Math.min(least, Math.floor(this.writtenOf(variable) / variable.size)),
      this.records,
    );
  }

  private countBehind(): void {
    this.behind = 0;
    for (const each of this.header.recordVariables)
      if (this.writtenOf(each) < (this.published + 1) * each.size) this.behind++;
  }

  private checkRoom(records: number): void {
    checkRecordCount(this.header.version, records);
    if (!Number.isSafeInteger(records * this.header.recordSize))
      throw new RangeError(`no file can hold ${records} records`);
  }

  private extend(records: number): void {
    if (records <= this.records) return;
    this.checkRoom(records);
    if (!this.fills) this.reserve(records);
    this.records = records;
    this.isSettled = false;
  }

  /** Gives the file the size of this many records, where no fill values will. */
  private reserve(records: number): void {
    const size = endOfData(this.header, records);
    if (this.file.size() < size) this.file.truncate(size);
  }

  private publish(records: number): void {
    const { file, header, published } = this;
    if (records <= published) return;
    if (this.fills) for (const each of header.recordVariables) writePadding(file, header, each, published, records);
    writeRecordCount(file, header.version, records);
    this.published = records;
    this.solidEnd = Math.max(this.solidEnd, endOfData(header, records));
    this.countBehind();
  }
}
