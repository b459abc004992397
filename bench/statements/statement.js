// A statement, described once. Its Fortran, its JavaScript and its values all follow from the description.
//
//   fmt        a format or '*'; left out, the statement is unformatted
//   items      made by scalar, array, rowsOf and transposed, from columns
//   repeats    how often it is executed, each time on other values (default 1)
//   open       more specifiers for OPEN, such as { access: 'stream' }
//   internal   the length of the string that it writes, in place of a file
//   writtenBy  the statement that makes the file which this one reads, where it cannot do so itself
//
// A column is { type }, with `digits` for an integer and `width` for a string.

const type = (fortran, js, size, TypedArray, parts = 1) => ({ fortran, js, size, TypedArray, parts });

/** `size` is the bytes of one part. Logicals and strings have no typed array. */
const TYPES = {
  int8: type('integer(1)', 'int8', 1, Int8Array),
  int16: type('integer(2)', 'int16', 2, Int16Array),
  int32: type('integer(4)', 'int32', 4, Int32Array),
  int64: type('integer(8)', 'int64', 8, BigInt64Array),
  real32: type('real(4)', 'real32', 4, Float32Array),
  real64: type('real(8)', 'real64', 8, Float64Array),
  complex32: type('complex(4)', 'complex(real32)', 4, Float32Array, 2),
  complex64: type('complex(8)', 'complex(real64)', 8, Float64Array, 2),
  logical: type('logical', 'logical', 4),
};

export const typeOf = (column) =>
  TYPES[column.type] ?? type(`character(${column.width})`, `character(${column.width})`, column.width);

export const scalar = (column) => ({ shape: 'scalar', columns: [column], length: 1 });
export const array = (column, length) => ({ shape: 'array', columns: [column], length });
/** An implied DO over the columns. Under `*` it must be the only item, and each row is a statement. */
export const rowsOf = (columns, length) => ({ shape: 'rows', columns, length });
/** A square matrix in row-major order, to be written once. */
export const transposed = (column, side) => ({ shape: 'transposed', columns: [column], length: side * side, side });

/** The items, each with its `variables`: a column, its type, a name, and `count` elements for all the repeats. */
export function itemsOf({ items, repeats = 1 }) {
  let named = 0;
  return items.map(({ columns, ...item }) => ({
    ...item,
    variables: columns.map((column) => ({
      ...column,
      ...typeOf(column),
      ...item,
      name: String.fromCharCode(97 + named++).repeat(2),
      count: item.length * repeats,
    })),
  }));
}

export const variablesOf = (statement) => itemsOf(statement).flatMap(({ variables }) => variables);

export const writerOf = (statement) => statement.writtenBy ?? statement;
