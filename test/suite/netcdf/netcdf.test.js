import { readFileSync, statSync } from 'node:fs';
import fc from 'fast-check';
import { character, complex, int8, int16, int32, logical, real32, real64 } from 'fortran-io';
import { createNetCDF, openNetCDF } from 'fortran-io/netcdf';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { MemoryFile } from '../../../src/storage/memory-file.ts';
import { expectSameBytes, hex, noise } from '../../support/bytes.js';
import { codeOf } from '../../support/failure.js';
import { newPath } from '../../support/files.js';
import { created, netcdfBytes, reopened, TYPES } from '../../support/netcdf.js';
import { shortAndLong } from '../../support/slow.js';

const GRID = {
  dimensions: { time: 'unlimited', y: 2, x: 3 },
  variables: {
    height: { type: int16, dimensions: ['y', 'x'] },
    t: { type: real32, dimensions: ['time', 'y', 'x'], attributes: { _FillValue: -1 } },
    step: { type: int8, dimensions: ['time'] },
  },
};
const SIX = [1, 2, 3, 4, 5, 6];

test('a small file has the bytes that the specification gives', () => {
  const definition = {
    format: 'cdf1',
    dimensions: { dim: 5 },
    variables: { vx: { type: int16, dimensions: ['dim'] } },
  };
  const dimensions = '0000000a 00000001 00000003 64696d00 00000005';
  const variables =
    '0000000b 00000001 00000002 76780000 00000001 00000000 00000000 00000000 00000003 0000000c 00000050';
  expect(netcdfBytes(definition, (file) => file.put('vx', [3, 1, 4, 1, 5]))).toEqual(
    hex(`43444601 00000000 ${dimensions} 00000000 00000000 ${variables} 00030001 00040001 00058001`),
  );
});

describe.each(TYPES)('$name', ({ name, type, Type, fill }) => {
  const definition = {
    dimensions: { time: 'unlimited', x: 3 },
    variables: {
      fixed: { type, dimensions: ['x'] },
      scalar: { type: name },
      lone: { type, dimensions: ['time', 'x'] },
    },
  };

  test('keeps every bit, in the least format that has it, and a lone record variable is not padded', () => {
    const values = noise(Type, 9);
    const bytes = netcdfBytes(definition, (file) => {
      file.put('fixed', values.subarray(6));
      file.append({ lone: values.subarray(0, 3) });
      file.put('lone', values.subarray(3), { start: [1, 0] });
    });
    const file = openNetCDF(bytes);
    expect(file.format).toBe(/^u|int64/.test(name) ? 'cdf5' : 'cdf2');
    expect(file.variables.lone).toEqual({
      type,
      typeName: name,
      dimensions: ['time', 'x'],
      shape: [3, 3],
      attributes: {},
      fillValue: fill,
    });
    expect([file.get('fixed'), file.get('lone'), file.get('scalar')]).toEqual([values.slice(6), values, Type.of(fill)]);
    expect(bytes.length - netcdfBytes(definition).length).toBe(values.byteLength);
  });
});

test('attributes keep their types, and a file serves as the definition of its copy', () => {
  const attributes = {
    title: 'Grüße',
    empty: '',
    n: 3,
    half: [1, 0.5],
    far: 2 ** 31,
    big: 5n,
    tagged: real32(0.1),
    typed: Uint16Array.of(65535),
    none: new Int16Array(0),
    ['__proto__']: 'odd',
  };
  const variables = {
    v: { type: int16, attributes: { _FillValue: 7, valid_range: [0, 9], offset: 1 } },
    c: { type: 'char', attributes: { _FillValue: '' } },
  };
  const bytes = netcdfBytes({ attributes, variables });
  const file = openNetCDF(bytes);
  expect(file.attributes).toEqual({
    ...attributes,
    n: Int32Array.of(3),
    half: Float64Array.of(1, 0.5),
    far: Float64Array.of(2 ** 31),
    big: BigInt64Array.of(5n),
    tagged: Float32Array.of(0.1),
  });
  expect(file.variables.v.attributes).toEqual({
    _FillValue: Int16Array.of(7),
    valid_range: Int16Array.of(0, 9),
    offset: Int32Array.of(1),
  });
  expect(file.get('v')).toEqual(Int16Array.of(7));
  expect(netcdfBytes({ dimensions: file.dimensions, variables: file.variables, attributes: file.attributes })).toEqual(
    bytes,
  );
});

