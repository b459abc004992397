import fc from 'fast-check';
import { formatNamelist, parseNamelist } from 'fortran-io';
import { expect } from 'vitest';
import { shortAndLong } from '../../support/slow.js';

const SEED = Number(process.env.PROPERTY_SEED ?? 2026);

const some = (element, maxLength = 4) => fc.array(element, { minLength: 1, maxLength });
const scalar = fc.oneof(
  fc.integer(),
  fc.double(),
  fc.boolean(),
  fc.string({ unit: fc.constantFrom(...`a '"/&$!#=,*(é`) }),
  fc.record({ re: fc.double(), im: fc.double() }, { noNullPrototype: true }),
);
const element = fc.oneof({ arbitrary: scalar, weight: 4 }, fc.constant(null));
const structure = fc.record({ j: scalar, k: scalar }, { noNullPrototype: true });
const matrix = some(fc.tuple(element, element), 3);
const value = fc.oneof(element, some(element, 14), matrix, structure, some(structure));

const constant = fc.constantFrom('1', '-2.5d0', '3*4.', '2*', "'a/b'", '"x""\ny"', 'T', '.false.', '(1,2)', 'bare', '');
const comma = fc.constantFrom(',', ', ', ' ,', ', ! c\n  ', ',\r\n');
const list = some(fc.tuple(constant, comma)).map((pairs) => pairs.flat().slice(0, -1).join(''));
const body = (name) =>
  some(fc.tuple(fc.constantFrom('', '(2)', '(0:)', '(3:40:2)'), fc.constantFrom('=', ' = ', '\n='), list), 2).map(
    (all) => all.map((pieces) => name + pieces.join('')).join(' '),
  );
const gap = fc.constantFrom(' ', ', ', '\n', ',\n  ', ' ! note\n', '\n# note\n');
const end = fc.constantFrom('/', '&end', '$');
/** The text before a variable, that of the variable, and that after it. */
const file = fc
  .tuple(body('u'), gap, body('v'), gap, body('w'), gap, end)
  .map(([u, a, v, b, w, c, last]) => [`title\n&g ${u}${a}`, v, `${b}${w}${c}${last} tail\n&h v=1 /\n`]);

function expectOthersKept(document, [before, own, after]) {
  const old = parseNamelist(before + own + after);
  for (const path of ['g.u', 'g.w', 'h']) expect(document.get(path)).toEqual(old.get(path));
  const text = document.toString();
  expect(text.startsWith(before.trimEnd())).toBe(true);
  expect(text.endsWith(after.slice(after.indexOf('w')))).toBe(true);
}

shortAndLong('set then get holds for a variable, and nothing else moves', 1500, (numRuns) => {
  const property = fc.property(file, some(value, 3), (pieces, values) => {
    const document = parseNamelist(pieces.join(''));
    for (const one of values) {
      expect(document.set('g.v', one).get('g.v')).toEqual(one);
      expectOthersKept(document, pieces);
    }
  });
  fc.assert(property, { seed: SEED, numRuns });
});

shortAndLong('set then get holds for an element, and no other changes', 500, (numRuns) => {
  const subscripts = Array.from({ length: 45 }, (_, k) => k);
  const property = fc.property(file, fc.integer({ min: 1, max: 9 }), element, (pieces, at, one) => {
    const document = parseNamelist(pieces.join(''));
    fc.pre(!subscripts.some((k) => Array.isArray(document.get(`g.v(${k})`))));
    const all = () => subscripts.map((k) => document.get(`g.v(${k})`) ?? null);
    const expected = all().with(at, one);
    document.set(`g.v(${at})`, one);
    expect(all()).toEqual(expected);
    expectOthersKept(document, pieces);
  });
  fc.assert(property, { seed: SEED, numRuns });
});

shortAndLong('adding or deleting a variable leaves the others', 1500, (numRuns) => {
  const property = fc.property(file, value, (pieces, one) => {
    const document = parseNamelist(pieces.join(''));
    const { g, h } = document.toJSON();
    expect(document.set('g.n', one).set('k.n', one).toJSON()).toEqual({ g: { ...g, n: one }, h, k: { n: one } });
    document.delete('g.v');
    expect(document.get('g')).toEqual({ u: g.u, w: g.w, n: one });
  });
  fc.assert(property, { seed: SEED, numRuns });
});

shortAndLong('formatNamelist and parseNamelist are inverses', 1500, (numRuns) => {
  const property = fc.property(value, value, (x, y) => {
    const data = { a: { x, y }, b: [{ x }, { y }] };
    expect(parseNamelist(formatNamelist(data)).toJSON()).toEqual(data);
  });
  fc.assert(property, { seed: SEED, numRuns });
});
