// Constants and targets for the fuzz tests of text input.
import fc from 'fast-check';
import * as io from 'fortran-io';
import { between, count, joined, maybe, mostly } from './fuzz.js';

const sign = fc.constantFrom('', '', '-', '+');
const digits = mostly(between(0, 999), fc.bigInt(0n, 10n ** 30n));

export const integerText = joined(sign, digits);
export const realText = mostly(
  joined(sign, maybe(digits), '.', digits, maybe(joined(fc.constantFrom('E', 'd', 'Q-', '+', 'e+'), count))),
  fc.constantFrom('NaN', 'nan(7)', '-Inf', 'Infinity', '0x1.8p3', '0x1p-2000000000', '1.5D 02', '****', '.', '1,5'),
);
export const constantText = fc.oneof(
  { arbitrary: integerText, weight: 5 },
  { arbitrary: realText, weight: 2 },
  mostly(
    fc.constantFrom('T', '.false.', 'word', "'it''s'", '"a, b/"', '"two\nlines"', "''", "'é€😀'"),
    joined('(', realText, fc.constantFrom(',', ' ,\n'), realText, ')'),
    2,
  ),
);

const { bytes, character, complex, derived, int8, int32, int64, logical, real32, real64, real128 } = io;

export const TYPES = {
  int8,
  int32,
  int64,
  real32,
  real64,
  real128,
  logical,
  complex: complex(real64),
  string: character(),
  empty: character(0),
  short: character(3),
  bytes: bytes(2),
  pair: derived({ n: real64, s: character(), q: real32.array(2) }),
  nothing: derived({ q: int32.array(0) }),
};

const typeName = mostly(
  fc.constantFrom('real64', 'real32', 'string', 'int64'),
  fc.constantFrom(...Object.keys(TYPES)),
  1,
);

/** Plain data, so that a failing case prints as something that can be read. */
export const targetList = fc.array(
  fc.tuple(fc.constantFrom('scalar', 'scalar', 'array', 'rest', 'rest', 'rows'), typeName, typeName, count),
  { maxLength: 3 },
);

export const targetsOf = (list) =>
  list.map(([form, first, second, length]) => {
    const type = TYPES[first];
    if (form === 'rows') return io.rows({ a: type, b: TYPES[second] });
    return form === 'scalar' ? type : form === 'array' ? type.array(length) : type.array();
  });

/** The numbers, strings and the like in a result. */
export function leavesOf(value) {
  if (ArrayBuffer.isView(value)) return value.length;
  if (typeof value !== 'object' || value === null) return 1;
  return Object.values(value).reduce((sum, one) => sum + leavesOf(one), 0);
}