test('strings lie along the last dimension', () => {
  const file = created(new Uint8Array(0), {
    dimensions: { time: 'unlimited', n: 2, length: 4 },
    variables: {
      names: { type: character(1), dimensions: ['n', 'length'] },
      label: { type: character(), dimensions: ['time', 'length'] },
      letters: { type: 'char', dimensions: ['time'] },
    },
  });
  file.put('names', ['ab', 'éé']);
  file.append({ label: 'one', letters: 'x' });
  file.put('letters', 'yz', { start: [1] });
  expect(['names', 'label', 'letters'].map((name) => file.getStrings(name))).toEqual([
    ['ab', 'éé'],
    ['one', '', ''],
    ['xyz'],
  ]);
  expect(file.get('names', { count: [1, 4] })).toEqual(Uint8Array.of(97, 98, 0, 0));
  expect(() => file.put('names', ['a', 'abcde'])).toThrow(/'names'.*5 bytes/);
});

shortAndLong('any series of hyperslabs agrees with an array in memory', 300, (numRuns) => {
  const slab = (shape) =>
    fc.tuple(...shape.map((n) => fc.tuple(fc.nat(n), fc.nat(n)).map((ends) => ends.sort((a, b) => a - b))));
  const cases = fc.tuple(fc.constantFrom(1, 3, 700, 2500), fc.boolean(), fc.boolean()).chain(([nx, unlimited, fill]) =>
    fc.record({
      nx: fc.constant(nx),
      unlimited: fc.constant(unlimited),
      fill: fc.constant(fill),
      steps: fc.array(fc.tuple(fc.constantFrom('a', 'b'), fc.boolean(), slab([4, 3, nx]))),
    }),
  );
  const property = fc.property(cases, ({ nx, unlimited, fill, steps }) => {
    const dimensions = ['z', 'y', 'x'];
    const file = createNetCDF(new Uint8Array(0), {
      dimensions: { z: unlimited ? 'unlimited' : 4, y: 3, x: nx },
      variables: { a: { type: int16, dimensions }, b: { type: real64, dimensions, attributes: { _FillValue: 5 } } },
      fill,
    });
    const model = {
      a: new Int16Array(12 * nx).fill(fill ? -32767 : 0),
      b: new Float64Array(12 * nx).fill(fill ? 5 : 0),
    };
    for (const [n, [name, writes, ranges]] of steps.entries()) {
      const box = { start: ranges.map(([from]) => from), count: ranges.map(([from, to]) => to - from) };
      const inside = (i) =>
        [Math.floor(i / (3 * nx)), Math.floor(i / nx) % 3, i % nx].every(
          (at, axis) => at >= ranges[axis][0] && at < ranges[axis][1],
        );
      if (writes) {
        model[name] = model[name].map((value, i) => (inside(i) ? i + n : value));
        file.put(
          name,
          model[name].filter((_, i) => inside(i)),
          box,
        );
      } else if (ranges[0][1] <= file.variables[name].shape[0]) {
        expectSameBytes(
          file.get(name, box),
          model[name].filter((_, i) => inside(i)),
        );
      }
    }
    const reader = openNetCDF(file.contents());
    const length = file.variables.a.shape[0] * 3 * nx;
    for (const name of ['a', 'b']) expectSameBytes(reader.get(name), model[name].subarray(0, length));
  });
  fc.assert(property, { seed: 7, numRuns });
});

test('scattered values leave fill values between them', () => {
  const length = 40_000;
  const variables = { a: { type: int32, dimensions: ['y', 'x'] }, b: { type: int32, dimensions: ['y', 'x'] } };
  const file = created(new Uint8Array(0), { dimensions: { y: length, x: 2 }, variables });
  const column = Int32Array.from({ length }, (_, i) => i);
  file.put('a', column, { count: [length, 1] });
  for (const i of column) file.put('b', i, { start: [i, 0], count: [1, 1] });
  const expected = Int32Array.from({ length: 2 * length }, (_, i) => (i % 2 ? -2147483647 : i / 2));
  for (const name of ['a', 'b']) expectSameBytes(file.get(name), expected);
});

