import { int8, int16, int32, real32, real64 } from 'fortran-io';
import { openNetCDF } from 'fortran-io/netcdf';
import { describe, expect, test } from 'vitest';
import { workplace } from '../../support/cli.js';
import { netcdfBytes } from '../../support/netcdf.js';

const GLOBAL = { title: 'Sea level', version: Int16Array.of(3, 1), run: BigInt64Array.of(2n ** 60n) };

function withVariable(type, attributes, values) {
  const definition = {
    dimensions: { time: 'unlimited', lon: 2 },
    variables: { h: { type, dimensions: ['time', 'lon'], attributes } },
    attributes: GLOBAL,
  };
  return workplace({ 'a.nc': netcdfBytes(definition, (file) => file.put('h', values)) });
}

function copied(place, ...flags) {
  const { status, stderr } = place.run(['convert', 'a.nc', 'b.nc', ...flags]);
  expect(status, stderr).toBe(0);
  const file = openNetCDF(place.file('b.nc'));
  return { file, stderr, variable: Object.values(file.variables)[0] };
}

const PACKED = {
  scale_factor: Float32Array.of(0.01),
  add_offset: Float64Array.of(273.15),
  _FillValue: Int16Array.of(-999),
  valid_range: Int16Array.of(-500, 500),
  units: 'K',
};

describe('a packed variable', () => {
  const remark = /^fortran-io: 'h' is packed.*scale_factor = 0.01 and add_offset = 273.15 are not applied\n$/;

  test.each([
    [['dump', 'a.nc', '--json'], [[1, -999]]],
    [['convert', 'a.nc', 'b.npy', '--json'], { type: 'int16' }],
    [['plot', 'a.nc', '--json'], { range: [-999, 1] }],
  ])('is remarked on by %j, on standard error alone', (args, result) => {
    const { stdout, stderr } = withVariable(int16, PACKED, [1, -999]).run(args);
    expect(JSON.parse(stdout)).toMatchObject(result);
    expect(stderr).toMatch(remark);
  });

  test('is one with either attribute, unless it changes nothing', () => {
    const remarkOf = (attributes) => withVariable(int16, attributes, [1, 2]).run(['dump', 'a.nc']).stderr;
    expect(remarkOf({ add_offset: 1 })).toMatch(/add_offset = 1 is not applied/);
    expect(remarkOf({ scale_factor: 1, add_offset: 0 })).toBe('');
  });
});

describe('NetCDF to NetCDF', () => {
  test('keeps attributes, their types and the names of dimensions', () => {
    const { file, variable } = copied(withVariable(int16, PACKED, [1, -999]), '--variable', 'h');
    expect([file.attributes, variable.attributes, file.dimensions]).toEqual([GLOBAL, PACKED, { time: 1, lon: 2 }]);
    expect(file.get('h')).toEqual(Int16Array.of(1, -999));
  });

  test('keeps text as text, and a dimension that is used twice', () => {
    const variables = { s: { type: 'char', dimensions: ['n', 'n'], attributes: { _FillValue: '?' } } };
    const bytes = netcdfBytes({ dimensions: { n: 2 }, variables }, (file) => file.put('s', 'ab', { count: [1, 2] }));
    const { file, variable } = copied(workplace({ 'a.nc': bytes }));
    expect([file.getStrings('data'), variable.dimensions]).toEqual([
      ['ab', '??'],
      ['n', 'n'],
    ]);
  });

  test('with another type and shape, converts the attributes that are stored as the values are', () => {
    const { variable } = copied(withVariable(int16, PACKED, [1, -999]), '--type', 'real64', '--shape', '2');
    const converted = { _FillValue: Float64Array.of(-999), valid_range: Float64Array.of(-500, 500) };
    expect([variable.attributes, variable.dimensions]).toEqual([{ ...PACKED, ...converted }, ['x']]);
  });

  test('keeps a default fill value a fill value', () => {
    const { file, variable } = copied(withVariable(int16, {}, [1, -32767]), '--type', 'real32');
    expect([variable.fillValue, ...file.get('data')]).toEqual([-32767, 1, -32767]);
    expect(copied(withVariable(real32, {}, [1, 2]), '--type', 'real64').variable.attributes).toEqual({});
  });

  test('says what would not be true of the new type, and leaves it out', () => {
    const attributes = { _FillValue: Number.NaN, valid_max: 0.5 };
    const { variable, stderr } = copied(withVariable(real64, attributes, [-1, 0]), '--type', 'int16');
    expect(variable.attributes).toEqual({ valid_max: Float64Array.of(0.5) });
    expect(stderr).toMatch(/_FillValue = NaN is left out/);
    expect(copied(withVariable(int8, { _Unsigned: 'true' }, [1, 2]), '--type', 'int16').stderr).toMatch(/_Unsigned/);
  });

  test.each([
    [-32767, /marks a missing one in int16; leave (--)?type out/],
    [70000, /cannot hold 70000 exactly; leave (--)?type out/],
  ])('refuses to make int16 of %i, and its advice mends that', (value, message) => {
    const place = withVariable(int32, {}, [1, value]);
    expect(place.fails('convert', 'a.nc', 'b.nc', '--type', 'int16')).toMatch(message);
    expect(copied(place).file.get('data')).toEqual(Int32Array.of(1, value));
  });
});

test.each([
  [int8, 'true', 200],
  [int16, 'TRUE', 40_000],
])('the remark on an _Unsigned variable leads to its values', (type, _Unsigned, value) => {
  const stored = (type === int8 ? Int8Array : Int16Array).of(1, value);
  const { stdout, stderr } = withVariable(type, { _Unsigned }, stored).run(['dump', 'a.nc', '--json']);
  const span = Number(/add (\d+) to each negative/.exec(stderr)[1]);
  expect(JSON.parse(stdout)[0].map((each) => (each < 0 ? each + span : each))).toEqual([1, value]);
  expect(withVariable(type, { _Unsigned: 'false' }, stored).run(['dump', 'a.nc']).stderr).toBe('');
});
