// Whole arrays of any form, read and written a bounded piece at a time, so that a file may be larger than memory.
// open-source.ts makes a source from a file, and array-sink.ts writes one out.
import type { TextOptions } from '../../arrays/options.js';
import type { Kind, NumericArray } from '../../types/kinds.js';
import type { LayoutOptions } from '../options.js';
import type { Selection } from '../records/selection.js';

/** The most values in a piece. */
export const PIECE = 1 << 16;

/** Takes what the user should know of the data, though it is no error. */
export type Remark = (text: string) => void;

/** How to read a file as an array. */
export interface SourceOptions extends LayoutOptions, TextOptions {
  type?: Kind;
  shape?: number[];
  variable?: string;
  records?: Selection;
}

export interface ArraySource {
  readonly kind: Kind;
  /** The values are the bytes of strings, as long as the first extent. */
  readonly isText?: boolean;
  /** Given, or told by the file. Text with no shape has to be counted, which `shapeOf` does. */
  readonly shape: number[] | undefined;
  /** The values in Fortran order, anew on each call, and how much of the work is done, from 0 to 1. */
  pieces(): Generator<[NumericArray, number]>;
}

export function shapeOf(source: ArraySource): number[] {
  if (source.shape) return source.shape;
  let count = 0;
  for (const [piece] of source.pieces()) count += piece.length / source.kind.parts;
  return [count];
}
