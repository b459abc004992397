// What a failed, paused or queued statement leaves for the next one.
import { readFileSync, writeFileSync } from 'node:fs';
import { character, derived, inquire, int32, open, readArraySync, real64, rows } from 'fortran-io';
import { describe, expect, test } from 'vitest';
import { ints, records } from '../../support/bytes.js';
import { codeOf } from '../../support/failure.js';
import { newPath, opened, unitOn, written } from '../../support/files.js';

const LARGE = new Float64Array(10000).fill(2);
const paused = (fmt) => ({ fmt, advance: 'no' });

describe('a failed WRITE keeps what was there', () => {
  test.each([
    ['sequential', { form: 'unformatted' }, {}, 1],
    ['stream', { access: 'stream' }, { pos: 1 }, 1],
    ['direct', { access: 'direct', recl: LARGE.byteLength }, { rec: 1 }, int32(1)],
  ])('when a large item comes before the bad one, on a %s unit', (_, options, control, bad) => {
    const before = records([ints(1), ints(2)]);
    const unit = open(Buffer.from(before), options);
    expect(() => unit.write(control, LARGE, bad)).toThrow();
    unit.close();
    expect(Buffer.from(unit.contents())).toEqual(before);
  });

  test('when an earlier record is still in the buffer', async () => {
    const unit = open(newPath(), { access: 'direct', form: 'formatted', recl: 300000 });
    unit.write({ fmt: '(I1)', rec: 2 }, 7);
    await expect(unit.writeAsync({ fmt: '(A,I1)', rec: 1 }, character(300000)('x'), 1)).rejects.toThrow(/recl/);
    expect(unit.read({ fmt: '(I1)', rec: 2 })).toEqual([7]);
    unit.close();
  });

  test('within a record that a READ had begun', () => {
    const unit = open(Buffer.from('abcdef\nsecond\n'));
    unit.read(paused('(A2)'));
    expect(codeOf(() => unit.write('(I3)', 'x'))).toBe('TYPE_MISMATCH');
    expect([...unit.records()]).toEqual(['cdef', 'second']);
  });
});

describe('after a non-advancing WRITE that ends in a tab to the left', () => {
  const after = (statements, options = {}) =>
    String(
      written(options, (unit) => {
        unit.write(paused('(A,T1)'), 'abcd');
        statements(unit);
      }),
    );

  test('later records are ordinary ones', () => {
    const rewritten = (unit) => {
      unit.write('(A/A)', 'XY', 'more');
      expect(String(Buffer.from(unit.contents()))).toBe('XYcd\nmore\n');
      unit.rewind();
      unit.write('(A)', 'new');
    };
    expect(after(rewritten)).toBe('new\n');
  });

  test('a failed WRITE gives back what it wrote over', () => {
    const failing = (unit) => {
      expect(codeOf(() => unit.write('(A,I3)', 'XX', 'y'))).toBe('TYPE_MISMATCH');
      unit.write('(A)', 'Z');
    };
    expect(after(failing)).toBe('Zbcd\n');
  });

  test('a stream can be repositioned', () => {
    const moved = (unit) => unit.write({ fmt: '(A,$)', pos: 2 }, 'X');
    expect(after(moved, { access: 'stream', form: 'formatted' })).toBe('aXcd');
  });

  test('the overwriting works at the edge of the buffer too', () => {
    const path = newPath();
    const unit = open(path);
    for (let i = 0; i < 100000; i++) {
      unit.write(paused('(A,T1)'), '......');
      unit.write('(T2,A)', 'ABCDEFGH');
    }
    unit.close();
    expect(readFileSync(path, 'latin1') === '.ABCDEFGH\n'.repeat(100000)).toBe(true);
  });
});

test('rewind and flush let a unit see what another program has written', () => {
  const path = newPath('file', 'old\n');
  const [lines, stream] = [opened(path), opened(path, { access: 'stream' })];
  expect([lines.read('(A)'), stream.read(character(3))]).toEqual([['old'], ['old']]);
  writeFileSync(path, 'new\n');
  lines.rewind();
  stream.flush();
  expect([lines.read('(A)'), stream.read({ pos: 1 }, character(3))]).toEqual([['new'], ['new']]);
});

describe('asynchronous statements', () => {
  test('rows of a derived type go on within a row', async () => {
    const points = Array.from({ length: 5000 }, (_, i) => ({ x: i, y: -i - 1 }));
    const unit = unitOn(points.map(({ x, y }) => `${x}${' '.repeat(70)}${y}\n`).join(''));
    expect(await unit.readAsync('*', rows({ p: derived({ x: real64, y: real64 }) }))).toEqual([{ p: points }]);
  });

  test('no rows are no record', async () => {
    const unit = open(new Uint8Array(0));
    await unit.writeAsync('*', rows({ a: new Int32Array(0) }));
    expect(unit.contents()).toHaveLength(0);
  });

  test('take their control object as it was at the call', async () => {
    const unit = open(new Uint8Array(0), { access: 'direct', recl: 4 });
    const control = { rec: 0 };
    await Promise.all([1, 2, 3].map((rec) => unit.writeAsync(Object.assign(control, { rec }), int32(rec))));
    expect(Buffer.from(unit.contents())).toEqual(ints(1, 2, 3));
  });

  test('keep OPEN away from their unit, but not INQUIRE from their file', async () => {
    const path = newPath();
    const pending = opened(path, { unit: 11, form: 'unformatted' }).writeAsync(LARGE);
    expect(codeOf(() => open(path, { unit: 11, position: 'append' }))).toBe('UNIT_BUSY');
    expect(inquire(path)).toMatchObject({ exist: true, opened: true });
    await pending;
  });
});

test.each([
  ['2020/01/02 5\n', /more follows/],
  ['1 2 /\n3\n', /more follows/],
  ['1,,3\n', /column 4.*missing/],
])('readArray refuses %j, where a READ would drop or invent values', (text, message) => {
  expect(() => readArraySync(newPath('file', text))).toThrow(message);
  expect(readArraySync(newPath('file', '1 2 /\n\n')).data).toEqual(Float64Array.of(1, 2));
});
