import { type Descriptor, Edit, OMITTED } from '../edit/descriptor.js';
import type { Modes } from '../edit/modes.js';
import { caretExcerpt, type ErrorCode, FortranIOError } from '../errors/errors.js';
import type { SettingValues } from '../settings/settings.js';

export const enum Op {
  Data,
  Literal,
  /** X and TR. */
  Skip,
  TabTo,
  TabLeft,
  Slash,
  Colon,
  /** `$` and `\`: no line end after the statement. */
  Dollar,
  /** P, S, SP, SS, BN, BZ, the R, D and LZ descriptors. */
  Mode,
  Open,
  Close,
  /** The format's last parenthesis. */
  End,
}

/** The repeat count of `*( )`. */
export const UNLIMITED = -1;

const NO_TEXT = new Uint8Array(0);

/** One format item. All have one shape, and none changes once its format is parsed. */
export class Instruction implements Descriptor {
  edit = Edit.I;
  /** Also the count of a Skip or a tab. */
  w = OMITTED;
  d = OMITTED;
  e = OMITTED;
  repeat = 1;
  text: Uint8Array = NO_TEXT;
  change: Partial<Modes> | undefined = undefined;
  /** For Open and Close: the index of the other. */
  partner = 0;
  /** The index of the Close, or else the End, that ends the group around it. */
  groupEnd = 0;
  /** For Close and End: how many values one pass over the group, or over the part that reversion repeats, takes. */
  values = 0;
  /** For Close: whether the group has a slash. */
  endsRecord = false;
  /** Where it ends in the format's text. */
  end: number;

  constructor(
    readonly op: Op,
    readonly start: number,
  ) {
    this.end = start + 1;
  }
}

/** A parsed format. */
export interface Program {
  readonly source: string;
  readonly instructions: readonly Instruction[];
  /** Where reversion goes on (13.4): the last group at the top level, or else the start. */
  readonly reversion: number;
  /** Whether it has T or TL. */
  readonly tabs: boolean;
  /** The most columns that one field, move or repeated text takes. */
  readonly widest: number;
  /** Those whose limits it was checked against. */
  readonly settings: SettingValues;
}

export function formatError(
  source: string,
  start: number,
  end: number,
  reason: string,
  code: ErrorCode = 'BAD_FORMAT',
): FortranIOError {
  return new FortranIOError(code, reason, { excerpt: caretExcerpt(source, start, end) });
}