test('variables that are put whole, or piece after piece, are written once, in whatever order', () => {
  const write = vi.spyOn(MemoryFile.prototype, 'write');
  onTestFinished(() => write.mockRestore());
  const dimensions = { time: 'unlimited', y: 12, x: 3000 };
  const record = { type: real64, dimensions: ['time', 'x'] };
  const fixed = { type: real64, dimensions: ['y', 'x'] };
  const file = created(new Uint8Array(0), {
    dimensions,
    variables: { a: fixed, b: fixed, u: record, v: record },
  });
  write.mockClear();
  for (const name of ['v', 'u']) file.put(name, new Float64Array(6000));
  file.put('b', new Float64Array(36_000));
  for (const y of [0, 4, 8]) file.put('a', new Float64Array(12_000), { start: [y, 0], count: [4, 3000] });
  file.close();
  expect(write.mock.calls.reduce((sum, [, , length]) => sum + length, 0)).toBe(28 * 3000 * 8 + 4);
});

test('a file is opened again to change it and to add records', () => {
  const path = newPath(
    'a.nc',
    netcdfBytes(GRID, (file) => file.append({ t: SIX, step: -1 })),
  );
  const file = reopened(path, { action: 'readwrite' });
  file.put('height', { data: Int16Array.from(SIX), shape: [3, 2], stride: [2, 1] });
  file.append({ step: int8(2) });
  file.close();
  const reader = reopened(path);
  expect([reader.dimensions, reader.records]).toEqual([GRID.dimensions, 2]);
  expect(['height', 't', 'step'].map((name) => [...reader.get(name)])).toEqual([
    [1, 3, 5, 2, 4, 6],
    [...SIX, ...Array(6).fill(-1)],
    [-1, 2],
  ]);
});

describe('beyond 4 GiB, in a sparse file', () => {
  const dimensions = { time: 'unlimited', y: 40_000, x: 40_000 };
  const large = { type: real32, dimensions: ['y', 'x'] };
  const corner = { start: [39_999, 39_998] };

  test.each([
    ['cdf2', { small: { type: int32 }, large }],
    ['cdf5', { large, small: { type: int32 } }],
  ])('%s', (format, variables) => {
    const path = newPath();
    const file = created(path, { dimensions, variables, fill: false });
    file.put('large', [1.5, 2.5], corner);
    file.put('small', 7);
    file.close();
    expect(statSync(path).size).toBeGreaterThan(6.4e9);
    const reader = reopened(path);
    expect([reader.format, ...reader.get('large', corner), ...reader.get('small')]).toEqual([format, 1.5, 2.5, 7]);
  });

  test('records of an oversized vsize', () => {
    const path = newPath();
    const variables = {
      step: { type: int32, dimensions: ['time'] },
      large: { type: real32, dimensions: ['time', 'y', 'x'] },
    };
    const file = created(path, { format: 'cdf2', dimensions, variables, fill: false });
    for (const step of [4, 5]) file.append({ step });
    expect(reopened(path).get('step')).toEqual(Int32Array.of(4, 5));
  });

  test('a format that is too small is refused', () => {
    const variables = { large, small: { type: int32 } };
    for (const format of ['cdf1', 'cdf2'])
      expect(() => netcdfBytes({ format, dimensions, variables })).toThrow(/'large'.*cdf5/);
  });
});

