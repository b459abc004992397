import { type Field, MAX_WIDTH } from './field.js';

/** The slots of one cell: a field, and what comes between it and the field before. Mirrored in native/common/plan.h. */
export const enum Cell {
  Field = 0,
  /** On output, where the literal bytes lie in the plan's text. */
  TextStart = 1,
  TextLength = 2,
  /** On input, line ends to pass, then columns to skip. */
  Lines = TextStart,
  Skip = TextLength,
  Slots = 3,
}

/** The spellings of values that have no digits, in the order that the plan's text holds them for each field. */
export const enum Special {
  NotANumber,
  Positive,
  Negative,
  Count,
}

/** Each spelling is a length and then its bytes. */
const SPECIAL_SIZE = MAX_WIDTH + 1;

/** Spare bytes after the text, so that the addon can copy a short literal in one move. */
export const TEXT_PADDING = 16;

export function specialAt(field: number, special: Special): number {
  return (field * Special.Count + special) * SPECIAL_SIZE;
}

/** The part of a format that repeats, in the form that kernels run. */
export class Plan {
  /** Cells in one repetition. */
  readonly period: number;
  /** The fields again, flat, for the addon. */
  readonly packedFields: Int32Array;

  constructor(
    readonly fields: readonly Field[],
    readonly cells: Int32Array,
    /** On output: every field's special spellings, then the literals. */
    readonly text: Uint8Array,
  ) {
    this.period = cells.length / Cell.Slots;
    this.packedFields = Int32Array.from(fields.flatMap((field) => field.packed()));
  }
}
