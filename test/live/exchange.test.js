// Whole arrays, both ways: gfortran reads the package's files, the package reads gfortran's, and the files are the same.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import * as io from 'fortran-io';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { spell, viewOf } from './items.js';
import { typeOf } from './player.js';
import { Random } from './random.js';
import { bitsOf, INTEGERS, outputItem, plainReal, REALS } from './values.js';
import { Workspace } from './workspace.js';

// Odd sides, so that neither vector loops nor lines come out even.
const shape = [211, 157];
const [NX, NY] = shape;
const ORDERS = ['little_endian', 'big_endian'];

const EXACT_FORMATS = {
  int8: ['(16I5)', '(7(1X,I4.3))'],
  int16: ['(10I7)', '(*(I6))'],
  int32: ['(6I12)', "(4(I11,','))"],
  int64: ['(4I21)', '(SP,3I20)'],
  real32: ['(5ES16.8)', '(1P,4E17.8)', '(4G18.9)'],
  real64: ['(3ES25.16E3)', '(3D26.17)', '(2(G26.17E3,1X))'],
};

const workspace = new Workspace();
const ours = workspace.path('ours');
const theirs = workspace.path('theirs');
const memory = workspace.path('memory');
beforeEach(() => {
  for (const path of [ours, theirs, memory]) rmSync(path, { force: true });
});
afterAll(() => workspace.remove());

function compile(type, flags = []) {
  const element = `${REALS.includes(type) ? 'real' : 'integer'}(${bitsOf(type) / 8})`;
  const source = new URL('programs/exchange.F90', import.meta.url);
  workspace.compile(source, 'exchange', { flags: [`-DELEMENT=${element}`, ...flags] });
}

function sample(type, real) {
  return viewOf({ type }).from(outputItem(new Random(type), type, NX * NY, real).values);
}

function gfortranWrites(array, layout, detail) {
  writeFileSync(memory, array);
  workspace.run('exchange', ['write', theirs, NX, NY, layout, detail]);
}

function gfortranReads(type, layout, detail) {
  rmSync(memory, { force: true });
  workspace.run('exchange', ['read', ours, NX, NY, layout, detail]);
  return new (viewOf({ type }))(Uint8Array.from(readFileSync(memory)).buffer);
}

// A deep comparison of arrays this long is slow, and its report is unreadable.
function expectSame(actual, expected) {
  expect(actual.constructor).toBe(expected.constructor);
  const at = expected.findIndex((value, i) => !Object.is(value, actual[i]));
  expect(at, `found ${spell(actual[at])} for ${spell(expected[at])}`).toBe(-1);
  expect(actual.length).toBe(expected.length);
}

const expectSameFiles = () => expectSame(readFileSync(ours), readFileSync(theirs));

describe.each([...INTEGERS, ...REALS])('%s', (name) => {
  const type = typeOf({ type: name });
  const array = sample(name);
  beforeAll(() => compile(name), 120_000);

  test.each(EXACT_FORMATS[name])('text under %s', async (fmt) => {
    await io.writeArray(ours, array, { as: 'text', fmt });
    gfortranWrites(array, 'text', fmt);
    expectSameFiles();
    // A format with literals in it cannot be used for input.
    const input = fmt.replace("','", '1X');
    expectSame(gfortranReads(name, 'text', input), array);
    expectSame((await io.readArray(theirs, { as: 'text', type, shape, fmt: input })).data, array);
  });

  if (REALS.includes(name)) {
    test.each(['(8F10.3)', '(6E12.4)'])('text under %s is rounded alike, out and in', async (fmt) => {
      const plain = sample(name, plainReal);
      await io.writeArray(ours, plain, { as: 'text', fmt });
      gfortranWrites(plain, 'text', fmt);
      expectSameFiles();
      expectSame((await io.readArray(theirs, { as: 'text', type, shape, fmt })).data, gfortranReads(name, 'text', fmt));
    });
  }

  test.each([{}, { shape }])('READ(u,*) reads the default text, written with %j', async (options) => {
    await io.writeArray(ours, array, { as: 'text', ...options });
    expectSame(gfortranReads(name, 'text', '*'), array);
  });

  test('what WRITE(u,*) wrote is read', async () => {
    gfortranWrites(array, 'text', '*');
    expectSame((await io.readArray(theirs, { type, shape })).data, array);
  });

  describe.each(ORDERS)('%s', (convert) => {
    test.each(['unformatted', 'stream'])('%s', async (as) => {
      await io.writeArray(ours, array, { as, convert });
      gfortranWrites(array, as, convert);
      expectSameFiles();
      expectSame(gfortranReads(name, as, convert), array);
      const read = await io.readArray(theirs, { as, type, shape, convert });
      expect(read.shape).toEqual(shape);
      expectSame(read.data, array);
    });

    test('one record a row loads as one array, with the layout detected', () => {
      gfortranWrites(array, 'rows', convert);
      expectSame(io.readArraySync(theirs, { type }).data, array);
      expectSame(io.readArraySync(theirs, { type, shape }).data, array);
    });
  });
});

// A subrecord of 1001 bytes splits values; one of 844 holds exactly a row of real32.
describe.each([
  ['real64', ['-frecord-marker=8'], { recordMarker: 8 }],
  ['real64', ['-fmax-subrecord-length=1001'], { maxSubrecord: 1001 }],
  ['real32', [`-fmax-subrecord-length=${4 * NX}`], { maxSubrecord: 4 * NX }],
  ['int16', ['-frecord-marker=8', '-fmax-subrecord-length=101'], { recordMarker: 8, maxSubrecord: 101 }],
])('%s with %j', (name, flags, options) => {
  const type = typeOf({ type: name });
  const array = sample(name);
  const rows = Array.from({ length: NY }, (_, j) => array.subarray(j * NX, (j + 1) * NX));
  beforeAll(() => compile(name, flags), 120_000);

  test.each(ORDERS.flatMap((order) => ['unformatted', 'rows'].map((layout) => [order, layout])))(
    '%s, %s',
    (convert, layout) => {
      const records = layout === 'rows' ? rows : [array];
      const output = io.open(ours, { form: 'unformatted', status: 'new', convert, ...options });
      for (const record of records) output.write(record);
      output.close();
      gfortranWrites(array, layout, convert);
      expectSameFiles();
      expectSame(gfortranReads(name, layout, convert), array);

      const input = io.open(theirs, { form: 'unformatted', status: 'old', action: 'read' });
      for (const record of records) expectSame(input.read(type.array())[0], record);
      expect(input.inquire()).toMatchObject({ convert, recordMarker: options.recordMarker ?? 4 });
      input.close();
      expectSame(io.readArraySync(theirs, { type, shape }).data, array);
    },
  );
});
