export function swapWithViews(source: Uint8Array, target: Uint8Array, start: number, width: number): void {
  const { length } = source;
  const from = new DataView(source.buffer, source.byteOffset, length);
  const to = new DataView(target.buffer, target.byteOffset + start, length);
  if (width === 2) {
    for (let at = 0; at < length; at += 2) to.setUint16(at, from.getUint16(at), true);
  } else if (width === 4) {
    for (let at = 0; at < length; at += 4) to.setInt32(at, from.getInt32(at), true);
  } else {
    for (let at = 0; at < length; at += 8) {
      const first = from.getInt32(at);
      to.setInt32(at, from.getInt32(at + 4), true);
      to.setInt32(at + 4, first, true);
    }
  }
}

/** Where there is a Buffer class, its compiled loops are several times faster than any in JavaScript. */
export function swapBytes(source: Uint8Array, target: Uint8Array, start: number, width: number): void {
  // Bundlers answer a bare `Buffer` with a polyfill, or with an error.
  const compiled = globalThis.Buffer;
  if (source.length < 1024 || !compiled) {
    swapWithViews(source, target, start, width);
    return;
  }
  const swapped = compiled.from(target.buffer, target.byteOffset + start, source.length);
  if (swapped.buffer !== source.buffer || swapped.byteOffset !== source.byteOffset) swapped.set(source);
  if (width === 2) swapped.swap16();
  else if (width === 4) swapped.swap32();
  else swapped.swap64();
}
