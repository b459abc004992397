// Units that have no number, and READ from an internal file (12.4).

import { describe } from '../errors/arguments.js';
import { MemoryFile } from '../storage/memory-file.js';
import type { OpenFile } from '../storage/open-file.js';
import type { SavedText } from '../storage/saved-text.js';
import { Char } from '../text/ascii.js';
import { encodeText } from '../text/encoding.js';
import type { Caller } from '../transfer/line-hints.js';
import type { Inferred, Results, Target } from '../types/items.js';
import { kindOfArray } from '../types/kinds.js';
import { Connection } from './connection.js';
import { type InternalFormat, LARGEST_KEPT } from './internal-write.js';
import { checkedSpecifiers, type Specifiers } from './options.js';
import { FormattedForm } from './statements/forms.js';
import { ConnectedUnit } from './unit.js';

const NOTHING = new Uint8Array(0);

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

/** Kept between calls, since making a unit costs far more than a short statement. It is taken out while in use. */
let idleReader: ConnectedUnit | undefined;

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
  const unit = idleReader ?? privateUnit(new MemoryFile(NOTHING), checkedSpecifiers({}), undefined, 'parse');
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
