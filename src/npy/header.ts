// NumPy's .npy: a magic string, a version, a length, a Python dictionary, and then the bare values.
// The values are in Fortran's order or in C's.

import { describe } from '../errors/arguments.js';
import { FortranIOError } from '../errors/errors.js';
import { wrongFormat } from '../records/wrong-format.js';
import { HOST_IS_LITTLE_ENDIAN } from '../settings/byte-order.js';
import type { OpenFile } from '../storage/open-file.js';
import type { Fetching } from '../storage/slab.js';
import { decodeLatin1, decodeText, encodeText } from '../text/encoding.js';
import type { HeaderAndTrailer, StoredArray } from '../transfer/unformatted/stored-array.js';
import {
  COMPLEX32,
  COMPLEX64,
  INT8,
  INT16,
  INT32,
  INT64,
  type Kind,
  REAL32,
  REAL64,
  UINT8,
  UINT16,
  UINT32,
  UINT64,
} from '../types/kinds.js';
import { sizeOfShape } from '../types/shape.js';

const MAGIC = '\x93NUMPY';
const ALIGNMENT = 64;
/** NumPy's own limit. */
const MOST_EXTENTS = 64;
const LARGEST_HEADER = 1 << 20;

const KINDS = new Map(
  Object.entries({
    i1: INT8,
    i2: INT16,
    i4: INT32,
    i8: INT64,
    u1: UINT8,
    u2: UINT16,
    u4: UINT32,
    u8: UINT64,
    f4: REAL32,
    f8: REAL64,
    c8: COMPLEX32,
    c16: COMPLEX64,
    b1: UINT8,
  }),
);

/** By a dtype's letter. Strings and objects need not be numbers at all. */
const CONVERSIONS: Readonly<Record<string, string>> = {
  f: "convert it with astype('f8')",
  c: "convert it with astype('c16')",
  m: "convert it with astype('i8')",
  M: "convert it with astype('i8')",
};

function damaged(why: string): FortranIOError {
  return new FortranIOError('BAD_HEADER', `the .npy header is damaged: ${why}`);
}

function unsupported(what: string, advice: string | undefined): FortranIOError {
  const reason = `the file holds ${what}; only integers, float32, float64, their complex types and bool can be read${advice ? `, so in NumPy ${advice}` : ''}`;
  return new FortranIOError('TYPE_MISMATCH', reason);
}

/** The dictionary's text, and where the values start. It reads no byte twice, so a pipe will do. */
function* fetchDictionary(file: OpenFile): Fetching<[string, number]> {
  let offset = 0;
  function* take(length: number): Fetching<Uint8Array> {
    const bytes = new Uint8Array(length);
    const count = yield { bytes, offset };
    if (offset === 0 && decodeLatin1(bytes, 0, count) !== MAGIC) throw wrongFormat(file, 'a .npy file');
    offset += count;
    if (count === length) return bytes;
    throw new FortranIOError('TRUNCATED_RECORD', 'the file ends within its .npy header; it was cut short', { offset });
  }
  yield* take(MAGIC.length);
  const [major, minor] = yield* take(2);
  if (major < 1 || major > 3 || minor !== 0) throw damaged(`its version is ${major}.${minor}, not 1.0, 2.0 or 3.0`);
  const length = (yield* take(major === 1 ? 2 : 4)).reduceRight((sum, byte) => 256 * sum + byte, 0);
  if (length > LARGEST_HEADER) throw damaged(`it claims ${length} bytes, and the limit is ${LARGEST_HEADER}`);
  return [decodeText(yield* take(length), 0, length).trim(), offset];
}

