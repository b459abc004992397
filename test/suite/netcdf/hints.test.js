// Each test draws a message that advises something, follows the advice, and checks the values.
import { character, int8, int32, readArraySync, real64, real128, writeArraySync } from 'fortran-io';
import { createNetCDF, openNetCDF } from 'fortran-io/netcdf';
import { describe, expect, test } from 'vitest';
import { ints, records } from '../../support/bytes.js';
import { workplace } from '../../support/cli.js';
import { newPath } from '../../support/files.js';
import { created, netcdfBytes } from '../../support/netcdf.js';
import { SLOW } from '../../support/slow.js';

const define = (definition) => createNetCDF(new Uint8Array(0), definition);
const dimensions = { time: 'unlimited', x: 2 };
const FIXED = { dimensions, variables: { f: { type: int32, dimensions: ['x'] } } };
const BOTH = { dimensions, variables: { ...FIXED.variables, r: { type: int32, dimensions: ['time'] } } };

function roundTrip(definition, name, values) {
  return [...openNetCDF(netcdfBytes(definition, (file) => file.put(name, values))).get(name)];
}

describe('a definition', () => {
  test('whose format is too small', () => {
    const variables = { v: { type: 'uint8' } };
    expect(() => define({ format: 'cdf1', variables })).toThrow("use 'cdf5', or leave format out");
    for (const format of ['cdf5', undefined]) expect(roundTrip({ format, variables }, 'v', 200)).toEqual([200]);
  });

  test("with dimensions in Fortran's order", () => {
    const listing = (...names) => ({ dimensions, variables: { v: { type: int8, dimensions: names } } });
    expect(() => define(listing('x', 'time'))).toThrow('list dimensions slowest first');
    expect(roundTrip(listing('time', 'x'), 'v', [1, 2])).toEqual([1, 2]);
  });

  test('with a string type', () => {
    expect(() => define({ variables: { v: { type: character(2) } } })).toThrow('use character(1), with the length');
    const file = define({ dimensions, variables: { v: { type: character(1), dimensions: ['x'] } } });
    file.put('v', 'ab');
    expect(file.getStrings('v')).toEqual(['ab']);
  });

  test('with too much in an attribute', SLOW, () => {
    const data = new Float64Array(2 ** 23);
    data[data.length - 1] = 5;
    expect(() => define({ attributes: { data } })).toThrow('put large data in variables');
    const file = define({ dimensions: { n: data.length }, variables: { data: { type: real64, dimensions: ['n'] } } });
    file.put('data', data);
    expect([...file.get('data', { start: [data.length - 1] })]).toEqual([5]);
  });
});

describe('a call', () => {
  test.each([
    [FIXED, 'use put'],
    [BOTH, 'write it with put'],
  ])('of append for a fixed-size variable, and of getStrings for numbers', (definition, hint) => {
    const file = define(definition);
    expect(() => file.append({ f: [1, 2] })).toThrow(hint);
    file.put('f', [1, 2]);
    expect(() => file.getStrings('f')).toThrow('read it with get');
    expect(() => file.get('f', { start: [1], count: [2] })).toThrow('start counts from 0');
    expect([...file.get('f', { start: [0], count: [2] })]).toEqual([1, 2]);
  });

  test('of put on a file that is open for reading', () => {
    const bytes = netcdfBytes(FIXED);
    expect(() => openNetCDF(bytes).put('f', [1, 2])).toThrow("open it with action: 'readwrite'");
    openNetCDF(bytes, { action: 'readwrite' }).put('f', [1, 2]);
    expect([...openNetCDF(bytes).get('f')]).toEqual([1, 2]);
  });

  test('of put beyond the records that the format counts', () => {
    const variables = { v: { type: int8, dimensions: ['time'] } };
    const far = { start: [2 ** 32] };
    expect(() => define({ dimensions, variables }).put('v', [7], far)).toThrow("create the file with format: 'cdf5'");
    const file = created(newPath(), { format: 'cdf5', dimensions, variables, fill: false });
    file.put('v', [7], far);
    expect([...file.get('v', far)]).toEqual([7]);
  });

  test('of readArray with no variable, or the wrong shape or type', () => {
    const bytes = netcdfBytes(BOTH, (file) => file.put('f', [1, 300]));
    expect(() => readArraySync(bytes)).toThrow("choose a variable from 'f', 'r'");
    expect(() => readArraySync(bytes, { variable: 'f', shape: [3] })).toThrow('leave shape out');
    expect(() => readArraySync(bytes, { variable: 'f', type: int8 })).toThrow('leave type out');
    expect([...readArraySync(bytes, { variable: 'f' }).data]).toEqual([1, 300]);
  });

  test('of writeArray with a type that .npy lacks', () => {
    const path = newPath('a.npy');
    expect(() => writeArraySync(path, real128([0.1]))).toThrow('write it as real64');
    writeArraySync(path, real64([0.1]));
    expect([...readArraySync(path).data]).toEqual([0.1]);
  });
});

describe('a command', () => {
  const whole = netcdfBytes(BOTH, (file) => file.put('r', [1, 2, 3]));

  test.each([
    ['mends the count', Buffer.from(whole).fill(0, 4, 8), [1, 2, 3]],
    ['mends the count', whole.subarray(0, -4), [1, 2]],
    ['drops them', Buffer.concat([whole, Buffer.of(1)]), [1, 2, 3]],
  ])('check says that repair %s', (hint, bytes, values) => {
    const { ok, fails, file } = workplace({ 'a.nc': bytes });
    expect(fails('check', 'a.nc')).toMatch(`\`fortran-io repair\` ${hint}`);
    ok('repair', 'a.nc', 'b.nc');
    expect([...openNetCDF(file('b.nc'), { action: 'readwrite' }).get('r')]).toEqual(values);
  });

  test.each([
    ['give --type in its place', ['f', 'a.nc', '--layout', 'int32(*)'], ['convert', 'f', 'a.nc', '--type', 'int32']],
    [
      'text input takes --in-fmt',
      ['t', 'a.nc', '--to', 'netcdf', '--fmt', '(2F1.0)'],
      ['convert', 't', 'a.nc', '--to', 'netcdf', '--in-fmt', '(2F1.0)'],
    ],
  ])('convert says: %s', (hint, wrong, right) => {
    const { ok, fails, path } = workplace({ f: records([ints(1, 2)]), t: '12\n' });
    expect(fails('convert', ...wrong)).toMatch(hint);
    ok(...right);
    expect([...readArraySync(path('a.nc')).data]).toEqual([1, 2]);
  });

  test('convert leaves CSV to dump', () => {
    const { ok, fails, file } = workplace({ 'a.nc': whole });
    expect(fails('convert', 'a.nc', 'a.csv', '--variable', 'r')).toMatch('dump --csv --output`, with the same flags');
    ok('dump', 'a.nc', '--csv', '--output', 'a.csv', '--variable', 'r');
    expect(String(file('a.csv'))).toBe('1\n2\n3\n');
  });

  test('inspect lists the rest under --all', () => {
    const { ok } = workplace({ f: records(Array.from({ length: 32 }, (_, i) => Buffer.alloc(i + 1, 'a'))) });
    expect(ok('inspect', 'f')).toMatch('and 2 more records; --all lists them');
    expect(ok('inspect', 'f', '--all')).toMatch('record 32: 32 bytes');
  });
});
