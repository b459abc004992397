// Large buffers pass from closed units to new ones: touching fresh memory can cost more than a short transfer.
const LEAST = 1 << 16;
const MOST_HELD = 1 << 23;

const idle: Uint8Array<ArrayBuffer>[] = [];

/** At least `size` bytes, which may hold anything. */
export function takeBuffer(size: number): Uint8Array<ArrayBuffer> {
  if (size < LEAST) return new Uint8Array(size);
  const index = idle.findIndex(({ length }) => length >= size && length <= 2 * size);
  // Some to spare, since the next request is often a little larger.
  return index < 0 ? new Uint8Array(size + Math.min(size >> 4, LEAST)) : idle.splice(index, 1)[0];
}

/** The caller must have no further use for it. */
export function returnBuffer(bytes: Uint8Array<ArrayBuffer>): void {
  if (bytes.length < LEAST || bytes.length > MOST_HELD) return;
  idle.push(bytes);
  while (idle.reduce((sum, { length }) => sum + length, 0) > MOST_HELD) idle.shift();
}
