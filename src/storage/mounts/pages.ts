// Where a memory storage keeps its bytes: in memory up to a limit, and beyond that in one scratch file.

import { FortranIOError } from '../../errors/errors.js';
import { log } from '../../settings/log.js';
import { settings } from '../../settings/settings.js';
import { spellSize } from '../../settings/spellings.js';
import { host } from '../host.js';
import type { OpenFile } from '../open-file.js';
import { quietly } from '../os-error.js';

export const PAGE_SIZE = 1 << 16;

/** The start of a page in memory, whose rest is zeros; or the offset of a whole page in the spill file. */
export type Page = Uint8Array | number;

/** Closes the spill file of a storage that has been dropped with its files in it. */
const dropped = new FinalizationRegistry<OpenFile>((file) => quietly(() => file.close()));

export class Pages {
  inMemory = 0;
  onDisk = 0;
  private spill: OpenFile | undefined = undefined;
  private readonly freeOffsets: number[] = [];

  constructor(
    private readonly limit: number,
    private readonly folder: string | undefined,
  ) {}

  read(page: Page | undefined, at: number, target: Uint8Array): void {
    if (typeof page === 'number') {
      if ((this.spill as OpenFile).read(target, 0, target.length, page + at) < target.length)
        throw new FortranIOError('OS_ERROR', 'the spill file has been cut short');
      return;
    }
    const held = page?.subarray(at, at + target.length) ?? [];
    target.set(held);
    target.fill(0, held.length);
  }

  /** Returns the page, which may have moved. If it throws, the old one still stands. */
  write(page: Page | undefined, at: number, source: Uint8Array): Page {
    if (typeof page === 'number') {
      (this.spill as OpenFile).write(source, 0, source.length, page + at);
      return page;
    }
    const had = page?.length ?? 0;
    const end = at + source.length;
    if (page && end <= had) {
      page.set(source, at);
      return page;
    }
    const room = had + this.limit - this.inMemory;
    const spills = end > room;
    const larger = new Uint8Array(spills ? PAGE_SIZE : Math.min(PAGE_SIZE, room, Math.max(end, 2 * had)));
    if (page) larger.set(page);
    larger.set(source, at);
    const moved = spills ? this.spilled(larger) : larger;
    this.inMemory += (spills ? 0 : larger.length) - had;
    return moved;
  }

  /** Makes the page zeros from `at` on. */
  clear(page: Page, at: number): void {
    if (typeof page === 'number') this.write(page, at, new Uint8Array(PAGE_SIZE - at));
    else page.fill(0, at);
  }

  free(page: Page): void {
    if (typeof page !== 'number') {
      this.inMemory -= page.length;
      return;
    }
    this.onDisk -= PAGE_SIZE;
    this.freeOffsets.push(page);
    this.closeIfEmpty();
  }

  private spilled(bytes: Uint8Array): number {
    const offset = this.freeOffsets.at(-1) ?? this.onDisk;
    try {
      this.spill ??= this.newSpill();
      this.spill.write(bytes, 0, PAGE_SIZE, offset);
    } catch (error) {
      this.closeIfEmpty();
      const remark = `; a memory storage was spilling beyond its limit of ${spellSize(this.limit)}`;
      throw error instanceof FortranIOError ? error.locate({}, remark) : error;
    }
    this.freeOffsets.pop();
    this.onDisk += PAGE_SIZE;
    return offset;
  }

  private newSpill(): OpenFile {
    const file = host.scratch(this.folder ?? settings.folders.spill);
    dropped.register(this, file, file);
    log('info', `a memory storage has passed its limit of ${spellSize(this.limit)}, and spills to disk`);
    return file;
  }

  private closeIfEmpty(): void {
    const { spill } = this;
    if (!spill || this.onDisk > 0) return;
    this.spill = undefined;
    this.freeOffsets.length = 0;
    dropped.unregister(spill);
    quietly(() => spill.close());
  }
}
