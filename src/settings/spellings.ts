// Values as people type them in a file, a variable or a flag. Each function also takes the value itself.
import { describe, wholeNumber } from '../errors/arguments.js';

const TRUE = /^(1|y|yes|on|t|true|\.true\.)$/i;
const FALSE = /^(0|n|no|off|f|false|\.false\.)$/i;

export function checkedBoolean(name: string, value: unknown): boolean {
  const text = typeof value === 'object' ? '' : String(value).trim();
  if (TRUE.test(text) || FALSE.test(text)) return TRUE.test(text);
  throw new RangeError(`${name} must be true or false, yes or no, on or off, 1 or 0; got ${describe(value)}`);
}

export function checkedCount(name: string, value: unknown, least: number, most?: number): number {
  const isNumeral = typeof value === 'string' && /^\s*[-+]?\d+(\.\d*)?(e\d+)?\s*$/i.test(value);
  return wholeNumber(name, isNumeral ? Number(value) : value, least, most);
}

const PREFIXES = 'KMGT';

/** Bytes. kB, MB, GB and TB are powers of 1000; KiB and so on, or the bare letter, are powers of 1024. */
export function checkedSize(name: string, value: unknown, least: number, most = Number.MAX_SAFE_INTEGER): number {
  if (typeof value !== 'string') return wholeNumber(name, value, least, most);
  const [, numeral, prefix, suffix] =
    /^(\d+(?:\.\d+)?) *(?:([KMGT])(IB|B)?|B)?$/.exec(value.trim().toUpperCase()) ?? [];
  if (!numeral) throw new RangeError(`${name} must be a size, such as 65536, 500kB or 4MiB; got ${describe(value)}`);
  const unit = prefix ? (suffix === 'B' ? 1000 : 1024) ** (PREFIXES.indexOf(prefix) + 1) : 1;
  const size = Math.round(Number(numeral) * unit);
  if (size >= least && size <= most) return size;
  throw new RangeError(`${name} must be from ${spellSize(least)} to ${spellSize(most)}; got ${describe(value)}`);
}

/** In the largest unit that is exact. */
export function spellSize(size: number): string {
  const index = [...PREFIXES].findLastIndex((_, i) => size > 0 && size % 1024 ** (i + 1) === 0);
  return index < 0 ? `${size}` : `${size / 1024 ** (index + 1)}${PREFIXES[index]}iB`;
}
