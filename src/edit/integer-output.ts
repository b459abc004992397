import type { Field } from '../kernels/field.js';
import { Category, type Kind } from '../types/kinds.js';
import { toBinary128 } from './binary128.js';
import { justify } from './real-output.js';

function digitsText(sign: string, digits: string, field: Field): string {
  // Zero under Iw.0 is all blanks, whatever the sign mode (13.7.2.2).
  if (digits === '0' && field.digits === 0) return ' '.repeat(field.width || 1);
  return justify(sign + digits.padStart(field.digits, '0'), field.width);
}

export function integerText(value: number | bigint, field: Field): string {
  return digitsText(value < 0 ? '-' : field.plus ? '+' : '', String(value < 0 ? -value : value), field);
}

const scratch = new DataView(new ArrayBuffer(8));

function bitsOf(value: number | bigint | boolean, kind: Kind): bigint {
  if (kind.category !== Category.Real) return BigInt.asUintN(8 * kind.size, BigInt(value));
  if (kind.size === 16) return toBinary128(value as number);
  if (kind.size === 8) scratch.setFloat64(0, value as number);
  else scratch.setFloat32(0, value as number);
  return kind.size === 8 ? scratch.getBigUint64(0) : BigInt(scratch.getUint32(0));
}

/** B, O and Z editing, which show a value's bits (13.7.2.4). */
export function bitsText(value: number | bigint | boolean, kind: Kind, radix: number, field: Field): string {
  return digitsText('', bitsOf(value, kind).toString(radix).toUpperCase(), field);
}
