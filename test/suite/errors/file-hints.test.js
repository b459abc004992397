// Each test draws a piece of advice about files, follows it, and gets the right values.
import { gunzipSync, gzipSync } from 'node:zlib';
import * as io from 'fortran-io';
import { openNetCDF } from 'fortran-io/netcdf';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ints, record, records } from '../../support/bytes.js';
import { workplace } from '../../support/cli.js';
import { newFolder, newPath, opened } from '../../support/files.js';

const { int32, open, readArraySync } = io;
const UNFORMATTED = { form: 'unformatted' };
const first = (bytes, options) => open(bytes, options).read(int32)[0];
const array = (bytes, options) => [...readArraySync(bytes, { type: int32, ...options }).data];

test.each([
  ['an ArrayBuffer', (whole) => whole.buffer.slice(4), 'x'],
  ['a DataView', (whole) => new DataView(whole.buffer, 4), 'x.buffer, x.byteOffset, x.byteLength'],
  ['an Int32Array', (whole) => whole.subarray(1), 'x.buffer, x.byteOffset, x.byteLength'],
])('%s is to be wrapped in a Uint8Array', (name, make, list) => {
  const x = make(Int32Array.of(-1, 4, 7, 4));
  for (const use of [open, readArraySync, openNetCDF])
    expect(() => use(x)).toThrow(`got ${name}. For the bytes of x, give new Uint8Array(${list})`);
  expect(array(list === 'x' ? new Uint8Array(x) : new Uint8Array(x.buffer, x.byteOffset, x.byteLength))).toEqual([7]);
  expect(() => io.writeArraySync(x, Int32Array.of(1))).toThrow(/^expected a path or a file URL;/);
});

test('another layout', () => {
  const bytes = records([ints(0x07000000)], { convert: 'big_endian', recordMarker: 8 });
  const wrong = { ...UNFORMATTED, convert: 'little_endian', recordMarker: 4 };
  expect(() => first(bytes, wrong)).toThrow(
    /reads with convert: 'big_endian', recordMarker: 8, or with both left out$/,
  );
  expect(first(bytes, { ...UNFORMATTED, convert: 'big_endian', recordMarker: 8 })).toBe(7);
  expect(first(bytes, UNFORMATTED)).toBe(7);
});

test('a byte order that the environment forces', () => {
  onTestFinished(() => vi.unstubAllEnvs());
  vi.stubEnv('GFORTRAN_CONVERT_UNIT', 'big_endian');
  expect(() => first(record(ints(7)), UNFORMATTED)).toThrow(/once GFORTRAN_CONVERT_UNIT is unset/);
  vi.stubEnv('GFORTRAN_CONVERT_UNIT', undefined);
  expect(first(record(ints(7)), UNFORMATTED)).toBe(7);
});

test('text, a stream or gzip taken for records', () => {
  const [text, stream, zipped] = [Buffer.from('7 8 9 10\n'), ints(700, 8, 9), gzipSync(record(ints(7)))];
  expect(() => first(text, UNFORMATTED)).toThrow(/form: 'formatted'/);
  expect(open(text, { form: 'formatted' }).read('*', int32)).toEqual([7]);
  expect(() => array(text, { as: 'unformatted' })).toThrow(/as: 'text'/);
  expect(array(text, { as: 'text' })).toEqual([7, 8, 9, 10]);
  expect(() => first(stream, UNFORMATTED)).toThrow(/access 'stream'/);
  expect(first(stream, { ...UNFORMATTED, access: 'stream' })).toBe(700);
  expect(() => array(stream, { as: 'unformatted' })).toThrow(/as: 'stream'/);
  expect(array(stream, { as: 'stream' })).toEqual([700, 8, 9]);
  expect(() => first(zipped, UNFORMATTED)).toThrow(/decompress it first/);
  expect(first(gunzipSync(zipped), UNFORMATTED)).toBe(7);
});

test('a file that was cut short', () => {
  const { ok, path } = workplace({ torn: records([ints(7), ints(8), ints(9)]).subarray(0, -2) });
  expect(() => opened(path('torn'), UNFORMATTED).countRecords()).toThrow(/fortran-io repair/);
  ok('repair', 'torn', 'mended');
  expect(array(path('mended'))).toEqual([7, 8]);
});

test('a file that exists, or is connected', () => {
  const path = newPath('file', '7\n');
  expect(() => open(path, { status: 'new' })).toThrow(/'replace' would overwrite it, and 'old' would open it/);
  const unit = open(path, { status: 'old', unit: 33 });
  expect(unit.read('*', int32)).toEqual([7]);
  expect(() => open(path, { status: 'replace', unit: 33 })).toThrow(/close it first$/);
  unit.close();
  const emptied = open(path, { status: 'replace', unit: 33 });
  expect(emptied.inquire().size).toBe(0);
  expect(() => open(path, { status: 'new', unit: 33 })).toThrow(/close it first, with status 'delete'/);
  emptied.close({ status: 'delete' });
  expect(opened(path, { status: 'new', unit: 33 }).inquire().opened).toBe(true);
});

test('statements out of turn', async () => {
  expect(() => open('name', { status: 'scratch' })).toThrow(/pass null as the file/);
  const unit = opened(null, { status: 'scratch' });
  unit.write({ fmt: '(I1)', advance: 'no' }, 7);
  expect(() => unit.read('*', int32)).toThrow(/end the record first/);
  const ending = unit.writeAsync('()');
  expect(() => unit.endfile()).toThrow(/await it first/);
  await ending;
  unit.endfile();
  expect(() => unit.write('(I1)', 8)).toThrow(/backspace or rewind first/);
  unit.backspace();
  unit.write('(I1)', 8);
  unit.rewind();
  expect([...unit.records()]).toEqual(['7', '8']);
});

test('a direct-access unit', () => {
  const unit = open(ints(7, 8), { access: 'direct', recl: 4 });
  for (const statement of ['rewind', 'backspace']) expect(() => unit[statement]()).toThrow(/give rec instead/);
  expect(() => unit.read(int32)).toThrow(/needs rec, as in \{ rec: 1 \}/);
  expect(unit.read({ rec: 1 }, int32)).toEqual([7]);
});

test('writeArray', () => {
  const folder = newFolder();
  expect(() => io.writeArraySync(`${folder}/`, Int32Array.of(7))).toThrow(/add a file name/);
  expect(() => io.writeArraySync(`${folder}/a.nc`, [7])).toThrow(/as in real64\(\[1, 2\]\)/);
  expect(() => io.writeArraySync(`${folder}/a.nc`, io.real64([7]), { convert: 'little_endian' })).toThrow(
    /leave convert out/,
  );
  io.writeArraySync(`${folder}/a.nc`, io.real64([7]));
  expect(array(`${folder}/a.nc`)).toEqual([7]);
});

test('a mount that is in use', () => {
  const [prefix, storage] = [newFolder(), io.memoryStorage()];
  io.mount(prefix, storage);
  const unit = open(`${prefix}/a`, UNFORMATTED);
  unit.write(int32(7));
  expect(() => io.mount(prefix, storage)).toThrow(/unmount it first/);
  expect(() => io.unmount(prefix)).toThrow(/close them first/);
  unit.close();
  io.unmount(prefix);
  io.mount(prefix, storage);
  expect(array(`${prefix}/a`)).toEqual([7]);
  io.unmount(prefix);
});
