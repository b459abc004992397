import { readFileSync } from 'node:fs';
import { character, int32, open, parse, readArray, readArraySync, real64, rows } from 'fortran-io';
import { describe, expect, test } from 'vitest';
import { newPath } from '../../support/files.js';
import { SLOW } from '../../support/slow.js';

const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

const SAVINGS = {
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'lone CR': (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'a UTF-8 mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16, little-endian': (text) => utf16(text.replaceAll('\n', '\r\n')),
  'UTF-16, big-endian': (text) => utf16(text).swap16(),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  'no final newline': (text) => Buffer.from(text.trimEnd()),
  'Ctrl-Z after the last line': (text) => Buffer.from(`${text}\x1a`),
  'Ctrl-Z in place of the last line end': (text) => Buffer.from(`${text.trimEnd()}\x1a`),
  'trimmed blanks': (text) => Buffer.from(text.replace(/ +$/gm, '')),
};

const saved = (bytes) => newPath('file', bytes);

describe.each(Object.entries(SAVINGS))('text with %s', (_, save) => {
  const table = '  1  2.50 café    \n  2 -1.00 b       \n';

  test.each(['*', '(I3,F6.2,1X,A8)'])('reads as the clean file under %s', (fmt) => {
    const unit = open(save(table));
    for (let pass = 0; pass < 2; pass++, unit.rewind()) {
      const [{ id, x, name }] = unit.read(fmt, rows({ id: int32, x: real64, name: character() }));
      expect([[...id], [...x], name.map((each) => each.trimEnd())]).toEqual([
        [1, 2],
        [2.5, -1],
        ['café', 'b'],
      ]);
    }
    expect(unit.countRecords()).toBe(2);
  });

  test('loads as an array, over many buffers', SLOW, async () => {
    const values = Float64Array.from({ length: 60000 }, (_, i) => i / 4);
    const path = saved(save(`${values.join(' \n')} \n`));
    expect((await readArray(path)).data).toEqual(values);
  });

  test('can be backspaced over', () => {
    const unit = open(save(table));
    expect([...unit.records()]).toHaveLength(2);
    unit.backspace();
    unit.backspace();
    expect(unit.read('(I3)', int32)).toEqual([1]);
  });
});

test('a UTF-16 file is read to its end and back, with pairs split between blocks', () => {
  const lines = Array.from({ length: 30000 }, (_, i) => `${i} 𝛼𝛽`);
  const unit = open(utf16(`${lines.join('\n')}\n`));
  expect([...unit.records()]).toEqual(lines);
  unit.seekRecord(9000);
  expect(unit.read('(A)')).toEqual([lines[8999]]);
});

test('a UTF-16 file can be replaced, but not added to', () => {
  const path = saved(utf16('1\n2\n'));
  const appending = open(path, { position: 'append' });
  appending.write('(I1)', 3);
  expect(() => appending.close()).toThrow(/UTF-16/);
  expect(readFileSync(path)).toEqual(utf16('1\n2\n'));
  const unit = open(path);
  unit.write('(I1)', 3);
  unit.close();
  expect(readFileSync(path, 'latin1')).toBe('3\n');
});

test('appending writes over a final Ctrl-Z', () => {
  const unit = open(Buffer.from('1\n\x1a'), { position: 'append' });
  unit.write('(I1)', 2);
  expect(String(Buffer.from(unit.contents()))).toBe('1\n2\n');
});

test.each(['*', '(4F9.0)'])('old exponents read under %s', (fmt) => {
  expect(parse('  1.5D+02    1.5q2  1.0-100  1.5D 02', fmt, real64.array())).toEqual([
    Float64Array.of(150, 150, 1e-100, 150),
  ]);
});

test.each(['*', '(3F6.1)'])('asterisks under %s are an error or NaN, as asked', (fmt) => {
  const path = saved(fmt === '*' ? '1.5 ****** 2.5\n' : '   1.5******   2.5\n');
  expect(() => readArraySync(path, { fmt })).toThrow(/overflowed.*overflow: 'nan'/);
  const expected = Float64Array.of(1.5, Number.NaN, 2.5);
  expect(readArraySync(path, { fmt, overflow: 'nan' }).data).toEqual(expected);
  expect(open(readFileSync(path), { overflow: 'nan' }).read(fmt, real64.array(3))).toEqual([expected]);
  expect(() => parse('***', { fmt: '(I3)', overflow: 'nan' }, int32)).toThrow(/overflowed/);
});

test.each(['1.0E+00-2.0E+00', '12******', '2.5******'])('%s under * suggests a fixed-width format', (text) => {
  expect(() => parse(text, { fmt: '*', overflow: 'nan' }, real64, real64)).toThrow(/fixed-width format/);
});

test('a title line is named, and skipLines passes it', () => {
  const path = saved('Run 7: température\n1.5 2.5\n');
  expect(() => readArraySync(path)).toThrow(/record 1.*skipLines/);
  expect(() => readArraySync(path, { fmt: '(2F4.1)' })).toThrow(/skipLines/);
  expect(readArraySync(path, { skipLines: 1 }).data).toEqual(Float64Array.of(1.5, 2.5));
  expect(() => readArraySync(path, { skipLines: 3 })).toThrow(/has 2 lines/);
});

test.each(['1,5;2,25\n', '1,5 ; 2,25\n'])('decimal commas in %j are named, and never misread', (text) => {
  const path = saved(text);
  expect(() => readArraySync(path)).toThrow("decimal: 'comma'");
  expect(() => parse(text, '*', real64)).toThrow("decimal: 'comma'");
  expect(readArraySync(path, { decimal: 'comma' }).data).toEqual(Float64Array.of(1.5, 2.25));
});
