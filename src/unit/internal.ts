// Internal files (12.4): strings in place of units.

import type { ModeSpecifiers } from '../edit/modes.js';
import { describe } from '../errors/arguments.js';
import { checkStringLength } from '../settings/limits.js';
import { MemoryFile } from '../storage/memory-file.js';
import type { OpenFile } from '../storage/open-file.js';
import type { SavedText } from '../storage/saved-text.js';
import { Char } from '../text/ascii.js';
import { decodeText, encodeText } from '../text/encoding.js';
import type { Caller } from '../transfer/line-hints.js';
import type { Inferred, Item, Results, Target } from '../types/items.js';
import { kindOfArray } from '../types/kinds.js';
import { Connection } from './connection.js';
import { checkedSpecifiers, type Specifiers } from './options.js';
import { FormattedForm } from './statements/forms.js';
import { ConnectedUnit } from './unit.js';

/** A format, `'*'`, or either with modes. */
export type InternalFormat = string | ({ fmt: string } & ModeSpecifiers);

const NOTHING = new Uint8Array(0);
const DEFAULTS = checkedSpecifiers({});
/** A unit that has held more than this is not kept for the next call. */
const LARGEST_KEPT = 1 << 16;

/** @internal A unit that has no number, and that its maker closes. */
export function privateUnit(
  file: OpenFile,
  specifiers: Specifiers,
  name?: string,
  caller: Caller = 'loader',
): ConnectedUnit {
  const opened = { file, action: 'readwrite', created: false } as const;
  const unit = new ConnectedUnit(new Connection({ unit: -1, name, path: undefined }, opened, specifiers));
  if (unit.form instanceof FormattedForm) unit.form.hints.caller = caller;
  return unit;
}

/** Refuses at once what no string could hold. The last line end is not part of the string. */
class StringFile extends MemoryFile {
  override write(source: Uint8Array, start: number, length: number, offset: number): void {
    checkStringLength(offset + length - 1);
    super.write(source, start, length, offset);
  }
}

/** Kept between calls, since making a unit costs far more than a short statement. It is taken out while in use. */
let idleWriter: ConnectedUnit | undefined;
let idleReader: ConnectedUnit | undefined;

/** WRITE to a string. Records are joined with `\n`, and none follows the last. */
export function format(fmt: InternalFormat, ...items: Item[]): string {
  const unit = idleWriter ?? privateUnit(new StringFile(NOTHING), DEFAULTS);
  idleWriter = undefined;
  unit.write(fmt, ...items);
  const { framing, leftOpen } = unit.position;
  const file = unit.connection.file as MemoryFile;
  const bytes = file.contents();
  const ended = !leftOpen && !framing.writer.inRecord && bytes.length > 0;
  const text = decodeText(bytes, 0, bytes.length - +ended);
  if (ended && bytes.length <= LARGEST_KEPT) {
    unit.rewind();
    file.truncate(0);
    idleWriter = unit;
  }
  return text;
}

function recordsOf(text: unknown): Uint8Array {
  if (typeof text === 'string') return encodeText(text.endsWith('\n') ? text : `${text}\n`);
  if (kindOfArray(text)?.size !== 1)
    throw new TypeError(`parse takes a string or a Uint8Array first; got ${describe(text)}`);
  return (text as Uint8Array).length > 0 ? (text as Uint8Array) : Uint8Array.of(Char.LineFeed);
}

/** READ from a string, whose lines are its records. With no targets, the format's descriptors give the types. */
export function parse(text: string | Uint8Array, fmt: InternalFormat): Inferred[];
export function parse<const Targets extends readonly Target[]>(
  text: string | Uint8Array,
  fmt: InternalFormat,
  ...targets: Targets
): Results<Targets>;
export function parse(text: unknown, fmt: InternalFormat, ...targets: Target[]): unknown[] {
  const bytes = recordsOf(text);
  const unit = idleReader ?? privateUnit(new MemoryFile(NOTHING), DEFAULTS, undefined, 'parse');
  idleReader = undefined;
  const file = unit.connection.file as MemoryFile;
  file.hold(bytes);
  (unit.form as FormattedForm).hints.sawValue = false;
  const results = unit.read(fmt, ...targets);
  if (bytes.length <= LARGEST_KEPT) {
    file.hold(NOTHING);
    unit.rewind();
    unit.position.file.input.reset(0);
    (unit.position.file.file as SavedText).reset();
    idleReader = unit;
  }
  return results;
}
