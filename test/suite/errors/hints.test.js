// Each hint is followed, and must lead to the right values.
import { gunzipSync, gzipSync } from 'node:zlib';
import { character, format, int32, int64, parse, readArraySync, real64 } from 'fortran-io';
import { describe, expect, test } from 'vitest';
import { failure } from '../../support/failure.js';
import { unitOn, written } from '../../support/files.js';

const load = (text, options) => [...readArraySync(Buffer.from(text), { as: 'text', ...options }).data];
const hintFor = (text, options) => failure(() => load(text, options)).message.split('\n')[0];

describe('a header', () => {
  test.each([
    ['Run 7 of the model\n', {}],
    ['Step 10\n', {}],
    ['"x","y","z"\n', {}],
    ['NA K CL\n', {}],
    ['# 1 2 3\n\n# made today\nx y z\n-----\n', {}],
    ['Title\nx\ty\tz\n', { skipLines: 1 }],
    ['    x y\n', { fmt: '(3F2.0)' }],
  ])('%j is skipped with the skipLines that is named', (header, options) => {
    const text = `${header} 1 2 3\n 4 5 6\n`;
    const [, count = 1] = /skip the first (?:line|(\d+) lines) with skipLines$/.exec(hintFor(text, options));
    expect(load(text, { ...options, skipLines: Number(count) })).toEqual([1, 2, 3, 4, 5, 6]);
  });

  test('is skipped by an empty read on a unit, and left out for parse', () => {
    const text = 'depth\nmetres\n2.5\n';
    const unit = unitOn(text);
    expect(failure(() => unit.read('*', real64)).message).toMatch(
      /skip this line and the next 1, each with an empty read\('\*'\)/,
    );
    unit.rewind();
    unit.read('*');
    unit.read('*');
    expect(unit.read('*', real64)).toEqual([2.5]);
    expect(parse(text.split('\n')[2], '*', real64)).toEqual([2.5]);
    expect(failure(() => parse(text, '*', real64)).message).toMatch(/leave out the first 2 lines/);
  });

  test.each([
    ['1 2\nx y\n3 4\n'],
    ['1 oops\n3 4\n'],
    ['oops 2\n3 4\n'],
    ['Oslo 12 1.5\nLyon 13 2.5\n'],
    ['town n\nOslo 12\n'],
    ['only words\n'],
    ...['<0.1', '>=5', '~5', '€5', '-∞', '\uff11', '[5]'].map((cell) => [`${cell}\n3\n`]),
  ])('is not blamed for %j', (text) => {
    expect(hintFor(text)).toMatch(/it is not a number$/);
  });
});

describe.each([
  ['first', (cell) => `${cell} 2\n3 4\n`, (value) => [value, 2, 3, 4]],
  ['later', (cell) => `1 2\n3 ${cell}\n`, (value) => [1, 2, 3, value]],
])('in the %s line', (_, around, valuesAround) => {
  test.each([
    ['\u22125', /U\+2212.*replace it with '-'/, '-5', -5],
    ['1e\u20132', /U\+2013.*replace it with '-'/, '1e-2', 0.01],
    ['1\u202f250', /U\+202F.*delete it where it groups/, '1250', 1250],
    ['\u00a07', /U\+00A0.*replace it with a blank/, ' 7', 7],
    ['"1.5"', /in quotes; remove them/, '1.5', 1.5],
    ["'-2'", /in quotes; remove them/, '-2', -2],
    ['12%', /"%" follows the number; remove it/, '12', 12],
    ['1.5e3kg', /"kg" follows the number; remove it/, '1.5e3', 1500],
    ['20°C', /"°C" follows the number; remove it/, '20', 20],
    ...['n/a', 'N/A', '#N/A', '#DIV/0!', '#VALUE!', '#NAME?', 'NA', '-', '--', '\u2014', '?', 'null', 'missing'].map(
      (word) => [word, new RegExp(`"${word.replace('?', '\\?')}".*missing value; write NaN in its place$`), 'NaN', NaN],
    ),
  ])('%j is named', (cell, hint, mended, value) => {
    expect(hintFor(around(cell))).toMatch(hint);
    expect(load(around(mended))).toEqual(valuesAround(value));
  });
});

