import { Stop } from '../kernels.js';

export function scanMarkers(
  bytes: Uint8Array,
  start: number,
  end: number,
  markerSize: number,
  littleEndian: boolean,
  limit: number,
  stop: Int32Array,
): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, end);
  const wide = markerSize === 8;
  const lower = wide && !littleEndian ? 4 : 0;
  let at = start;
  let count = 0;
  while (count < limit && end - at >= 2 * markerSize) {
    const length = view.getInt32(at + lower, littleEndian);
    if (length < 0 || length > end - at - 2 * markerSize) break;
    const trailing = at + markerSize + length;
    if (view.getInt32(trailing + lower, littleEndian) !== length) break;
    if (wide && (view.getInt32(at + 4 - lower) | view.getInt32(trailing + 4 - lower)) !== 0) break;
    at = trailing + markerSize;
    count++;
  }
  stop[Stop.Index] = at;
  return count;
}
