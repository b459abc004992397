import { Category, type Kind } from '../types/kinds.js';
import { badValue, outOfRange } from './bad-value.js';
import { fromBinary128 } from './binary128.js';

const SYNTAX: Record<number, [RegExp, string]> = {
  2: [/^([+-]?)([01]+)$/, '0b'],
  8: [/^([+-]?)([0-7]+)$/, '0o'],
  10: [/^([+-]?)(\d+)$/, ''],
  16: [/^([+-]?)([\da-f]+)$/i, '0x'],
};

/** `replace` takes tens of bytes of heap for each match, so a wide field is joined anew, this much at a time. */
const PIECE = 1 << 12;

/** Leading blanks never count; later ones are zeros under BZ, and nothing under BN (13.8.7). A tab is a blank. */
export function withoutBlanks(text: string, blankZero: boolean): string {
  const rest = text.replace(/^[ \t]+/, '');
  let compact = '';
  for (let at = 0; at < rest.length; at += PIECE)
    compact += rest
      .slice(at, at + PIECE)
      .split(/[ \t]/)
      .join(blankZero ? '0' : '');
  return compact;
}

const scratch = new DataView(new ArrayBuffer(8));

function fromBits(bits: bigint, kind: Kind): number | bigint | boolean {
  if (kind.category === Category.Logical) return bits !== 0n;
  if (kind.size === 16) return fromBinary128(BigInt.asUintN(128, bits));
  if (kind.category === Category.Real) {
    scratch.setBigUint64(0, BigInt.asUintN(64, bits));
    return kind.size === 8 ? scratch.getFloat64(0) : scratch.getFloat32(4);
  }
  const value = kind.least < 0 ? BigInt.asIntN(8 * kind.size, bits) : BigInt.asUintN(8 * kind.size, bits);
  return kind.size === 8 ? value : Number(value);
}

/** I editing, and B, O and Z, which give a value's bits (13.7.2.2, 13.7.2.4). */
export function parseInteger(
  text: string,
  kind: Kind,
  radix: number,
  blankZero: boolean,
  inField = false,
): number | bigint | boolean {
  const [syntax, prefix] = SYNTAX[radix];
  const compact = withoutBlanks(text, blankZero);
  // gfortran reads a sign with only blanks after it as zero.
  const match = syntax.exec(compact === '' || /^\s*[+-] +$/.test(text) ? '0' : compact);
  if (!match) throw badValue(text, kind, radix === 10 ? undefined : `it is not a number in base ${radix}`);
  const digits = match[2].replace(/^0+(?=.)/, '');
  if (digits.length > 128) throw outOfRange(text, kind, radix, inField);
  const magnitude = BigInt(prefix + digits);
  const value = match[1] === '-' ? -magnitude : magnitude;
  if (radix === 10 ? !kind.holds(value) : magnitude >> BigInt(8 * kind.size) !== 0n)
    throw outOfRange(text, kind, radix, inField);
  return fromBits(value, kind);
}
