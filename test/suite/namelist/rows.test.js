import fc from 'fast-check';
import { character, derived, formatNamelist, int32, logical, open, parseNamelist, real64 } from 'fortran-io';
import { expect, test } from 'vitest';
import { shortAndLong } from '../../support/slow.js';

const group = (body) => parseNamelist(`&g ${body} /`);
const json = JSON.stringify;

test.each([
  ["p(1)='a',1,T p(2)='b',2,F", '[["a",1,true],["b",2,false]]'],
  ['p(1)=1,2,3 p(2)=4,5,6', '[[1,2,3],[4,5,6]]'],
  ["p(1)='a','b' p(2)='c','d'", '[["a","b"],["c","d"]]'],
  ["p(4)='a',1", '[["a",1]]'],
  ['p(3)=1,2,3 p(1)=4,5,6', '[[4,5,6],null,[1,2,3]]'],
  ["p(1)='a',1,2 p(2)='b'", '[["a",1,2],["b"]]'],
  ["p(0)='a',,2*1.5,2*,T", '[["a",null,1.5,1.5,null,null,true]]'],
  ["p(1)='a',1,2 p(1)=,5", '[["a",5,2]]'],
  ['p(1,1)=1,2 p(2,1)=3,4 p(1,2)=5,6', '[[[1,2],[3,4]],[[5,6],null]]'],
  ["p%q(1)='a',1 p%q(2)='b',2", '{"q":[["a",1],["b",2]]}'],
])('%s is rows', (body, expected) => expect(json(group(body).toJSON().g.p)).toBe(expected));

test.each([
  ['p(1)=1,2,3 p(4)=4,5', '[1,2,3,4,5]'],
  ['p=1,2,3 p(2)=9', '[1,9,3]'],
  ['p(1)=1,2,3 p(2)=9', '[1,9,3]'],
  ['p(1)=1,2,3 p(1)=4,5', '[4,5,3]'],
  ['p=4*0 p(1)=1,2 p(2)=3,4', '[1,3,4,0]'],
  ['p(1)=1,2.5,1d1', '[1,2.5,10]'],
  ['p(1)=1,, p(2)=2,,', '[1,2,null]'],
  ['p(1)=H,F,Cl', '["H",false,"Cl"]'],
  ['p(1,1)=1,2 p(1,2)=3,4', '[[1,2],[3,4]]'],
  ['p(1)%q(1)=1,2 p(2)%q(2)=3,4', '[{"q":[1,2,null]},{"q":[null,3,4]}]'],
])('%s is an ordinary array', (body, expected) => expect(json(group(body).get('g.p'))).toBe(expected));

test.each([
  ["p(1)='a',1 p(2)='b',2.", 'p(2)', ['c', 3], "p(1)='a',1 p(2)='c',3.0"],
  ["p(1)='a',1.5", 'p(1)', ['a', 1.5, 3], "p(1)='a',1.5,3"],
  ["p(1)='a',1,2.5", 'p(2)', ['b', 2, 3], "p(1)='a',1,2.5, p(2)='b',2,3"],
  ['p(1)=1,2,3 p(2)=4,5,6', 'p(2)', [9], 'p(1)=1,2,3 p(2)=9'],
  ['p(1)=3*1 p(2)=3*2', 'p(1)', [1, null, 7], 'p(1)=1, 1*, 7 p(2)=3*2'],
  ["p(1)='a',1,2 p(2)='b',3 p(1)='c',4,5", 'p(1)', ['d', 6], "p(1)='d',6 p(2)='b',3"],
  ["p(1)='a',1,2 p(1)=,4", 'p(1)', ['a', 4, 2], "p(1)='a',1,2 p(1)=,4"],
  ["p(1)='a'", 'p(2)', ['b', 2], "p(1)='a', p(2)='b', 2"],
  ['n=1', 'p(2)', ['b', 2], "n=1, p(2)='b', 2"],
  ["p(1,1)='a',1 p(1,2)='b',2", 'p(1,2)', ['c', 3], "p(1,1)='a',1 p(1,2)='c',3"],
  ['p(2)=7,8', 'p(3)', 'x', "p(2)=7,'x'"],
  ["p='a',,1.5", 'p(2)', 3, "p='a',3,1.5"],
])('in %s, sets %s', (before, name, value, after) => {
  const document = group(before).set(`g.${name}`, value);
  expect(`${document}`).toBe(`&g ${after} /`);
  expect(document.get(`g.${name}`)).toEqual(value);
});

