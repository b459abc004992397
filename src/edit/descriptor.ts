// One value and one field: data editing (13.7) for any width and mode, in exact arithmetic.
// This is the general path, to which kernels leave whatever they cannot do.
/** Data edit descriptors (13.7), and list-directed editing, which is built on them. */
export const enum Edit {
  I,
  B,
  O,
  Z,
  F,
  E,
  D,
  EN,
  ES,
  EX,
  G,
  L,
  A,
  AT,
  Q,
  List,
}

export const OMITTED = -1;

export interface Descriptor {
  readonly edit: Edit;
  readonly w: number;
  /** d, or m for an integer. */
  readonly d: number;
  readonly e: number;
  /** Where it stands in its format. */
  readonly start: number;
}

export const LIST_DIRECTED: Descriptor = { edit: Edit.List, w: OMITTED, d: OMITTED, e: OMITTED, start: 0 };

export const COMPLEX_PART: Descriptor = { ...LIST_DIRECTED, w: 0 };

export function isRealEdit(edit: Edit): boolean {
  return edit >= Edit.F && edit <= Edit.EX;
}

export function isBitEdit(edit: Edit): boolean {
  return edit >= Edit.B && edit <= Edit.Z;
}

export function radixOf(edit: Edit): number {
  return edit === Edit.B ? 2 : edit === Edit.O ? 8 : edit === Edit.Z ? 16 : 10;
}
