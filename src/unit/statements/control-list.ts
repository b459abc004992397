import { MODE_NAMES, type ModeSpecifiers } from '../../edit/modes.js';
import { checkOptions, describe, optionalChoice, wholeNumber } from '../../errors/arguments.js';
import { ArrayOf, Rows, Tagged } from '../../types/items.js';
import { isStrided } from '../../types/strided.js';
import { type Access, type Convert, conflict, isLittleEndian } from '../options.js';

const FORMATTED_NAMES = ['fmt', 'rec', 'pos', 'advance', ...MODE_NAMES];
const UNFORMATTED_NAMES = ['rec', 'pos', 'advance', 'convert'];
const YES_OR_NO = ['yes', 'no'] as const;

interface GivenControl extends ModeSpecifiers {
  fmt?: unknown;
  rec?: unknown;
  pos?: unknown;
  advance?: unknown;
  convert?: Convert;
}

/** The control information list of a data transfer statement (12.6.2). A unit reuses one, to spare an allocation. */
export class ControlList {
  fmt = '*';
  rec: number | undefined = undefined;
  pos: number | undefined = undefined;
  advances = true;
  modes: ModeSpecifiers | undefined = undefined;
  littleEndian: boolean | undefined = undefined;
  /** The index of the first item among the statement's arguments. */
  first = 0;

  takeFormatted(head: unknown): void {
    this.first = 1;
    if (typeof head === 'string') {
      this.clear();
      this.fmt = head;
      return;
    }
    if (!isControl(head) || typeof head.fmt !== 'string') {
      const got = isControl(head) ? `an object whose fmt is ${describe(head.fmt)}` : describe(head);
      throw new TypeError(
        `a formatted unit needs a format, '*' or { fmt } first; got ${got}. For binary data, open it with form: 'unformatted'`,
      );
    }
    this.take(head, FORMATTED_NAMES);
    this.fmt = head.fmt;
    this.modes = head;
  }

  takeUnformatted(head: unknown): void {
    this.first = +isControl(head);
    if (this.first === 0) this.clear();
    else {
      this.take(head as GivenControl, UNFORMATTED_NAMES);
      const { convert } = head as GivenControl;
      this.littleEndian = convert === undefined ? undefined : isLittleEndian(convert);
    }
  }

  private clear(): void {
    this.rec = this.pos = this.modes = this.littleEndian = undefined;
    this.advances = true;
  }

  private take(given: GivenControl, names: readonly string[]): void {
    checkOptions(names === FORMATTED_NAMES ? 'a formatted statement' : 'an unformatted statement', given, names);
    this.rec = given.rec === undefined ? undefined : wholeNumber('rec', given.rec, 1);
    this.pos = given.pos === undefined ? undefined : wholeNumber('pos', given.pos, 1);
    this.advances = optionalChoice('advance', given.advance, YES_OR_NO) !== 'no';
  }
}

export function checkPlace({ rec, pos }: Pick<ControlList, 'rec' | 'pos'>, access: Access): void {
  if (rec !== undefined && access !== 'direct')
    throw conflict(`rec needs access 'direct', and this unit's is '${access}'`);
  if (pos !== undefined && access !== 'stream')
    throw conflict(`pos needs access 'stream', and this unit's is '${access}'`);
}

/** For a statement that runs later, when a loop may have changed its control object. */
export function withControlCopied(list: unknown[]): unknown[] {
  return isControl(list[0]) ? [{ ...list[0] }, ...list.slice(1)] : list;
}

export function isControl(head: unknown): head is GivenControl {
  if (typeof head !== 'object' || head === null || head instanceof Tagged || ArrayBuffer.isView(head)) return false;
  return !(head instanceof ArrayOf || head instanceof Rows || Array.isArray(head) || isStrided(head));
}
