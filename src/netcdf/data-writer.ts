import { kernels } from '../kernels/backend.js';
import { returnBuffer, takeBuffer } from '../storage/buffer-pool.js';
import { host } from '../storage/host.js';
import type { OpenFile } from '../storage/open-file.js';
import { endOf, lengthOf, offsetIn, type Slab, slabOf, writeSlab } from '../storage/slab.js';
import { PIECE } from '../transfer/stored-array.js';
import { HOST_IS_LITTLE_ENDIAN } from '../types/byte-order.js';
import { bytesOf, type NumericArray } from '../types/kinds.js';
import { Gaps } from './gaps.js';
import { type Box, fillBytes, type Header, paddingOf, slabOfBox, type Variable, wholeBox } from './header.js';
import { checkRecordCount, writeRecordCount } from './write-header.js';

/** Beyond this many in a variable, gaps cost more to keep track of than to fill. */
const MOST_GAPS = 1 << 14;

/** A box among the variable's own bytes, which is how gaps are counted. */
function ownSlab(variable: Variable, box: Box): Slab {
  return slabOfBox(variable, box, 0, variable.size);
}

/**
 * Writes data, fill values and the record count. Filling is put off until something depends on it, so that data is
 * written once. The count in the file never covers a record that has a gap.
 */
export class DataWriter {
  private readonly gaps = new Map<Variable, Gaps>();
  /** The count that is in the file. */
  private published: number;

  constructor(
    private readonly file: OpenFile,
    private readonly header: Header,
    public records: number,
    private readonly fills: boolean,
  ) {
    this.published = records;
  }

  /** Takes the variables of a new file to be unwritten. */
  begin(): void {
    for (const variable of this.header.variables) {
      if (variable.isRecord || !this.fills) continue;
      this.gapsOf(variable).add(0, variable.size);
      this.pad(variable, 0, 1);
    }
    this.settleIfExiting();
  }

  put(variable: Variable, box: Box, values: NumericArray): void {
    if (values.length === 0) return;
    if (variable.isRecord) this.extend(box.start[0] + box.count[0]);
    const own = ownSlab(variable, box);
    const runs = lengthOf(own) / own.run;
    const gaps = this.gapsOf(variable);
    if (gaps.count > MOST_GAPS) this.fillGaps(variable);
    if (runs > MOST_GAPS) this.settleBox(variable, box);
    this.write(variable, box, values);
    for (let i = 0; i < runs && runs <= MOST_GAPS && gaps.count > 0; i++) {
      const start = offsetIn(own, i * own.run);
      gaps.remove(start, start + own.run);
    }
    if (variable.isRecord) this.publish(this.finishedRecords());
    this.settleIfExiting();
  }

  /** If it fails, the record does not count, and the next one takes its place. */
  append(record: ReadonlyMap<Variable, [NumericArray, Box]>): void {
    const { records } = this;
    this.checkRoom(records + 1);
    this.settle();
    for (const variable of this.header.recordVariables) {
      const given = record.get(variable);
      if (given) this.write(variable, given[1], given[0]);
      else if (this.fills) this.fill(variable, records * variable.size, (records + 1) * variable.size);
    }
    if (!this.fills) this.reserve(records + 1);
    this.publish(records + 1);
    this.records++;
  }

  /** Fills the gaps that a box spans. */
  settleBox(variable: Variable, box: Box): void {
    const own = ownSlab(variable, box);
    if (lengthOf(own) > 0) this.fillGaps(variable, own.offset, endOf(own));
  }

  /** Makes the file complete as it stands. */
  settle(): void {
    for (const variable of this.gaps.keys()) this.fillGaps(variable);
    this.gaps.clear();
    this.publish(this.records);
  }

  /** In an exit handler there is no later time to put the filling off to. */
  private settleIfExiting(): void {
    if (host.isExiting()) this.settle();
  }

  private gapsOf(variable: Variable): Gaps {
    const gaps = this.gaps.get(variable) ?? new Gaps();
    this.gaps.set(variable, gaps);
    return gaps;
  }

  private finishedRecords(): number {
    return this.header.recordVariables.reduce(
      (least, variable) => Math.min(least, Math.floor(this.gapsOf(variable).first / variable.size)),
      this.records,
    );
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
    else
      for (const each of this.header.recordVariables)
        this.gapsOf(each).add(this.records * each.size, records * each.size);
    this.records = records;
  }

  /** Gives the file the size of this many records, where no fill values will. */
  private reserve(records: number): void {
    const size = this.header.recordVariables[0].begin + records * this.header.recordSize;
    if (this.file.size() < size) this.file.truncate(size);
  }

  private publish(records: number): void {
    if (records <= this.published) return;
    if (this.fills) for (const variable of this.header.recordVariables) this.pad(variable, this.published, records);
    writeRecordCount(this.file, this.header.version, records);
    this.published = records;
  }

  /** Writes the padding after a variable in records `from` up to `to`. */
  private pad(variable: Variable, from: number, to: number): void {
    const padding = paddingOf(this.header, variable);
    if (padding === 0) return;
    const step = this.header.recordSize;
    const slab = slabOf(variable.begin + variable.size + from * step, padding, [{ count: to - from, step }]);
    this.fillSlab(variable, slab, 0, lengthOf(slab));
  }

  private fillGaps(variable: Variable, from = 0, to = Number.POSITIVE_INFINITY): void {
    const gaps = this.gapsOf(variable);
    for (const [start, end] of gaps.within(from, to)) this.fill(variable, start, end);
    gaps.remove(from, to);
  }

  private fill(variable: Variable, start: number, end: number): void {
    const box = wholeBox(variable, Math.ceil(end / variable.size));
    this.fillSlab(variable, slabOfBox(variable, box, variable.begin, this.header.recordSize), start, end);
  }

  private fillSlab(variable: Variable, slab: Slab, start: number, end: number): void {
    const bytes = fillBytes(variable, Math.min(PIECE, end - start));
    for (let at = start; at < end; at += PIECE)
      writeSlab(this.file, slab, at, bytes.subarray(0, Math.min(PIECE, end - at)));
  }

  private write(variable: Variable, box: Box, values: NumericArray): void {
    const slab = slabOfBox(variable, box, variable.begin, this.header.recordSize);
    const { size } = variable.type.kind;
    const swapped = size > 1 && HOST_IS_LITTLE_ENDIAN ? takeBuffer(Math.min(PIECE, values.byteLength)) : undefined;
    for (let done = 0; done < values.length; done += PIECE / size) {
      const bytes = bytesOf(values, done, Math.min(values.length, done + PIECE / size));
      if (swapped) kernels.swapBytes(bytes, swapped, 0, size);
      writeSlab(this.file, slab, done * size, swapped?.subarray(0, bytes.length) ?? bytes);
    }
    if (swapped) returnBuffer(swapped);
  }
}
