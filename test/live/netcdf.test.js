// File exchange with Unidata's tools (Debian: netcdf-bin).
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { int32, readArray, real32, writeArray } from 'fortran-io';
import { describe, expect, test } from 'vitest';
import { failure } from '../support/failure.js';
import { newPath } from '../support/files.js';
import { created, netcdfBytes, reopened, TYPES } from '../support/netcdf.js';

const ncdump = (...args) => execFileSync('ncdump', args, { encoding: 'utf8' });

function ncgen(kind, cdl) {
  const path = newPath('a.nc');
  const source = newPath('a.cdl', `netcdf a {\n${cdl}\n}\n`);
  execFileSync('ncgen', ['-k', kind === 'nc5' ? 'nc4' : kind, '-o', path, source]);
  if (kind !== 'nc5') return path;
  // Asked for CDF-5 itself, ncgen 4.9 makes an int of an int64.
  execFileSync('nccopy', ['-k', 'cdf5', path, `${path}5`]);
  return `${path}5`;
}

const SUFFIXES = {
  byte: 'b',
  short: 's',
  float: 'f',
  ubyte: 'ub',
  ushort: 'us',
  uint: 'u',
  int64: 'll',
  uint64: 'ull',
};

/** Nine values from both ends of a type's range, and the same in CDL. */
function sample({ name, cdl, Type }) {
  if (name === 'char')
    return { values: Uint8Array.from(Buffer.from('abcdefghi')), spell: (values) => `"${Buffer.from(values)}"` };
  const real = name.startsWith('real');
  const numbers = [1, -1, 0, 100, -100, 7, 8, 9, -3].map((n) =>
    real ? n + 0.25 : name.endsWith('64') ? BigInt(n) * (2n ** 55n + 1n) : n,
  );
  return {
    values: Type.from(numbers),
    spell: (values) => Array.from(values, (value) => `${value}${SUFFIXES[cdl] ?? ''}`).join(', '),
  };
}

describe.each([
  ['cdf1', 'nc3', TYPES.slice(0, 6)],
  ['cdf2', 'nc6', TYPES.slice(0, 6)],
  ['cdf5', 'nc5', TYPES],
])('%s', (format, kind, types) => {
  test.each(types.flatMap((type) => [1, 2].map((recordVariables) => ({ ...type, recordVariables }))))(
    '$name, with $recordVariables record variables, is the same both ways',
    (entry) => {
      const { type, cdl, name, fill, Type, recordVariables } = entry;
      const { values, spell } = sample(entry);
      const row = values.slice(0, 3);
      const theirs = ncgen(
        kind,
        `dimensions: time = unlimited; x = 3;
        variables: ${cdl} fixed(x); fixed:a = ${spell(row)}; ${cdl} unwritten; ${cdl} r(time, x);
          ${recordVariables > 1 ? 'int step(time); step:_FillValue = -9;' : ''} :title = "Grüße";
        data: fixed = ${spell(row)}; r = ${spell(values)}; ${recordVariables > 1 ? 'step = 1, _, 3;' : ''}`,
      );
      const a = name === 'char' ? 'abc' : row;
      const reader = reopened(theirs);
      expect(reader).toMatchObject({
        format,
        records: 3,
        attributes: { title: 'Grüße' },
        variables: { fixed: { type, attributes: { a } } },
      });
      expect(['fixed', 'r', 'unwritten'].map((each) => reader.get(each))).toEqual([row, values, Type.of(fill)]);

      const step =
        recordVariables > 1 ? { type: int32, dimensions: ['time'], attributes: { _FillValue: -9 } } : undefined;
      const variables = {
        fixed: { type, dimensions: ['x'], attributes: { a } },
        unwritten: { type },
        r: { type, dimensions: ['time', 'x'] },
        step,
      };
      const bytes = netcdfBytes(
        { format, dimensions: { time: 'unlimited', x: 3 }, variables, attributes: { title: 'Grüße' } },
        (file) => {
          file.put('fixed', row);
          for (const i of [0, 1, 2])
            file.append({ r: values.subarray(3 * i, 3 * i + 3), ...(step && i !== 1 && { step: i + 1 }) });
        },
      );
      expect(ncdump('-n', 'a', newPath('a.nc', bytes))).toBe(ncdump('-n', 'a', theirs));
      // nccopy does not write padding.
      if (kind !== 'nc5') expect(bytes).toEqual(readFileSync(theirs));
    },
  );
});

test('writeArray gives (y, x), as Fortran does', async () => {
  const path = newPath('a.nc');
  await writeArray(path, Int16Array.of(1, 2, 3, 4, 5, 6, 7, 8, -9), { shape: [3, 3] });
  const theirs = ncgen(
    'nc6',
    'dimensions: x = 3; y = 3; variables: short data(y, x); data: data = 1, 2, 3, 4, 5, 6, 7, 8, -9;',
  );
  expect(readFileSync(path)).toEqual(readFileSync(theirs));
  expect((await readArray(theirs)).data.at(-1)).toBe(-9);
});

test('ncdump sees the records of a file that is still open, also one that ncgen began', () => {
  const path = ncgen(
    'nc3',
    'dimensions: time = unlimited; variables: short a(time); byte b(time); data: a = 1; b = 2;',
  );
  reopened(path, { action: 'readwrite' }).append({ a: 3, b: -4 });
  expect(ncdump(path)).toMatch(/\(2 currently\).* a = 1, 3 ;.* b = 2, -4 ;/s);
});

test.each(['cdf2', 'cdf5'])('ncdump finds data beyond 4 GiB in %s', (format) => {
  const path = newPath('a.nc');
  const variables = {
    step: { type: int32, dimensions: ['time'] },
    large: { type: real32, dimensions: ['time', 'x', 'x'] },
  };
  const file = created(path, { format, dimensions: { time: 'unlimited', x: 40_000 }, variables, fill: false });
  file.put('step', [4, 5]);
  expect(ncdump('-v', 'step', path)).toContain('step = 4, 5 ;');
});

test('NetCDF-4 is refused by name', () => {
  expect(failure(() => reopened(ncgen('nc4', 'variables: int v;'))).message).toMatch(/NetCDF-4.*nccopy -k cdf5/);
});
