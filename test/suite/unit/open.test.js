import { existsSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { getUnit, inquire, int32, open } from 'fortran-io';
import { describe, expect, test } from 'vitest';
import { codeOf, failure } from '../../support/failure.js';
import { newFolder, newPath, opened, unitOn, written } from '../../support/files.js';

test.each([
  [{ status: 'old' }, 'a\nb\n', 'x\n'],
  [{ status: 'new' }, undefined, 'x\n'],
  [{ status: 'unknown' }, undefined, 'x\n'],
  [{ status: 'replace' }, undefined, 'x\n'],
  [{ status: 'replace', position: 'append' }, 'a\n', 'x\n'],
  [{ position: 'append', action: 'write' }, 'a\n', 'a\nx\n'],
  [{ position: 'rewind', action: 'readwrite' }, 'long\n', 'x\n'],
  [{ position: 'asis', status: 'OLD ' }, 'long\n', 'x\n'],
])('a write with %j on %j', (options, before, after) => {
  const path = newPath('file', before);
  const unit = open(path, options);
  unit.write('(A)', 'x');
  unit.close();
  expect(readFileSync(path, 'utf8')).toBe(after);
});

test.each([
  ['unknown', 'a\n'],
  ['old', 'a\n'],
  ['replace', ''],
])('status %s and no write leaves %j', (status, after) => {
  const path = newPath('a b', 'a\n');
  open(pathToFileURL(path), { status }).close();
  expect(readFileSync(path, 'utf8')).toBe(after);
});

test('new needs no file, and a folder is no file', () => {
  expect(failure(() => unitOn('', { status: 'new' }))).toMatchObject({ code: 'FILE_EXISTS', iostat: 17 });
  expect(failure(() => open(newFolder())).message).toMatch(/directory/);
});

test('action bars the other direction', () => {
  expect(codeOf(() => unitOn('1\n', { action: 'read' }).write('*', 1))).toBe('BAD_ACTION');
  expect(codeOf(() => unitOn('1\n', { action: 'read' }).endfile())).toBe('BAD_ACTION');
  expect(codeOf(() => unitOn('1\n', { action: 'write' }).read('*', int32))).toBe('BAD_ACTION');
});

test.each([
  { access: 'direct' },
  { access: 'direct', recl: 4, position: 'append' },
  { form: 'unformatted', decimal: 'comma' },
  { status: 'scratch' },
])('%j is a conflict, and makes no file', (options) => {
  const path = newPath();
  expect(codeOf(() => open(path, options))).toBe('OPTION_CONFLICT');
  expect(existsSync(path)).toBe(false);
});

test("a unit's modes hold unless a statement overrides them", () => {
  const file = written({ decimal: 'comma', sign: 'plus', round: 'down' }, (unit) => {
    unit.write({ fmt: '(F5.1)', decimal: 'point' }, 1.29);
    unit.write('(F5.1)', 1.29);
  });
  expect(`${file}`).toBe(' +1.2\n +1,2\n');
  expect(unitOn('1 \n', { blank: 'zero' }).read('(I2)')).toEqual([10]);
  expect(failure(() => unitOn('1\n', { pad: 'no' }).read('(I2)', int32)).iostat).toBe(-2);
});

test('recl bounds a sequential line', () => {
  expect(failure(() => opened(null, { recl: 3 }).write('(I4)', 1)).iostat).toBe(-2);
});

test.each(['flush', 'sync', 'close', Symbol.dispose])('%s hands the bytes over', (method) => {
  const path = newPath();
  const unit = opened(path);
  unit.write('(A)', 'x');
  unit[method]();
  expect(readFileSync(path, 'utf8')).toBe('x\n');
});

test.each([
  ['keep', true],
  ['delete', false],
])('close with %s', (status, exists) => {
  const path = newPath();
  const unit = opened(path);
  unit.close({ status });
  expect(existsSync(path)).toBe(exists);
  expect(codeOf(() => unit.write('*', 1))).toBe('UNIT_CLOSED');
});

test('opening a number again closes its old file', () => {
  const first = newPath();
  opened(first, { unit: 30 }).write('(A)', 'x');
  const second = opened(newPath(), { unit: 30 });
  expect(getUnit(30)).toBe(second);
  expect(readFileSync(first, 'utf8')).toBe('x\n');
});

test('a unit on bytes reads only its view, and outgrows it without touching the rest', () => {
  const whole = Buffer.from('9\n1\n9\n');
  const unit = open(whole.subarray(2, 4));
  expect(unit.read('*', int32)).toEqual([1]);
  unit.write('(I1)', 2);
  unit.close();
  expect([`${Buffer.from(unit.contents())}`, `${whole}`]).toEqual(['1\n2\n', '9\n1\n9\n']);
});

describe('inquire', () => {
  test("gives the standard's defaults", () => {
    const path = newPath('file', 'a\n');
    expect(opened(path).inquire()).toMatchObject({
      name: path,
      opened: true,
      size: 2,
      access: 'sequential',
      form: 'formatted',
      action: 'readwrite',
      blank: 'null',
      pad: 'yes',
      decimal: 'point',
    });
    expect(opened(null, { access: 'stream' }).inquire()).toMatchObject({
      form: 'unformatted',
      pos: 1,
      name: undefined,
    });
  });

  test('by path, follows a file from missing to open to closed', () => {
    const path = newPath();
    expect(inquire(path)).toMatchObject({ exist: false, opened: false });
    const unit = opened(path, { unit: 31 });
    unit.write('(I3)', 1, 2);
    expect(inquire(path)).toMatchObject({
      exist: true,
      opened: true,
      unit: 31,
      size: 8,
      recordsWritten: 2,
      bytesWritten: 8,
    });
    unit.close();
    expect(inquire(path)).toMatchObject({ exist: true, opened: false, size: 8 });
  });
});