test.each([
  ['1 2\n# later\n3 4\n', {}, /remove the lines that start with '#'/, (text) => text.replace(/^#.*\n/m, '')],
  [' 1 2\n  ! later\n 3 4\n', { fmt: '(2F2.0)' }, /lines that start with '!'/, (text) => text.replace(/^ *!.*\n/m, '')],
  ['1 2 ! why\n3 4\n', {}, /'!' starts a comment; remove/, (text) => text.replace(/!.*/, '')],
  ['1.0;2.0\n3.0;4.0\n', {}, /replace them with commas/, (text) => text.replaceAll(';', ',')],
  ['1 2\n2031-05-06 3 4\n', {}, /date or a time; remove it/, (text) => text.replace('2031-05-06', '')],
])('%j is mended as its hint says', (text, options, hint, mend) => {
  expect(hintFor(text, options)).toMatch(hint);
  expect(load(mend(text), options)).toEqual([1, 2, 3, 4]);
});

test.each(['1.234,5\t5,5\n', '1.234\t5,5\n'])('the thousands point of %j is named', (text) => {
  expect(hintFor(text, { decimal: 'comma' })).toMatch(/thousands[;,] save the table without those points/);
  expect(load(text.replace('.', ''), { decimal: 'comma' }).map(Math.floor)).toEqual([1234, 5]);
});

test.each([
  ['1,5;2,5\n', {}, /decimal: 'comma'/, { decimal: 'comma' }, [1.5, 2.5]],
  ['1;2\n', {}, /decimal: 'comma'/, { decimal: 'comma' }, [1, 2]],
  ['1.5 2.5\n', { decimal: 'comma' }, /decimal: 'point'/, { decimal: 'point' }, [1.5, 2.5]],
  ['1 ***\n', {}, /overflow: 'nan'/, { overflow: 'nan' }, [1, NaN]],
  ['1.5***\n', {}, /fixed-width format and overflow: 'nan'/, { fmt: '(2F3.1)', overflow: 'nan' }, [1.5, NaN]],
  ['-1.5-2.5\n', {}, /fixed-width format/, { fmt: '(2F4.1)' }, [-1.5, -2.5]],
  [' 1.5 2.5\n', { fmt: '(F8.1)' }, /check the widths/, { fmt: '(2F4.1)' }, [1.5, 2.5]],
  ['10\t25\n', { fmt: '(2F5.0)' }, /fmt: '\*'/, { fmt: '*' }, [10, 25]],
  [' 5kg 6kg\n', { fmt: '(2F4.0)' }, /skip its columns with X/, { fmt: '(2(F2.0,2X))' }, [5, 6]],
  ['1/2\n', {}, /with a format/, { fmt: '(F1.0,1X,F1.0)' }, [1, 2]],
  ['1.5\n', { type: int32 }, /as real32 or real64/, { type: real64 }, [1.5]],
  ['NaN\n', { type: int32 }, /as real32 or real64/, { type: real64 }, [NaN]],
  ['3000000000\n', { type: int32 }, /read it as int64/, { type: int64 }, [3000000000n]],
  ['30000000000000000000\n', { type: int32 }, /read it as real64/, { type: real64 }, [3e19]],
])('%j with %j reads with the option that is named', (text, options, hint, mended, values) => {
  expect(hintFor(text, options)).toMatch(hint);
  expect(load(text, mended)).toEqual(values);
});

test("a gap in an array reads with empty: 'nan'", () => {
  expect(hintFor('1,,3\n')).toMatch(/empty: 'nan'/);
  expect(parse('1,,3', { fmt: '*', empty: 'nan' }, real64.array())).toEqual([Float64Array.of(1, NaN, 3)]);
});

describe.each(['*', '(2F4.1)'])('under %s, a file that is not plain text is named', (fmt) => {
  const text = ' 1.5 2.5\n';
  const read = (file, options) => [...unitOn(file, options).read(fmt, real64.array())[0]];
  const hint = (file, options) => failure(() => read(file, options)).message;

  test('gzip', () => {
    expect(hint(gzipSync(text))).toMatch(/gzip file; decompress it/);
    expect(read(gunzipSync(gzipSync(text)))).toEqual([1.5, 2.5]);
  });

  test.each(['LE', 'BE'])('UTF-16%s with no mark', (order) => {
    const file = order === 'LE' ? Buffer.from(text, 'utf16le') : Buffer.from(text, 'utf16le').swap16();
    const [, named] = /iconv -f (\S+) -t UTF-8/.exec(hint(file));
    expect(read(new TextDecoder(named).decode(file))).toEqual([1.5, 2.5]);
  });

  test("a UTF-8 mark under 'latin1'", () => {
    expect(hint(`\ufeff${text}`, { encoding: 'latin1' })).toMatch(/leave out encoding: 'latin1'/);
    expect(read(`\ufeff${text}`)).toEqual([1.5, 2.5]);
  });

  test('unformatted records', () => {
    const file = written({ form: 'unformatted' }, (unit) => unit.write(real64([1.5, 2.5])));
    expect(hint(file)).toMatch(/binary, not text.*form: 'unformatted'/);
    expect([...unitOn(file, { form: 'unformatted' }).read(real64.array())[0]]).toEqual([1.5, 2.5]);
  });
});

test("a format's hints mend it", () => {
  expect(() => parse('x=5', "('x=',I1)")).toThrow(/skip the columns with X/);
  expect(parse('x=5', '(2X,I1)')).toEqual([5]);
  expect(() => format("(2'ab')")).toThrow(/put it in parentheses/);
  expect(format("(2('ab'))")).toBe('abab');
  expect(() => parse('12:30', '*', int32)).toThrow(/read it as character/);
  expect(parse('12:30', '*', character())).toEqual(['12:30']);
});
