import { readFileSync } from 'node:fs';
import { complex, int32, real32 } from 'fortran-io';
import { describe, expect, test } from 'vitest';
import { runScript } from '../../support/child.js';
import { workplace } from '../../support/cli.js';
import { rejection } from '../../support/failure.js';
import { newPath } from '../../support/files.js';
import { TWINS } from '../../support/twins.js';

describe.each(TWINS)('$name', ({ read, write }) => {
  const valuesOf = async (text, options) => [...(await read(Buffer.from(text), options)).data];
  const refusal = (text, options) => rejection(() => valuesOf(text, options));

  describe('between tabs', () => {
    test.each([
      ['inside a line', '7\t8\t9\n1\t\t3\n', 2, 2],
      ['first', '7\t8\t9\n\t2\t3\n', 2, 1],
      ['last', '7\t8\t\r\n1\t2\t3\r\n', 1, 3],
      ['last of all', '7\t8\t9\n1\t2\t', 2, 3],
      ['of blanks', '7\t8\t9\n1\t  \t3\n', 2, 2],
      ['on every line', '7\t\t9\n1\t2\t\n', 1, 2],
      ['that lines up by chance', '7\t\t9\n1000\t2\t\n', 1, 2],
      ['on the only line', '7\t\t9', 1, 2],
      ['in lines that end with a tab', '7\t8\t\n1\t\t3\t\n', 2, 2],
      ['in UTF-16', Buffer.from('\ufeff7\t8\t9\n1\t\t3\n', 'utf16le'), 2, 2],
      ['far into the file', `${'7\t8\t9\n'.repeat(90_000)}1\t\t3\n`, 90_001, 2],
    ])('an empty cell %s is an error', async (_, text, record, cell) => {
      const message = expect.stringContaining(`cell ${cell} between tabs is empty`);
      expect(await refusal(text)).toMatchObject({ code: 'BAD_VALUE', record, message });
    });

    test('a number or NaN mends an empty cell, and a shape that fits settles it', async () => {
      expect((await refusal('7\t8\n1\t\n', { type: int32 })).message).toContain('write a number in its place');
      expect(await valuesOf('7\t8\n1\t-9\n', { type: int32 })).toEqual([7, 8, 1, -9]);
      expect(await valuesOf('7\t8\n1\tNaN\n')).toEqual([7, 8, 1, NaN]);
      expect(await valuesOf('7\t8\n1\t\n', { shape: [3] })).toEqual([7, 8, 1]);
      expect((await refusal('7\t8\n1\t\n', { shape: [2, 2] })).message).toMatch(/line 2, cell 2 between tabs is empty/);
    });

    test.each([
      ['a column that is empty throughout', '1\t\t2\n3\t\t4\n'],
      ['tabs that line values up', '1\t\t2\n3.000000\t4\n'],
      ['a tab after every value', '1\t2\t3\t\n4\t\n'],
      ['indented lines', '\t1\t2\t3\n\t4\n'],
      ['a stray tab', '1\t2\t\n3\t4\n'],
      ['a stray tab among blanks', '1 2 3\t\n4\n'],
      ['rows of empty cells at the end', '1\t2\n3\t4\n\t\n\t\n'],
      ['a short last line', '1\t2\t3\n4\n'],
      ['commas with tabs after them', '1,\t2,\t3,\t\n4\n'],
      ['commas and a last tab', '1,2\t\n3,4\t\n'],
      ['pairs that cannot be one number', '1.0,2.0\t3.0,4.0\n'],
    ])('%s loses nothing', async (_, text) => {
      expect(await valuesOf(text)).toEqual([1, 2, 3, 4]);
    });

    test('skipped lines may have gaps and commas', async () => {
      expect(await valuesOf('a\t\t1,5\n1\t2\n3\t4\n', { skipLines: 1 })).toEqual([1, 2, 3, 4]);
    });

    test('a comma needs decimal, or a shape that fits', async () => {
      const text = '4\t6\n-0,5\t1,25e2\n';
      const { message, record } = await refusal(text);
      expect([record, ...message.match(/decimal: '\w+'/g)]).toEqual([2, "decimal: 'comma'", "decimal: 'point'"]);
      expect(await valuesOf(text, { decimal: 'comma' })).toEqual([4, 6, -0.5, 125]);
      expect(await valuesOf(text, { decimal: 'point' })).toEqual([4, 6, -0, 5, 1, 2500]);
      expect(await valuesOf(text, { shape: [6] })).toHaveLength(6);
      expect((await refusal(text, { shape: [2, 2] })).message).toMatch(/line 2.*decimal: 'comma'/);
    });

    test.each(['1,234', '12,345.5', '1,234,567', '1.234,5', '1 234', '12,34,567'])(
      'the thousands of %s are named',
      async (cell) => {
        expect((await refusal(`5\t6\n7\t${cell}\n`)).message).toMatch(/record 2.*thousands/);
      },
    );

    test('blanks that may mark thousands on every line need a shape, unless other blanks separate values', async () => {
      const text = '1 200\t5\n2 300\t6\n';
      expect((await refusal(text)).message).toMatch(/'1 200'.*thousands.*give its shape/);
      expect(await valuesOf(text, { shape: [3, 2] })).toEqual([1, 200, 5, 2, 300, 6]);
      expect(await valuesOf('1 200\t5\n2 30\n')).toEqual([1, 200, 5, 2, 30]);
    });

    test.each(['1,5', '1,234.5', '1 234'])('%s does not make up for an empty cell under a shape', async (cell) => {
      const error = await refusal(`${cell}\t2\t3\n4\t\t6\n`, { shape: [3, 2] });
      expect(error).toMatchObject({ code: 'BAD_VALUE', message: expect.stringContaining(`'${cell}'`) });
    });

    test('a cell is seen whole wherever a read ends', async () => {
      for (let length = 4090; length < 4097; length++) {
        expect((await refusal(`${'1\t2'.padEnd(length - 3)}\n3\t14,75\n`)).message).toContain("'14,75'");
      }
    });

    test('complex values keep their commas', async () => {
      expect(await valuesOf('(1,2)\t(3,4)\n', { type: complex(real32) })).toEqual([1, 2, 3, 4]);
    });
  });

  describe('a blank last field', () => {
    const padded = (...lines) => lines.map((line) => `${line.padEnd(80)}\n`).join('');

    test.each([
      ['of a line', ' 1 2  \n 4 5 6\n', '(3I2)', [3, 2], [1, 2, 0, 4, 5, 6]],
      ['that an editor has trimmed', ' 1 2\n 4 5 6\n', '(3I2)', [6], [1, 2, 0, 4, 5, 6]],
      ['of the file', ' 1 2 3\n 4    \n', '(3I2)', [3, 2], [1, 2, 3, 4, 0, 0]],
      ['of a row that is padded', padded(' 1 2', ' 4 5 6'), '(40I2)', [3, 2], [1, 2, 0, 4, 5, 6]],
      ['of a row of two lines', ' 1  \n 3\n 4 5\n 6\n', '(2I2)', [3, 2], [1, 0, 3, 4, 5, 6]],
      ['before a card number', ' 1 2 3A1\n 4 5  \n', '(3I2)', [3, 2], [1, 2, 3, 4, 5, 0]],
      ['is only padding', padded(' 1 2 3', ' 4 5 6'), '(40I2)', [3, 2], [1, 2, 3, 4, 5, 6]],
    ])('%s', async (_, text, fmt, shape, expected) => {
      expect(await valuesOf(text, { type: int32, fmt, shape })).toEqual(expected);
    });

    test.each([
      ['a file that is cut short', ' 1 2 3\n 4 5', [3, 2]],
      ['a missing last line', ' 1 2 3\n\n', [3, 2]],
      ['rows shorter than the shape', ' 1 2\n 4 5\n', [3, 2]],
      ['values that would be left over', ' 1  \n 3 4 5\n 6\n', [2, 3]],
    ])('is not made up for %s', async (_, text, shape) => {
      expect((await refusal(text, { fmt: '(3I2)', type: int32, shape })).code).toBe('END_OF_FILE');
    });

    test("brings NaN back under empty: 'nan'", async () => {
      const [path, values] = [newPath(), Float64Array.of(NaN, 2, NaN, 4, 5, NaN)];
      const options = { fmt: '(3F4.1)', empty: 'nan' };
      await write(path, values, options);
      expect(readFileSync(path, 'utf8')).toBe('     2.0    \n 4.0 5.0    \n');
      expect((await read(path, { ...options, shape: [3, 2] })).data).toEqual(values);
      expect((await read(path, options)).data).toEqual(values);
    });
  });

  describe('an accent before a field', () => {
    const fmt = '(6X,2F2.0)';
    const TYPED = 'Nîmes 1234\nMetz  5678\n';
    const WRITTEN = 'Nîmes1234\nMetz  5678\n';

    test.each([
      ['typed', TYPED],
      ['written by a program', WRITTEN],
      ['in Latin-1', Buffer.from(TYPED, 'latin1')],
      ['in UTF-16', Buffer.from(`\ufeff${TYPED}`, 'utf16le')],
      ['after a byte-order mark', `\ufeff${TYPED}`],
      ['on every line', 'Nîmes 1234\nSète  5678\n'],
      ['that puts a letter in the field', 'Évêque1234\nMetz  5678\n'],
      ['after the last field', 'Nimes 1234 été\nMetz  5678\n'],
    ])('%s keeps the columns', async (_, text) => {
      expect(await valuesOf(text, { fmt })).toEqual([12, 34, 56, 78]);
    });

    test('needs encoding when the lengths do not tell', async () => {
      const [typed, written] = [TYPED, WRITTEN].map((text) => text.replace('78', '78 note'));
      expect((await refusal(typed, { fmt })).message).toMatch(/record 1.*encoding: 'utf-8'.*encoding: 'default'/);
      expect(await valuesOf(typed, { fmt, encoding: 'utf-8' })).toEqual([12, 34, 56, 78]);
      expect(await valuesOf(written, { fmt, encoding: 'default' })).toEqual([12, 34, 56, 78]);
    });
  });

  test('encoding reaches a text that is written', async () => {
    const path = newPath();
    await write(path, Int32Array.of(20), { fmt: "(I2,'°')", encoding: 'latin1' });
    expect(readFileSync(path, 'latin1')).toBe('20°\n');
  });
});

