// An item is { type, count?, length?, values? }: an array if it has a count, an output item if it has values.
// Values are always a flat list, in which a complex number takes two places.

const TYPES = {
  int8: { code: 1, size: 1, View: Int8Array },
  int16: { code: 2, size: 2, View: Int16Array },
  int32: { code: 3, size: 4, View: Int32Array },
  int64: { code: 4, size: 8, View: BigInt64Array },
  real32: { code: 5, size: 4, View: Float32Array },
  real64: { code: 6, size: 8, View: Float64Array },
  complex32: { code: 7, size: 8, View: Float32Array },
  complex64: { code: 8, size: 16, View: Float64Array },
  logical: { code: 9, size: 4, View: Int32Array },
  character: { code: 10 },
};

// A scalar starts as this byte repeated, which shows whether a READ left it alone. An array starts as zeros.
const UNSET = 0xa5;

export const typeCode = ({ type }) => TYPES[type].code;
export const viewOf = ({ type }) => TYPES[type].View;
export const isComplex = ({ type }) => type.startsWith('complex');
export const elementSize = (item) => TYPES[item.type].size ?? item.length ?? item.values[0].length;
export const byteLength = (item) => elementSize(item) * (item.count ?? 1);

/** The item's storage before the statement runs. */
export function toBytes(item) {
  if (!item.values) return Buffer.alloc(byteLength(item), item.count === undefined ? UNSET : 0);
  if (item.type === 'character') return Buffer.from(item.values.join(''), 'latin1');
  return Buffer.from(viewOf(item).from(item.values).buffer);
}

function decodeString(bytes) {
  const text = bytes.toString('utf8');
  return Buffer.from(text).equals(bytes) ? text : bytes.toString('latin1');
}

/** The values in an item's storage. */
export function fromBytes(item, bytes) {
  if (item.type === 'character') {
    const size = elementSize(item);
    return Array.from({ length: item.count ?? 1 }, (_, i) => decodeString(bytes.subarray(i * size, (i + 1) * size)));
  }
  const values = Array.from(new (viewOf(item))(Uint8Array.from(bytes).buffer));
  return item.type === 'logical' ? values.map((value) => value !== 0) : values;
}

/** Whether a scalar's storage is as it was before the READ. */
export const isUnset = (item, bytes) => item.count === undefined && bytes.every((byte) => byte === UNSET);

/** One spelling for each value, so that -0 differs from 0 and NaN equals NaN. */
export function spell(value) {
  if (typeof value === 'string') return JSON.stringify(value);
  return Object.is(value, -0) ? '-0' : String(value);
}