test.each([
  [{ format: 'netcdf4' }, RangeError],
  [{ dims: {} }, TypeError],
  [{ fill: 0 }, TypeError],
  [{ dimensions: { x: 0 } }, RangeError],
  [{ dimensions: { 'a/b': 1 } }, RangeError],
  [{ dimensions: { a: 'unlimited', b: 'unlimited' } }, RangeError],
  [{ ...GRID, variables: { v: { type: int32, dimensions: ['x', 'time'] } } }, RangeError],
  [{ variables: { v: { type: int32, dimensions: ['x'] } } }, RangeError],
  [{ variables: { v: {} } }, TypeError],
  [{ variables: { v: { type: logical } } }, TypeError],
  [{ variables: { v: { type: complex(real32) } } }, TypeError],
  [{ variables: { v: { type: character(8) } } }, TypeError],
  [{ variables: { v: { type: 'uint8', attributes: { _FillValue: -1 } } } }, /'v'.*'_FillValue'.*0 to 255/],
  [{ format: 'cdf2', variables: { v: { type: 'uint8' } } }, RangeError],
  [{ attributes: { a: true } }, TypeError],
  [{ attributes: { a: ['b', 'c'] } }, TypeError],
])('the definition %j is refused, and the old file stays', (definition, error) => {
  const path = newPath('a.nc', 'old');
  expect(() => createNetCDF(path, definition)).toThrow(error);
  expect(readFileSync(path, 'utf8')).toBe('old');
});

test('a wrong call changes nothing', () => {
  const file = created(new Uint8Array(0), GRID);
  expect(() => file.get('T')).toThrow(/'height', 't', 'step'/);
  expect(() => file.get('height', { start: [0] })).toThrow(RangeError);
  expect(() => file.get('height', { start: [1, 1], count: [1, 3] })).toThrow(/beyond 'x'/);
  expect(() => file.get('t', { count: [1, 1, 1] })).toThrow(/beyond 'time'/);
  expect(() => file.get('t', { stride: [1, 1, 1] })).toThrow(TypeError);
  expect(() => file.put('t', [1, 2])).toThrow(/6 values; got 2/);
  expect(() => file.put('height', { data: Int16Array.from(SIX), shape: [2, 3] })).toThrow(/\[3, 2\]/);
  expect(() => file.put('step', [1], { start: [2 ** 32] })).toThrow(/cdf5/);
  expect(() => file.append({ t: SIX, step: 128 })).toThrow(/'step'.*128/);
  expect(() => file.append({ height: SIX })).toThrow(RangeError);
  expect(codeOf(() => file.getStrings('t'))).toBe('TYPE_MISMATCH');
  expect(Buffer.from(file.contents())).toEqual(netcdfBytes(GRID));
  expect(codeOf(() => openNetCDF(file.contents()).put('height', SIX))).toBe('BAD_ACTION');
  expect(codeOf(() => created(new Uint8Array(0), {}).append({}))).toBe('OPTION_CONFLICT');
  file.close();
  expect(codeOf(() => file.get('t'))).toBe('UNIT_CLOSED');
});

test('arrays that nest otherwise than the dimensions are refused', () => {
  const file = createNetCDF(new Uint8Array(0), {
    dimensions: { z: 2, y: 2, x: 3 },
    variables: { v: { type: 'int32', dimensions: ['y', 'x'] }, w: { type: 'int32', dimensions: ['z', 'y', 'x'] } },
  });
  const rows = (count, length) => Array.from({ length: count }, () => Array(length).fill(1));
  expect(() => file.put('v', rows(3, 2))).toThrow(/must nest as \[2, 3\]/);
  expect(() => file.put('v', [...rows(1, 4), ...rows(1, 2)])).toThrow(RangeError);
  file.put('v', rows(2, 3));
  file.put('w', [new Int32Array(6), rows(2, 3)]);
  expect(file.get('w').join('')).toBe('000000111111');
});

test('variables share one getter, which gives each its own present shape', () => {
  const variables = { a: { type: 'int16', dimensions: ['t', 'x'] }, b: { type: 'int16', dimensions: ['x'] } };
  const file = createNetCDF(new Uint8Array(0), { dimensions: { t: 'unlimited', x: 2 }, variables });
  const { a, b } = file.variables;
  file.append({ a: [1, 2] });
  expect([{ ...a }.shape, b.shape]).toEqual([[1, 2], [2]]);
  const getterOf = (variable) => Object.getOwnPropertyDescriptor(variable, 'shape').get;
  expect(getterOf(a)).toBe(getterOf(b));
});
