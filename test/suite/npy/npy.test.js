import { readFileSync } from 'node:fs';
import { complex, readArraySync, real32, writeArraySync } from 'fortran-io';
import { expect, test, vi } from 'vitest';
import { fetchNpyHeader } from '../../../src/npy/header.ts';
import { copyTransposed } from '../../../src/npy/transpose.ts';
import { MemoryFile } from '../../../src/storage/memory-file.ts';
import { fetchAll } from '../../../src/storage/slab.ts';
import { readElements } from '../../../src/transfer/unformatted/stored-array.ts';
import { bytesOf } from '../../support/bytes.js';
import { runScript } from '../../support/child.js';
import { codeOf } from '../../support/failure.js';
import { newPath } from '../../support/files.js';

const SIX = Int16Array.of(1, 2, 3, 4, 5, -6);

function npy(dictionary, data = bytesOf(SIX, 'little_endian'), version = 1) {
  const length = bytesOf((version === 1 ? Uint16Array : Uint32Array).of(dictionary.length + 1), 'little_endian');
  return Buffer.concat([
    Buffer.from('\x93NUMPY', 'latin1'),
    Buffer.of(version, 0),
    length,
    Buffer.from(`${dictionary}\n`),
    data,
  ]);
}

const header = ({ descr = "'<i2'", order = 'True', shape = '(2, 3)' }) =>
  `{'descr': ${descr}, 'fortran_order': ${order}, 'shape': ${shape}, }`;

test.each([
  ['little_endian', "'<i2'"],
  ['big_endian', "'>i2'"],
])('%s is written as version 1, aligned, and read in every version', (convert, descr) => {
  const path = newPath('a.NPY');
  writeArraySync(path, SIX, { shape: [2, 3], convert });
  expect(readFileSync(path)).toEqual(npy(header({ descr }).padEnd(117), bytesOf(SIX, convert)));
  for (const version of [1, 2, 3]) {
    expect(readArraySync(npy(header({ descr }), bytesOf(SIX, convert), version))).toEqual({
      data: SIX,
      shape: [2, 3],
      stride: [1, 2],
    });
  }
});

test('C order shows in the stride, and writing that result gives Fortran order', () => {
  const array = readArraySync(npy('{"shape":(2L,3L),"fortran_order":False,"descr":"<i2"}'));
  expect(array).toEqual({ data: SIX, shape: [2, 3], stride: [3, 1] });
  const path = newPath('a.npy');
  writeArraySync(path, array);
  expect([...readArraySync(path).data]).toEqual([1, 4, 2, 5, 3, -6]);
});

test('complex values are interleaved, and bool is bytes', () => {
  const path = newPath('a.npy');
  writeArraySync(path, complex(real32)([1, 2, 3, 4]), { convert: 'big_endian' });
  expect(readArraySync(path)).toEqual({ data: Float32Array.of(1, 2, 3, 4), shape: [2], stride: [1] });
  expect(readArraySync(npy(header({ descr: "'|b1'", shape: '(2,)' }), Buffer.of(1, 0))).data).toEqual(
    Uint8Array.of(1, 0),
  );
});

test('it goes through a pipe', () => {
  const source = `
    if (process.env.READS) console.log(String((await io.readArray('/dev/stdin', { as: 'npy' })).data.at(-1)));
    else await io.writeArray('/dev/stdout', new Float64Array(100000).fill(2.5), { as: 'npy' });`;
  expect(runScript(source, { shell: 'main | (export READS=1; main)' })).toMatchObject({ stdout: '2.5\n', stderr: '' });
});

test.each([
  ['another format', Buffer.from('1 2 3\n'), 'UNKNOWN_LAYOUT'],
  ['a later version', npy(header({}), undefined, 4), 'BAD_HEADER'],
  ['a header of 4 GiB', Buffer.from('\x93NUMPY\x02\x00\xff\xff\xff\xff', 'latin1'), 'BAD_HEADER'],
  ['a cut header', npy(header({})).subarray(0, 30), 'TRUNCATED_RECORD'],
  ['no dictionary', npy('[1, 2]'), 'BAD_HEADER'],
  ['a missing key', npy("{'descr': '<i2', 'shape': (6,)}"), 'BAD_HEADER'],
  ['a negative extent', npy(header({ shape: '(-6,)' })), 'BAD_HEADER'],
  ['an impossible shape', npy(header({ shape: '(9999999999, 9999999999)' })), 'BAD_HEADER'],
  ['a shape beyond the file', npy(header({ shape: '(9999999999999,)' })), 'TRUNCATED_RECORD'],
  ['objects', npy(header({ descr: "'|O'" })), 'TYPE_MISMATCH'],
  ['fields', npy(header({ descr: "[('a', '<i2')]" })), 'TYPE_MISMATCH'],
])('%s is an error', (_, bytes, code) => {
  expect(codeOf(() => readArraySync(bytes, { as: 'npy' }))).toBe(code);
});

test.each([
  [[700, 1001], 2],
  [[31, 1, 90, 5, 83], 1],
  [[400_000, 3], 1],
])('C order of shape %j is turned tile by tile, and read about once', (shape, parts) => {
  const count = shape.reduce((product, extent) => product * extent);
  const values = new Float32Array(count * parts).map((_, i) => i);
  const descr = parts === 2 ? "'>c8'" : "'>f4'";
  const bytes = npy(header({ descr, order: 'False', shape: `(${shape})` }), bytesOf(values, 'big_endian'));
  const [file, target] = [new MemoryFile(bytes), new MemoryFile(new Uint8Array(0))];
  const read = vi.spyOn(file, 'read');
  const turned = readElements(target, copyTransposed(file, fetchAll(file, fetchNpyHeader(file)), target), 0, count);
  const placeInC = (index) => {
    let [rest, place] = [index, 0];
    for (const extent of shape) {
      place = place * extent + (rest % extent);
      rest = Math.floor(rest / extent);
    }
    return place;
  };
  expect(turned.findIndex((value, i) => value !== placeInC(Math.floor(i / parts)) * parts + (i % parts))).toBe(-1);
  expect(read.mock.results.reduce((sum, { value }) => sum + value, 0)).toBeLessThan(3 * bytes.length);
});

test.each([
  ["'<f2'", /astype\('f8'\)$/],
  ["'<c32'", /astype\('c16'\)$/],
  ["'<M8[s]'", /astype\('i8'\)$/],
  ["[('a', '<i2')]", /save each field by itself/],
  ["'<U3'", /can be read$/],
])('dtype %s draws only advice that suits it', (descr, advice) => {
  expect(() => readArraySync(npy(header({ descr })))).toThrow(advice);
});
