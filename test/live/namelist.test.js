import fc from 'fast-check';
import {
  character,
  complex,
  derived,
  formatNamelist,
  int8,
  int32,
  int64,
  logical,
  open,
  parseNamelist,
  real32,
  real64,
} from 'fortran-io';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { written } from '../support/files.js';
import { Workspace } from './workspace.js';

const workspace = new Workspace();
beforeAll(() => workspace.compile(new URL('programs/namelist.f90', import.meta.url), 'echo'), 120_000);
afterAll(() => workspace.remove());

const point = derived({ k: int32, v: real32.array([0, 1]), s: character(3), u: complex(real64).array(4) });
const declarations = {
  n: int32,
  q: int32.array([-1, 12]),
  m: int32.array(2, 3),
  b: int8,
  big: int64,
  x: real32.array(7),
  y: real64.array(7),
  z: complex(real32).array(8),
  w: complex(real64),
  l: logical.array(4),
  c: character(6),
  names: character(6).array(3),
  p: point,
  d: point.array(2, [0, 1]),
};
const origin = { k: 0, v: [], s: '', u: [] };
const defaults = {
  n: 0,
  q: [],
  m: [],
  b: 0,
  big: 0,
  x: [],
  y: [],
  z: [],
  w: { re: 0, im: 0 },
  l: [false, false, false, false],
  c: 'abcdef',
  names: ['', '', ''],
  p: origin,
  d: [origin, origin, origin, origin],
};

// gfortran puts blanks between a repeat count and these, which changes the meaning. Here they come after.
const REPEATED_NON_FINITE = /\*( +)(NaN|[+-]?Infinity)/g;

const withGfortran = (text, { decimal = 'point', delim = 'quote' } = {}) =>
  workspace.run('echo', [decimal, delim], text).replace(REPEATED_NON_FINITE, '*$2$1');
const writeAll = (groups, modes) =>
  written({}, (unit) => {
    for (const values of groups) unit.writeNamelist('g', values, { declarations, ...modes });
  }).toString();

function readAll(text, count, decimal) {
  const unit = open(Buffer.from(text));
  return Array.from({ length: count }, () => unit.readNamelist('g', declarations, { defaults, decimal }));
}

// Few distinct values, so that repeat counts come about.
const several = (one, length) =>
  fc
    .tuple(fc.array(one, { minLength: 4, maxLength: 4 }), fc.array(fc.nat(3), { minLength: length, maxLength: length }))
    .map(([pool, picks]) => picks.map((pick) => pool[pick]));
const text = (maxLength) => fc.string({ unit: fc.constantFrom(...`ab '"/&!,;=*`), maxLength });
const pair = (part) => fc.record({ re: part, im: part });
const points = fc.record({ k: fc.integer(), v: several(fc.float(), 2), s: text(3), u: several(pair(fc.double()), 4) });
const samples = fc.sample(
  fc.record({
    n: fc.integer(),
    q: several(fc.integer(), 14),
    m: several(fc.integer(), 6),
    b: fc.integer({ min: -127, max: 127 }),
    big: fc.bigInt(1n - 2n ** 63n, 2n ** 63n - 1n),
    x: several(fc.float(), 7),
    y: several(fc.oneof(fc.double(), fc.nat()), 7),
    z: several(pair(fc.float()), 8),
    w: pair(fc.double()),
    l: several(fc.boolean(), 4),
    c: text(6),
    names: several(text(6), 3),
    p: points,
    d: several(points, 4),
  }),
  { seed: Number(process.env.LIVE_SEED ?? 1), numRuns: 200 },
);

test.each([{}, { delim: 'apostrophe' }, { decimal: 'comma' }])(
  'gfortran reads a WRITE with %j and writes the same bytes',
  (modes) => {
    const ours = writeAll(samples, modes);
    const theirs = withGfortran(ours, modes);
    expect(theirs).toBe(ours);
    expect(writeAll(readAll(theirs, samples.length, modes.decimal), modes)).toBe(ours);
  },
);

test('output with no delimiters is the same', () => {
  expect(writeAll(samples, { delim: 'none' })).toBe(withGfortran(writeAll(samples), { delim: 'none' }));
});

test.each([
  'q(2)=7,8',
  'q(11:-1:-4)=1,,2*3 m(2,:)=4,5 m(1,3)=6,7',
  'd(1:2,0)%k=4,5 d(2,1)%v(0)=1.5',
  "p=1,2*3.,'xyzw' c(2:3)='xy' names(2)(3:)='it''s'",
  'x=1.0-30, 1.5q2 -inf 2* .1D1 y=1.0-100',
  'z=2*(1,\n 2) l=t .F. .true. .Tuesday',
  'n= b=, big=9007199254740993',
])('reads %j as gfortran does', (body) => {
  const input = `title\n&other n=1 /\n&g ${body} /\n`;
  expect(writeAll(readAll(input, 1))).toBe(withGfortran(input));
});

test('gfortran reads what formatNamelist and set make', () => {
  const groups = samples.map(({ d, ...rest }) => ({ ...rest, x: real32(rest.x) }));
  const expected = writeAll(groups.map((values) => ({ ...readAll('&g /', 1)[0], ...values })));
  expect(withGfortran(formatNamelist({ g: groups }))).toBe(expected);
  const edited = groups.map((values) => parseNamelist("&g q=3*1,,2 ! five\n c='x' p%k=1, y=1. /\n").set('g', values));
  expect(withGfortran(edited.join(''))).toBe(expected);
});

test('gfortran reads null values, split repeats and lists of one', () => {
  const document = parseNamelist('&g n=1 q(-1)=5*2 l=T,T b=3/\n');
  document
    .set('g.n', null)
    .set('g.q(0)', null)
    .set('g.q(2)', 9)
    .set('g.l', [true])
    .set('g.b', null)
    .set('g.names', ['a']);
  expect(withGfortran(`${document}`)).toBe(withGfortran("&g q=2,,2,9,2 l=T names='a' /\n"));
});

test('gfortran reads edited rows as the structures that they were given as', () => {
  const document = parseNamelist("&g\n d(1,0) = 1, 2*0.5, 'a'\n d(2,0) = 2, 1.5, , 'b'\n d(1,1) = 3, 0, 1, 'c'\n/\n");
  document.set('g.d(2,0)', [7, null, 8.5, 'z']).set('g.d(2,1)', [4, 5, 6]).delete('g.d(1,1)');
  const expected = withGfortran(
    "&g d(1,0)%k=1 d(1,0)%v=2*0.5 d(1,0)%s='a' d(2,0)%k=7 d(2,0)%v(1)=8.5 d(2,0)%s='z' d(2,1)%k=4 d(2,1)%v=5,6 /\n",
  );
  expect(withGfortran(`${document}`)).toBe(expected);
});

test("a document of gfortran's output has the values that declarations give", () => {
  const output = withGfortran(writeAll(samples.slice(0, 1)));
  const [{ q, y, names, d }] = readAll(output, 1);
  const { g } = parseNamelist(output).toJSON();
  expect([g.q, g.y, g.names, g.d[1][0].s]).toEqual([[...q], [...y], names, d[2].s]);
});
