// Standard input that is a file, the null device, and files that give a little at a time.
import { int32, open, readArray, readArraySync, writeArraySync } from 'fortran-io';
import { describe, expect, test } from 'vitest';
import { ints, records } from '../../support/bytes.js';
import { runScript } from '../../support/child.js';
import { codeOf } from '../../support/failure.js';
import { newPath, opened } from '../../support/files.js';
import { pipeOf, unitOnPipe } from '../../support/pipe.js';
import { limitTransfers } from '../../support/system-calls.js';

describe.skipIf(process.platform === 'win32')('standard input from a file', () => {
  const WALK = `const u = io.getUnit(5), line = () => u.read('(A)')[0], seen = [line(), line()];
    u.backspace(); seen.push(line(), u.countRecords());
    u.rewind(); console.log(...seen, line());`;
  const NO_PROC = `import fs from 'node:fs'; const real = fs.readFileSync;
    fs.readFileSync = (path, ...rest) => real(String(path).replace('/fdinfo/', '/missing/'), ...rest);`;
  const run = (source, line) => runScript(source, { shell: `printf '1\\n2\\n3\\n4\\n' > in; ${line}` }).stdout;

  test('can be backspaced and rewound', () => {
    expect(run(WALK, 'main < in')).toBe('1 2 2 4 1\n');
  });

  test.each(['', NO_PROC])('starts where it stands, and rewinds to its real start as in gfortran (%#)', (prelude) => {
    expect(run(prelude + WALK, '{ read first; main; } < in')).toBe('2 3 3 3 1\n');
  });

  test('is not given twice', () => {
    const source = "console.log(...(await io.readArray('/dev/stdin')).data)";
    expect(run(source, '{ read first; main; cat; } < in')).toBe('2 3 4\n');
  });

  test('may be the null device', () => {
    const source =
      'const u = io.getUnit(5); u.rewind(); u.backspace(); console.log(u.countRecords(), u.inquire().size)';
    expect(run(source, 'main < /dev/null')).toBe('0 0\n');
  });
});

describe.skipIf(process.platform === 'win32')('/dev/null', () => {
  test.each([
    [{}, ['(I2)']],
    [{ form: 'unformatted' }, []],
    [{ access: 'stream', form: 'formatted' }, ['(I2)']],
  ])('takes every positioning statement with %j, and stays empty', (options, head) => {
    const unit = opened('/dev/null', options);
    for (const statement of ['rewind', 'backspace', 'sync', 'endfile']) {
      for (const value of [1, 2]) unit.write(...head, int32(value));
      unit[statement]();
    }
    unit.rewind();
    expect([codeOf(() => unit.read(...head, int32)), unit.inquire().size]).toEqual(['END_OF_FILE', 0]);
  });

  test('takes direct records', () => {
    const unit = opened('/dev/null', { access: 'direct', recl: 4 });
    unit.write({ rec: 5 }, int32(1));
    expect(codeOf(() => unit.read({ rec: 5 }, int32))).toBe('NO_SUCH_RECORD');
  });
});

describe('a byte at a time', () => {
  const UTF16 = Buffer.from('\ufeff1 2\n', 'utf16le');

  test.each([
    ['big-endian subrecords', records([ints(0x01000000, 0x02000000)], { convert: 'big_endian', maxSubrecord: 3 })],
    ['UTF-16', UTF16],
    ['text with Ctrl-Z', '1 2\n\x1a\x1a'],
    ['a.npy'],
    ['a.nc'],
  ])('is enough to recognise and read %s', async (name, content) => {
    const path = newPath(name, content);
    if (!content) writeArraySync(path, Int32Array.of(1, 2));
    limitTransfers('read', (length) => Math.min(length, 1));
    for (const read of [readArray, readArraySync])
      expect((await read(path, { type: int32 })).data).toEqual(Int32Array.of(1, 2));
  });

  test.each(['read', 'readAsync'])('is enough for UTF-16 in a pipe, with %s', async (read) => {
    expect(await unitOnPipe(pipeOf(UTF16, 1))[read]('*', int32, int32)).toEqual([1, 2]);
  });

  test('is enough to find where to append', () => {
    const path = newPath('file', records([ints(1)], { recordMarker: 8 }));
    limitTransfers('read', (length) => Math.min(length, 1));
    const unit = open(path, { form: 'unformatted', position: 'append' });
    unit.write(int32(2));
    unit.close();
    expect(readArraySync(path, { type: int32 }).data).toEqual(Int32Array.of(1, 2));
  });
});
