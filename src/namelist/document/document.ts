// A namelist file with no declarations, as a document whose values can be got and set.
// It keeps its text, so that whatever is not edited prints back byte for byte.
import { DEFAULT_MODES, withSpecifiers } from '../../edit/modes.js';
import { checkOptions, describe } from '../../errors/arguments.js';
import { FortranIOError } from '../../errors/errors.js';
import { kindOfArray } from '../../types/kinds.js';
import { putOwn } from '../declared/declarations.js';
import { checkedLimit } from '../syntax/limit.js';
import { deletePath, setPath } from './editing/edits.js';
import type { FormatNamelistOptions } from './format-namelist.js';
import { valueAt } from './lookup.js';
import { checkIsNotText, findGroup, parsePath } from './path.js';
import { type InferredGroup, Revision } from './revision.js';
import { checkEncodable, decodeSaved, type Encoding, encodeSaved } from './saved-bytes.js';
import { parseValueText } from './value-text.js';
import { type NamelistData, type NamelistGroup, type NamelistValue, type Tree, treeOf } from './values.js';

/** The options of `parseNamelist`. */
export interface ParseNamelistOptions extends FormatNamelistOptions {
  /** The most elements that the file's repeat counts and subscripts may make. Left out, `limits.elements`. */
  maxElements?: number;
}

/** JSON has no bigint, infinity or NaN. */
function forJson(value: NamelistData): NamelistData {
  if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value))) return String(value);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(forJson);
  return Object.fromEntries(Object.entries(value).map(([name, one]) => [name, forJson(one)]));
}

/**
 * A namelist file that can be edited without disturbing it. A path is `group`, `group.x` or `group.a%b(2)`, in any case;
 * `group(2).x` is in the second group of that name.
 */
export class NamelistDocument {
  #revision: Revision;
  readonly #encoding: Encoding;

  /** @internal */
  constructor(revision: Revision, encoding: Encoding) {
    this.#revision = revision;
    this.#encoding = encoding;
  }

  /** A copy of the value, in the shape that `toJSON()` has it; undefined if the file gives none. */
  get(path: string): NamelistData | undefined {
    const revision = this.#revision;
    const parsed = parsePath(path, revision);
    if (parsed.parts.length > 0) checkIsNotText(revision, parsed);
    const group = findGroup(revision, parsed);
    if (!group) return undefined;
    if (parsed.parts.length === 0 && parsed.occurrence === undefined) return this.#dataOf(revision.named(parsed.name));
    return valueAt(group.root, parsed.parts, revision.modes);
  }

  /** Changes only the text of that value, or adds the variable or group in the file's style. */
  set(path: string, value: Exclude<NamelistValue, undefined>): this {
    if (value === undefined)
      throw new TypeError(`set needs a value for ${describe(path)}; use null or delete for none`);
    return this.#set(path, treeOf(path, value));
  }

  /** @internal Like `set`, from what would follow `=`. Where a string is now, text with no quotes is one string. */
  setText(path: string, text: string): this {
    const isString = typeof this.get(path) === 'string' && !/^\s*(?:(?:\d+\*)?['"]|1\*\s*$)/.test(text);
    return isString ? this.set(path, text) : this.#set(path, parseValueText(text, this.#revision));
  }

  /** Takes out a group, a variable or an element, and tells whether it was there. Later elements do not move up. */
  delete(path: string): boolean {
    const before = this.#revision;
    this.#revision = deletePath(before, parsePath(path, before));
    return this.#revision !== before;
  }

  /** @internal The names of the blocks of free text, which `toJSON` leaves out. */
  freeTextNames(): string[] {
    return Array.from(this.#revision.freeText.values(), ({ text }) => text);
  }

  /** The file's text, with any byte-order mark. */
  toString(): string {
    return this.#revision.text;
  }

  /** The file's bytes, in the encoding that they came in; UTF-8 if it came as a string. */
  toBytes(): Uint8Array {
    return encodeSaved(this.#revision.text, this.#encoding);
  }

  /** Every group by its name in lower case. Under `JSON.stringify`, bigints, infinities and NaN become strings. */
  toJSON(): Record<string, NamelistGroup | NamelistGroup[]>;
  toJSON(key?: string): NamelistData {
    const data = {};
    for (const [name, groups] of this.#revision.byName) putOwn(data, name, this.#dataOf(groups));
    // Only JSON.stringify passes a key.
    return key === undefined ? data : forJson(data);
  }

  #dataOf(groups: readonly InferredGroup[]): NamelistData {
    const all = groups.map(({ root }) => valueAt(root, [], this.#revision.modes) as NamelistGroup);
    return all.length === 1 ? all[0] : all;
  }

  #set(path: string, value: Tree): this {
    try {
      const parsed = parsePath(path, this.#revision);
      checkIsNotText(this.#revision, parsed);
      const revision = setPath(this.#revision, parsed, value);
      checkEncodable(revision.text, this.#encoding);
      this.#revision = revision;
      return this;
    } catch (error) {
      if (!(error instanceof FortranIOError)) throw error;
      // The fault is in the arguments, and its place is in a text that the caller never sees.
      throw new RangeError(`cannot set ${path}: ${error.message.replace(/^[^:]*: |\n.*/g, '')}`, { cause: error });
    }
  }
}

/** Reads a namelist file with no declarations. Bytes may be UTF-8, Latin-1 or UTF-16. */
export function parseNamelist(source: string | Uint8Array, options: ParseNamelistOptions = {}): NamelistDocument {
  checkOptions('parseNamelist', options, ['decimal', 'maxElements']);
  if (typeof source !== 'string' && kindOfArray(source)?.name !== 'uint8')
    throw new TypeError(`parseNamelist takes a file's text or its bytes; got ${describe(source)}`);
  const { text, encoding } =
    typeof source === 'string' ? { text: source, encoding: 'utf-8' as const } : decodeSaved(source);
  const revision = new Revision(text, withSpecifiers(DEFAULT_MODES, options), checkedLimit(options.maxElements));
  return new NamelistDocument(revision, encoding);
}
