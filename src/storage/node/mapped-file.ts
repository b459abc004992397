import { kernels } from '../../kernels/backend.js';
import type { Mapping } from '../../kernels/kernels.js';
import { DescriptorFile } from './descriptor-file.js';

/** Past this, a system call costs less than the page faults would. */
const LARGEST_COPY = 1 << 16;
/** Reads that the mapping could not serve before it is made again, so that a growing file is not mapped each time. */
const MISSES_BEFORE_MAPPING = 16;

/** A file whose small reads come from a memory mapping, which sees every write at once. */
export class MappedFile extends DescriptorFile {
  private mapping: Mapping | undefined = undefined;
  private mappedSize = 0;
  private misses = 0;

  constructor(descriptor: number) {
    super(descriptor, true);
  }

  override read(target: Uint8Array, start: number, length: number, offset: number): number {
    if (length <= LARGEST_COPY) {
      if (this.mapping?.copy(target, start, length, offset)) return length;
      if (++this.misses === MISSES_BEFORE_MAPPING) this.remap();
    }
    return super.read(target, start, length, offset);
  }

  override close(): void {
    this.mapping?.release();
    this.mapping = undefined;
    super.close();
  }

  private remap(): void {
    const size = this.size();
    if (size !== this.mappedSize) {
      this.mapping?.release();
      this.mapping = kernels.map(this.descriptor, size);
      this.mappedSize = size;
    }
    // A file that cannot be mapped is not tried again.
    if (this.mapping || size === 0) this.misses = 0;
  }
}