test.each([
  ['1\\t2\\n\\t4\\n', "{ as: 'text' }", /cell 1 between tabs/],
  ['é 12\\na 34\\n', "{ fmt: '(2X,F2.0)' }", /encoding: 'utf-8'/],
])('a pipe is watched too: %s', (text, options, cause) => {
  const { stderr } = runScript(`await io.readArray('/dev/stdin', ${options});`, { shell: `printf '${text}' | main` });
  expect(stderr).toMatch(cause);
});

describe('the command line', () => {
  test('finds the columns after an accent, or names --encoding', () => {
    const { ok, fails } = workplace({ typed: 'Nîmes 12\nMetz  34\n', ragged: 'Nîmes 12\nMetz  34 note\n' });
    const flags = ['--fmt', '(A5,I3)', '--csv'];
    expect(ok('dump', 'typed', ...flags)).toBe('Nîmes,12\nMetz,34\n');
    expect(fails('dump', 'ragged', ...flags)).toMatch(/--encoding utf-8/);
    expect(ok('dump', 'ragged', ...flags, '--encoding', 'utf-8')).toBe('Nîmes,12\nMetz,34\n');
  });

  test('refuses commas between tabs before it prints anything', () => {
    const { ok, run } = workplace({ a: '1,5\t2,5\n' });
    expect(run(['dump', 'a'])).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/--decimal comma/),
    });
    expect(ok('dump', 'a', '--decimal', 'comma')).toBe('1.5\n2.5\n');
  });

  test('keeps a blank last field under a shape', () => {
    const { ok } = workplace({ a: ' 1.  \n 3. 4.\n' });
    expect(ok('dump', 'a', '--fmt', '(2F3.0)', '--shape', '2,2', '--empty', 'nan', '--csv')).toBe('1,NaN\n3,4\n');
  });
});
