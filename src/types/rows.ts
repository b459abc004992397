import { describe, wholeNumber } from '../errors/arguments.js';
import { toValues } from './conversion.js';
import { type Column, Rows, Tagged } from './items.js';
import { CHARACTER, INT64, Kind, kindOfArray, LOGICAL, type NumericArray, UNTAGGED, type Values } from './kinds.js';
import { type AnyType, kindOfType, type Type } from './types.js';

const KIND_BY_TYPEOF: Record<string, Kind | undefined> = {
  number: UNTAGGED,
  bigint: INT64,
  string: CHARACTER,
  boolean: LOGICAL,
};

function columnOf(name: string, given: unknown): Column | Kind {
  const type = kindOfType(given);
  if (type) return type;
  if (given instanceof Tagged && given.isArray) return { kind: given.kind, values: given.value as Values };
  const typed = kindOfArray(given);
  if (typed) return { kind: typed, values: given as NumericArray };
  const plain = Array.isArray(given) && (given.length === 0 ? CHARACTER : KIND_BY_TYPEOF[typeof given[0]]);
  if (plain) return { kind: plain, values: toValues(plain, given) };
  throw new TypeError(
    `column '${name}' must be a type, a typed or tagged array, or an array of numbers, strings or booleans; got ${describe(given)}`,
  );
}

type ColumnSource = AnyType | NumericArray | Tagged | readonly (number | bigint | string | boolean)[];
type Table<Columns> = {
  -readonly [Name in keyof Columns]: Columns[Name] extends Type<unknown, infer Several, never>
    ? Several
    : Columns[Name];
};

/**
 * The implied DO `(id(i), x(i), i=1,count)`. Given arrays, it writes them interleaved. Given types, it reads columns,
 * to the end of the file if `count` is left out. Under `*`, each row is a statement of its own.
 */
export function rows<Columns extends Record<string, ColumnSource>>(
  columns: Columns,
  count?: number,
): Rows<Table<Columns>> {
  const entries = typeof columns === 'object' ? Object.entries(columns ?? {}) : [];
  if (entries.length === 0) throw new TypeError('rows takes an object of columns, such as { id: int32, x: real64 }');
  const list = entries.map(([name, given]) => columnOf(name, given));
  let rowCount = count === undefined ? undefined : wholeNumber('the number of rows', count, 0);
  for (const [i, column] of list.entries()) {
    if (column instanceof Kind) continue;
    const length = column.values.length / column.kind.parts;
    rowCount ??= length;
    if (count === undefined ? length !== rowCount : length < rowCount) {
      throw new RangeError(`column '${entries[i][0]}' has ${length} values, but there are ${rowCount} rows`);
    }
  }
  return new Rows(Object.keys(columns), list, rowCount);
}
