import fc from 'fast-check';
import { character, complex, derived, formatNamelist, int32, logical, open, parseNamelist, real64 } from 'fortran-io';
import { expect } from 'vitest';
import { attempt, between, count, fuzz, joined, LIMITS, listOf, maybe, mostly, mutated } from '../../support/fuzz.js';
import { constantText, leavesOf } from '../../support/fuzz-text.js';
import { useLimits } from '../../support/limits.js';

useLimits(LIMITS);

const inner = derived({ x: real64, q: real64.array(3), s: character() });
const DECLARATIONS = {
  x: real64,
  q: real64.array(),
  m: int32.array([-1, 3], 4),
  s: character(),
  c: character(6).array(),
  z: complex(real64).array(),
  f: logical,
  d: derived({ x: real64, q: real64.array(200), d: inner.array(2) }).array(),
};

const index = mostly(between(1, 4), joined(maybe('-'), count), 4);
const subscript = mostly(
  index,
  joined(maybe(index), ':', maybe(index), mostly(fc.constant(''), joined(':', index))),
  2,
);
const subscripts = joined('(', mostly(subscript, listOf(subscript, ',', 16), 4), ')');
const part = joined(fc.constantFrom(...Object.keys(DECLARATIONS), 'q', 'S'), maybe(subscripts));
const designator = joined(
  mostly(part, joined(listOf(joined('d', maybe(subscripts)), '%', 3), '%', part), 3),
  mostly(fc.constant(''), joined('(', maybe(index), ':', maybe(index), ')'), 12),
);
const item = mostly(constantText, joined(maybe(joined(count, '*')), maybe(constantText)), 3);
const assignment = joined(
  designator,
  '=',
  mostly(item, listOf(item, ', ', 4), 1),
  fc.constantFrom(' ', ',\n', ' ! note\n'),
);
const group = joined(
  fc.constantFrom('&g ', '&g\n', '$G ', 'prose\n&other '),
  listOf(assignment, '', 4),
  fc.constantFrom('/', '/', '&end', '$', '&'),
);
const wellFormed = listOf(group, '\n', 2);
const PIECES = [
  ...'&$/=,;*%():!#\'" \n\r\0é',
  '2000000000*',
  '%d%d%d%d%d%d%d%d',
  '&g ',
  '\ufeff',
  Buffer.of(0xff, 0xfe),
];
const bytes = mostly(
  wellFormed.map((text) => Buffer.from(text)),
  mutated(wellFormed, PIECES),
  1,
);

fuzz(
  'any document keeps its bytes, and its data can be written and read again',
  { runs: 1500, reach: ['ok', 'BAD_NAMELIST', 'BAD_VALUE', 'TOO_MANY_ELEMENTS'] },
  [bytes, fc.constantFrom('point', 'point', 'point', 'comma')],
  (source, decimal) => {
    const document = attempt(() => parseNamelist(source, { decimal })).value;
    if (!document) return;
    expect(Buffer.from(document.toBytes())).toEqual(source);
    const data = attempt(() => document.toJSON()).value;
    expect(data).toBeDefined();
    expect(leavesOf(data)).toBeLessThanOrEqual(2 * LIMITS.elements);
    // A string needs no quotes in the source, and only one that has them is held to the limit.
    if (source.length > LIMITS.lineLength) return;
    // A name that no program could declare is read, but not written.
    if (!Object.keys(data).every((name) => /^[a-z_][\w-]*$/.test(name))) return;
    const again = parseNamelist(formatNamelist(data), { maxElements: 1e6 }).toJSON();
    expect(valuesIn(again)).toEqual(valuesIn(data));
  },
);

/** In the order of their names, whatever their nesting: a new file does not show where an array started, or what had no value. */
function valuesIn(data) {
  if (data === null) return [];
  if (typeof data !== 'object') return [data];
  const keys = Array.isArray(data) ? [...data.keys()] : Object.keys(data).sort();
  return keys.flatMap((key) => valuesIn(data[key]));
}

fuzz(
  'any text reads into declared variables within bounds, which can be written and read again',
  { runs: 1500, reach: ['ok', 'BAD_NAMELIST', 'BAD_VALUE', 'UNKNOWN_NAME', 'TOO_MANY_ELEMENTS', 'END_OF_FILE'] },
  [bytes, fc.constantFrom('default', 'utf-8')],
  (source, encoding) => {
    const unit = open(source, { encoding });
    const { value } = attempt(() => unit.readNamelist('g', DECLARATIONS));
    unit.close();
    if (!value) return;
    expect(leavesOf(value)).toBeLessThanOrEqual(4 * LIMITS.elements);
    const { x, q, m, z, f } = value;
    const copy = open(new Uint8Array(0));
    copy.writeNamelist('g', { x, q, m, z, f }, { declarations: DECLARATIONS });
    copy.rewind();
    expect(copy.readNamelist('g', DECLARATIONS, { maxElements: 1e6 })).toEqual({ x, q, m, z, f });
    copy.close();
  },
);

const ENGINE_ERRORS =
  /Invalid (array|string|typed array|count)|allocation failed|call stack|Cannot read|is not (a function|iterable)/;

fuzz(
  'an edit of any document is refused and changes nothing, or leaves a text that reads as the document does',
  { runs: 1000, reach: ['ok'] },
  [wellFormed, designator, fc.constantFrom(undefined, 7, 'text', null, [1, 2, 3], { x: 1.5 }, [[1], [2]])],
  (source, name, value) => {
    const document = attempt(() => parseNamelist(source)).value;
    if (!document) return;
    const path = `g.${name}`;
    try {
      attempt(() => document.get(path));
      attempt(() => (value === undefined ? document.delete(path) : document.set(path, value)));
    } catch (error) {
      if (!(error instanceof RangeError || error instanceof TypeError) || ENGINE_ERRORS.test(error.message))
        throw error;
      expect(String(document)).toBe(source);
    }
    expect(parseNamelist(String(document)).toJSON()).toEqual(document.toJSON());
  },
);
