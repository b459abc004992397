// One integer, real or logical and its bytes.
import { fromBinary128, toBinary128 } from '../../edit/binary128.js';
import { Element, type Kind } from '../../types/kinds.js';

function setBits128(view: DataView, at: number, bits: bigint, littleEndian: boolean): void {
  view.setBigUint64(at + 8 * +littleEndian, bits >> 64n, littleEndian);
  view.setBigUint64(at + 8 * +!littleEndian, BigInt.asUintN(64, bits), littleEndian);
}

function getBits128(view: DataView, at: number, littleEndian: boolean): bigint {
  const upper = view.getBigUint64(at + 8 * +littleEndian, littleEndian);
  return (upper << 64n) | view.getBigUint64(at + 8 * +!littleEndian, littleEndian);
}

export function setBinary(view: DataView, at: number, kind: Kind, value: unknown, littleEndian: boolean): void {
  if (kind.element === Element.Real64) view.setFloat64(at, value as number, littleEndian);
  else if (kind.element === Element.Real32) view.setFloat32(at, value as number, littleEndian);
  else if (kind.size === 4) view.setInt32(at, +(value as number), littleEndian);
  else if (kind.size === 8) view.setBigInt64(at, BigInt(value as bigint), littleEndian);
  else if (kind.size === 16) setBits128(view, at, toBinary128(value as number), littleEndian);
  else if (kind.size === 2) view.setInt16(at, +(value as number), littleEndian);
  else view.setInt8(at, +(value as number));
}

export function getBinary(view: DataView, at: number, kind: Kind, littleEndian: boolean): number | bigint | boolean {
  switch (kind.element) {
    case Element.Real64:
      return view.getFloat64(at, littleEndian);
    case Element.Real32:
      return view.getFloat32(at, littleEndian);
    case Element.Int32:
    case Element.Uint32:
      return view.getInt32(at, littleEndian);
    case Element.Int64:
    case Element.Uint64:
      return view.getBigInt64(at, littleEndian);
    case Element.Int16:
    case Element.Uint16:
      return view.getInt16(at, littleEndian);
    case Element.Int8:
    case Element.Uint8:
      return view.getInt8(at);
    default:
      if (kind.size === 16) return fromBinary128(getBits128(view, at, littleEndian));
      // Compilers differ in how they write true, but all write false as zero.
      for (let i = 0; i < kind.size; i++) if (view.getUint8(at + i) !== 0) return true;
      return false;
  }
}
