/** Bytes that come one at a time. A plain array would take eight times the memory, and take it from the heap. */
export class GatheredBytes {
  length = 0;
  private bytes = new Uint8Array(64);

  push(byte: number): void {
    if (this.length === this.bytes.length) {
      const larger = new Uint8Array(2 * this.length);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    this.bytes[this.length++] = byte;
  }

  contents(): Uint8Array {
    return this.bytes.slice(0, this.length);
  }
}
