export function swapBytes(source: Uint8Array, target: Uint8Array, start: number, width: number): void {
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