test('one value goes to the first component', () => {
  expect(`${group("p(1)='a',1 p(2)='b',2").setText('g.p(2)', "'c'")}`).toBe("&g p(1)='a',1 p(2)='c',2 /");
});

test('rows stay rows when an edit takes the overlap away, whatever becomes of other groups', () => {
  const document = parseNamelist('&a /\n&g\n p(1)=1,2\n p(2)=3,4\n/\n');
  expect([document.delete('g.p(2)'), document.delete('g.p(2)'), document.delete('a')]).toEqual([true, false, true]);
  expect(`${document}`).toBe('&g\n p(1)=1,2\n/\n');
  expect(document.set('b.x', 1).get('g.p')).toEqual([[1, 2]]);
  expect(document.set('g.p', [5, 6]).get('g.p')).toEqual([5, 6]);
});

test('a list that may hold several structures is not edited as one', () => {
  expect(() => group("p='a',1,'b',2 p(3)='c',3").delete('g.p(1)')).toThrow(/declarations/);
});

test.each([
  "p(1) = 'a', 1\n  p(2) = 'b', 1*, .true.",
  'p(1) = 1, 2\n  p(2) = 3, 4',
  "p(1,1) = 'a', 1\n  p(1,2) = 2, 3",
])('the data of %j is written as the same rows', (body) => {
  const text = `&g\n  ${body}\n/\n`;
  const data = parseNamelist(text).toJSON();
  expect(formatNamelist(data)).toBe(text);
  expect(`${parseNamelist('').set('g', data.g)}`).toBe(text);
  expect(`${parseNamelist(text).set('g', structuredClone(data.g))}`).toBe(text);
});

shortAndLong(
  'after any edits, a document and a READ with declarations both give the rows that were set',
  200,
  (numRuns) => {
    const number = fc.integer({ min: 1, max: 3 });
    const kinds = [
      [fc.tuple(number, number, number), { a: int32, b: real64, c: int32 }],
      [fc.tuple(fc.constantFrom('x', "y'/"), number, fc.boolean()), { a: character(), b: int32, c: logical }],
    ];
    for (const [whole, components] of kinds) {
      const row = fc.tuple(whole, number, fc.nat(6)).map(([values, length, gap]) => {
        return values.slice(0, length).map((value, i) => (i > 0 && i === gap ? null : value));
      });
      const at = fc.integer({ min: 2, max: 5 });
      const edit = fc.oneof(
        fc.tuple(at, fc.option(row, { freq: 3 })),
        fc.tuple(fc.constant(0), fc.array(row, { minLength: 1, maxLength: 4 })),
      );
      const property = fc.property(whole, whole, fc.array(edit, { maxLength: 6 }), (first, second, edits) => {
        let rows = [first, second];
        const document = parseNamelist(formatNamelist({ g: { p: rows.map((one) => ({ '*': one })), n: 1 } }));
        for (const [k, value] of edits) {
          if (k === 0) document.set('g.p', value);
          else if (value) document.set(`g.p(${k})`, value);
          else document.delete(`g.p(${k})`);
          rows = k === 0 ? [...value] : Object.assign(rows, { [k - 1]: value ?? undefined });
        }
        const unit = open(Buffer.from(`${document}`));
        const { p } = unit.readNamelist('g', { p: derived(components).array(5), n: int32 });
        for (let k = 0; k < 5; k++) {
          expect(document.get(`g.p(${k + 1})`)).toEqual(rows[k]);
          const [a, b, c] = (rows[k] ?? []).map((value) => value ?? undefined);
          expect(p[k]).toEqual({ a, b, c });
        }
      });
      fc.assert(property, { seed: Number(process.env.PROPERTY_SEED ?? 2026), numRuns });
    }
  },
);
