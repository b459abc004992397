import { MemoryFile } from '../../storage/memory-file.js';
import type { OpenFile } from '../../storage/open-file.js';
import { encodeText } from '../../text/encoding.js';
import { reorder } from '../../transfer/unformatted/stored-array.js';
import { bytesOf } from '../../types/kinds.js';
import { type Attribute, type Header, padded, RECORD_COUNT_OFFSET, Tag, type Version } from './header.js';

/** The `vsize` of a variable that is too large for the field. */
const OVERSIZED = 2 ** 32 - 1;

function countBytes(count: number, wide: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(wide ? 8 : 4));
  if (wide) view.setBigUint64(0, BigInt(count));
  else view.setUint32(0, count);
  return new Uint8Array(view.buffer);
}

/** The header of a file with no records. Its length does not depend on where the variables begin. */
export function encodeHeader({ version, dimensions, attributes, variables }: Header): Uint8Array {
  const file = new MemoryFile(new Uint8Array(0));
  const ids = new Map(dimensions.map((dimension, id) => [dimension, id]));
  const put = (bytes: Uint8Array): void => file.write(bytes, 0, bytes.length, padded(file.size()));
  const count = (value: number, wide = version === 5): void => put(countBytes(value, wide));
  const list = <Entry extends { name: string }>(
    tag: Tag,
    entries: readonly Entry[],
    rest: (entry: Entry) => void,
  ): void => {
    count(entries.length > 0 ? tag : Tag.Absent, false);
    count(entries.length);
    for (const entry of entries) {
      const name = encodeText(entry.name);
      count(name.length);
      put(name);
      rest(entry);
    }
  };
  const attribute = ({ type, values }: Attribute): void => {
    const bytes = bytesOf(values, 0, values.length).slice();
    reorder(bytes, type.kind, false);
    count(type.code, false);
    count(values.length);
    put(bytes);
  };

  put(Uint8Array.of(...encodeText('CDF'), version));
  count(0);
  list(Tag.Dimensions, dimensions, ({ length }) => count(length));
  list(Tag.Attributes, attributes, attribute);
  list(Tag.Variables, variables, (variable) => {
    count(variable.dimensions.length);
    for (const dimension of variable.dimensions) count(ids.get(dimension) as number);
    list(Tag.Attributes, variable.attributes, attribute);
    count(variable.type.code, false);
    count(version === 5 ? padded(variable.size) : Math.min(padded(variable.size), OVERSIZED));
    count(variable.begin, version > 1);
  });
  return file.contents();
}

export function checkRecordCount(version: Version, records: number): void {
  if (version !== 5 && records >= 2 ** 32 - 1) {
    throw new RangeError(`CDF-${version} cannot count ${records} records; create the file with format: 'cdf5'`);
  }
}

/** One small write, which a killed process makes whole or not at all. */
export function writeRecordCount(file: OpenFile, version: Version, records: number): void {
  const bytes = countBytes(records, version === 5);
  file.write(bytes, 0, bytes.length, RECORD_COUNT_OFFSET);
}
