// Values, fill values and padding, put in their places in a file.
import { kernels } from '../kernels/backend.js';
import { HOST_IS_LITTLE_ENDIAN } from '../settings/byte-order.js';
import { returnBuffer, takeBuffer } from '../storage/buffers/buffer-pool.js';
import type { OpenFile } from '../storage/open-file.js';
import { lengthOf, type Slab, slabOf, writeSlab } from '../storage/slab.js';
import { PIECE } from '../transfer/unformatted/stored-array.js';
import { bytesOf, type NumericArray } from '../types/kinds.js';
import { type Box, fillBytes, type Header, paddingOf, slabOfBox, type Variable, wholeBox } from './header/header.js';

export function writeValues(file: OpenFile, header: Header, variable: Variable, box: Box, values: NumericArray): void {
  const slab = slabOfBox(variable, box, variable.begin, header.recordSize);
  const { size } = variable.type.kind;
  const swapped = size > 1 && HOST_IS_LITTLE_ENDIAN ? takeBuffer(Math.min(PIECE, values.byteLength)) : undefined;
  for (let done = 0; done < values.length; done += PIECE / size) {
    const bytes = bytesOf(values, done, Math.min(values.length, done + PIECE / size));
    if (swapped) kernels.swapBytes(bytes, swapped, 0, size);
    writeSlab(file, slab, done * size, swapped?.subarray(0, bytes.length) ?? bytes);
  }
  if (swapped) returnBuffer(swapped);
}

function fillSlab(file: OpenFile, variable: Variable, slab: Slab, start: number, end: number): void {
  const bytes = fillBytes(variable, Math.min(PIECE, end - start));
  for (let at = start; at < end; at += PIECE) writeSlab(file, slab, at, bytes.subarray(0, Math.min(PIECE, end - at)));
}

/** Fills a variable's own bytes from `start` up to `end`. */
export function writeFill(file: OpenFile, header: Header, variable: Variable, start: number, end: number): void {
  if (end <= start) return;
  const box = wholeBox(variable, Math.ceil(end / variable.size));
  fillSlab(file, variable, slabOfBox(variable, box, variable.begin, header.recordSize), start, end);
}

/** Writes the padding after a variable in records `from` up to `to`. */
export function writePadding(file: OpenFile, header: Header, variable: Variable, from: number, to: number): void {
  const padding = paddingOf(header, variable);
  if (padding === 0) return;
  const step = header.recordSize;
  const slab = slabOf(variable.begin + variable.size + from * step, padding, [{ count: to - from, step }]);
  fillSlab(file, variable, slab, 0, lengthOf(slab));
}
