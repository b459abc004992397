import { fs } from '../../kernels/node/builtins.js';
import { DescriptorFile } from './descriptor-file.js';

const DRAINED_AT_ONCE = 1 << 16;

/** Where a descriptor stands. Node has no call for that, but Linux tells. */
function listedOffset(descriptor: number): number | undefined {
  try {
    const [, offset] = /^pos:\s*(\d+)/.exec(fs.readFileSync(`/proc/self/fdinfo/${descriptor}`, 'latin1')) ?? [];
    return offset === undefined ? undefined : Number(offset);
  } catch {
    return undefined;
  }
}

/**
 * Standard input that is a file. Offsets count from where it stood when it was handed over, since a shell or an
 * earlier reader may have taken its first lines. As in gfortran, REWIND goes back to the file's real start.
 */
export class RedirectedInput extends DescriptorFile {
  /** Offset 0, and the descriptor's own place, in the real file. */
  private origin: number;
  private reached: number;

  constructor(descriptor: number) {
    super(descriptor, true);
    const listed = listedOffset(descriptor);
    this.reached = listed ?? super.size();
    this.origin = listed ?? Math.max(0, this.reached - this.drain());
  }

  override size(): number {
    return Math.max(0, super.size() - this.origin);
  }

  override sync(): void {}

  override close(): void {}

  uncoverStart(): boolean {
    const wasCovered = this.origin > 0;
    this.origin = 0;
    return wasCovered;
  }

  protected override readSome(target: Uint8Array, start: number, length: number, offset: number): number {
    return this.moved(offset, super.readSome(target, start, this.upToReached(length, offset), offset));
  }

  protected override async readSomeAsync(
    target: Uint8Array,
    start: number,
    length: number,
    offset: number,
  ): Promise<number> {
    return this.moved(offset, await super.readSomeAsync(target, start, this.upToReached(length, offset), offset));
  }

  /** New bytes are read from the descriptor's own place, so that whoever reads next does not get them again. */
  protected override at(offset: number): number | null {
    return this.origin + offset === this.reached ? null : this.origin + offset;
  }

  private upToReached(length: number, offset: number): number {
    const seen = this.reached - this.origin - offset;
    return seen > 0 ? Math.min(length, seen) : length;
  }

  private moved(offset: number, count: number): number {
    if (this.at(offset) === null) this.reached += count;
    return count;
  }

  /** Counts what is left by reading it, which is the only way to the descriptor's place on other systems. */
  private drain(): number {
    const stream = new DescriptorFile(this.descriptor, false);
    const bytes = new Uint8Array(DRAINED_AT_ONCE);
    let total = 0;
    for (let count = 1; count > 0; total += count) count = stream.read(bytes, 0, bytes.length, 0);
    return total;
  }
}