/** The source text of each value. Keys come in any order, and other writers space and quote them as they like. */
function entriesOf(text: string): Map<string, string> {
  const entry = /\s*(['"])(\w+)\1\s*:\s*('[^']*'|"[^"]*"|\([^()]*\)|\w+)\s*(?:,|(?=\}))/y;
  const entries = new Map<string, string>();
  let end = 1;
  entry.lastIndex = end;
  for (let match = entry.exec(text); match; match = entry.exec(text)) {
    entries.set(match[2], match[3]);
    end = entry.lastIndex;
  }
  const rest = text.slice(end).trim();
  if (/^['"]descr['"]\s*:\s*\[/.test(rest))
    throw unsupported('a structured array', "save each field by itself, as in save(path, a['name'])");
  if (text[0] !== '{' || rest !== '}') throw damaged(`${describe(text)} is not a dictionary`);
  return entries;
}

function shapeOf(tuple: string): number[] {
  const extents = tuple
    .slice(1, -1)
    .split(',')
    .map((extent) => extent.trim());
  if (extents.at(-1) === '') extents.pop();
  if (extents.length > MOST_EXTENTS) throw damaged(`its shape has ${extents.length} extents`);
  // Python 2 wrote an L after long integers.
  if (extents.every((extent) => /^\d{1,15}L?$/.test(extent)))
    return extents.map((extent) => Number.parseInt(extent, 10));
  throw damaged(`its shape is ${describe(tuple)}`);
}

/** The type, shape and place of a .npy file's array. None of its values are read. */
export function* fetchNpyHeader(file: OpenFile): Fetching<StoredArray> {
  const [text, offset] = yield* fetchDictionary(file);
  const entries = entriesOf(text);
  const value = (key: string, form: RegExp): string => {
    const found = entries.get(key);
    if (found !== undefined && form.test(found)) return found;
    throw damaged(found === undefined ? `it has no '${key}'` : `its '${key}' is ${describe(found)}`);
  };
  const descr = value('descr', /^['"]/).slice(1, -1);
  const fortranOrder = value('fortran_order', /^(True|False)$/) === 'True';
  const shape = shapeOf(value('shape', /^\(/));
  const code = descr.replace(/^[<>|=]/, '');
  const kind = KINDS.get(code);
  if (!kind) throw unsupported(`values of dtype ${describe(descr)}`, CONVERSIONS[code[0]]);
  const run = sizeOfShape(shape) * kind.size;
  if (!Number.isSafeInteger(offset + run)) throw damaged(`no file can hold shape (${shape.join(', ')})`);
  const littleEndian = descr[0] === '<' || (descr[0] !== '>' && HOST_IS_LITTLE_ENDIAN);
  const typeName = code === 'b1' ? 'bool' : kind.name;
  return { name: undefined, kind, typeName, shape, fortranOrder, littleEndian, slab: { offset, run, axes: [] } };
}

/** Version 1.0, which has room for any shape that NumPy takes. */
export function npyHeaderAndTrailer(
  kind: Kind,
  shape: readonly number[],
  littleEndian = HOST_IS_LITTLE_ENDIAN,
): HeaderAndTrailer {
  const code = [...KINDS].find((entry) => entry[1] === kind)?.[0];
  if (!code) throw new TypeError(`.npy has no portable type for ${kind.name}; write it as real64`);
  if (shape.length > MOST_EXTENTS)
    throw new RangeError(`.npy takes up to ${MOST_EXTENTS} extents; got ${shape.length}`);
  const order = kind.size === 1 ? '|' : littleEndian ? '<' : '>';
  const tuple = shape.length === 1 ? `${shape[0]},` : shape.join(', ');
  const text = `{'descr': '${order}${code}', 'fortran_order': True, 'shape': (${tuple}), }`;
  const start = MAGIC.length + 4;
  const header = new Uint8Array(Math.ceil((start + text.length + 1) / ALIGNMENT) * ALIGNMENT);
  const length = header.length - start;
  header.set([...Array.from(MAGIC, (letter) => letter.charCodeAt(0)), 1, 0, length & 0xff, length >> 8]);
  header.set(encodeText(`${text.padEnd(length - 1)}\n`), start);
  return { header, littleEndian, trailer: new Uint8Array(0) };
}
