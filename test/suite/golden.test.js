// Each test repeats a program in test/golden/programs, statement for statement.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { character, complex, int8, int16, int32, int64, logical, open, real32, real64 } from 'fortran-io';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { goldenUrl } from '../golden/goldens.js';

const HUGE = 2n ** 63n - 1n;
const TINY = 2 ** -1022;
const RATIO = 22 / 7;
const PAIR = { re: 1.5, im: -2 };

const folder = mkdtempSync(join(tmpdir(), 'fortran-io-golden-'));
afterAll(() => rmSync(folder, { recursive: true }));

function written(name, options, statements) {
  const unit = open(join(folder, name), { ...options, status: 'new' });
  statements(unit);
  unit.close();
  return readFileSync(join(folder, name), 'latin1');
}

const golden = (name) => readFileSync(goldenUrl(name), 'latin1');

function openGolden(name, options) {
  const unit = open(goldenUrl(name), { ...options, status: 'old', action: 'read' });
  onTestFinished(() => unit.close());
  return unit;
}

describe('explicit formats', () => {
  const lastLine = '(I4,ES25.16E3,ES16.8,L2,1X,A5,Z4)';

  test('are written as gfortran writes them', () => {
    const text = written('descriptors.txt', {}, (unit) => {
      unit.write('(I6,I6.4,I2,1X,I0,I3.0,SP,I4)', 42, -42, 100, -HUGE, 0, 7);
      unit.write('(B10.8,O6,Z10,1X,Z0)', int8(5), int16(511), int32(-1), 255);
      unit.write('(F8.3,F4.1,F4.1,F3.2,F4.2,1X,F0.2,F6.1)', RATIO, 0.25, 0.75, 0.5, 12.5, 0.5, -0);
      unit.write('(E12.4,D12.4,E12.4,E14.4E4)', RATIO, -RATIO, 1e-120, 1e10);
      unit.write('(ES16.8,ES25.16E3,EN12.2,EN12.2)', real32(0.1), 0.1, 12345.678, 0.00999999);
      unit.write('(4G12.4,G0,1X,G0.3)', 0.09, 1, 9999.4, 9999.5, real32(1.5), RATIO);
      unit.write('(1PE12.4,F12.4,-2P,E12.4,0P,F12.4)', Array(4).fill(1e4));
      unit.write('(RU,F6.1,RD,F6.1,RZ,F6.1,RN,F6.1,RC,F6.1,DC,F6.1)', Array(6).fill(-0.25));
      unit.write('(F10.1,F5.1,F2.1,ES10.2)', Infinity, -Infinity, Infinity, NaN);
      unit.write('(2L3,1X,A,A6,A2,2F5.1)', true, false, 'one', 'two', 'three', complex(real32)(PAIR));
      unit.write(`(T10,"it's",TL8,I2,TR8,I2,T1,3Hold/I2,:,"unseen")`, 1, 2, 3);
      unit.write('("head",I2,2(" [",I2,"]"))', [1, 2, 3, 4, 5, 6]);
      unit.write({ fmt: '(A)', advance: 'no' }, 'in ');
      unit.write('(*(I0,:,", "))', [1, 2, 3, 4]);
      unit.write(lastLine, -12, RATIO, real32(0.1), true, 'abc', 255);
    });
    expect(text).toBe(golden('descriptors.txt'));
  });

  test('read what gfortran wrote', () => {
    const unit = openGolden('descriptors.txt');
    expect(unit.read('(2I6,3X,I20)', int32, int32, int64)).toEqual([42, -42, -HUGE]);
    expect(unit.read('(B10,O6)', int8, int16)).toEqual([5, 511]);
    expect(unit.read('(F8.3,2F4.1,F3.2)', real64.array(4))).toEqual([Float64Array.of(3.143, 0.2, 0.8, 0.5)]);
    expect(unit.read('(3E12.4,E14.4)', real64.array(4))).toEqual([Float64Array.of(3.143, -3.143, 1e-120, 1e10)]);
    expect(unit.read('(2/,1PE12.4,F12.4)', real64, real64)).toEqual([1e4, 1e4]);
    expect(unit.read('(/,F10.1,F5.1,2X,ES10.2)', real64, real64, real64)).toEqual([Infinity, -Infinity, NaN]);
    unit.read('(6/)');
    const values = unit.read(lastLine, int32, real64, real32, logical, character(5), int32);
    expect(values).toEqual([-12, RATIO, Math.fround(0.1), true, '  abc', 255]);
  });
});

describe('list-directed records', () => {
  const singles = Float32Array.of(0.1, -1e-10, 123456792, 0);
  const doubles = Float64Array.of(0.1, -1e100, TINY);
  const widePair = { re: 0.1, im: 1e20 };

  test('are written as gfortran writes them', () => {
    const text = written('list.txt', {}, (unit) => {
      unit.write('*', int16(-128), int8(7), 2 ** 31 - 1, -HUGE);
      unit.write('*', singles);
      unit.write('*', doubles);
      unit.write('*', complex(real32)(PAIR), complex(real64)(widePair), true, false);
      unit.write('*', 'one', 'two', 3, 'four');
      unit.write('*');
      unit.write({ fmt: '*', delim: 'apostrophe' }, "it's", 'a b');
      unit.write({ fmt: '*', decimal: 'comma' }, real32(2.5), complex(real32)(PAIR));
    });
    expect(text).toBe(golden('list.txt'));
  });

  test('read what gfortran wrote', () => {
    const unit = openGolden('list.txt');
    expect(unit.read('*', int16, int8, int32, int64)).toEqual([-128, 7, 2 ** 31 - 1, -HUGE]);
    expect(unit.read('*', real32.array(4), real64.array(3))).toEqual([singles, doubles]);
    expect(unit.read('*', complex(real32), complex(real64), logical, logical)).toEqual([PAIR, widePair, true, false]);
    expect(unit.read('*', character(), int32, character(6))).toEqual(['onetwo', 3, 'four  ']);
    expect(unit.read('*', character(), character())).toEqual(["it's", 'a b']);
    expect(unit.read({ fmt: '*', decimal: 'comma' }, real32, complex(real32))).toEqual([2.5, PAIR]);
  });
});

describe.each([
  ['records.dat', { convert: 'little_endian', recordMarker: 4 }],
  ['records-marker8.dat', { convert: 'little_endian', recordMarker: 8 }],
  ['records-big-endian.dat', { convert: 'big_endian', recordMarker: 4 }],
  ['records-subrecords.dat', { convert: 'little_endian', recordMarker: 4, maxSubrecord: 16 }],
  ['records-all.dat', { convert: 'big_endian', recordMarker: 8, maxSubrecord: 10 }],
])('%s', (name, layout) => {
  const field = Float32Array.from({ length: 12 }, (_, i) => (i + 1) / 4);

  test('is written as gfortran writes it', () => {
    const bytes = written(name, { form: 'unformatted', ...layout }, (unit) => {
      unit.write(int32([3, 4]), character(16)('temperature'));
      unit.write(field);
      unit.write();
      unit.write(int8(-1), int16(2), -HUGE, real64(0.1), complex(real32)(PAIR), true);
    });
    expect(bytes).toBe(golden(name));
  });

  test('is read, with its layout detected', () => {
    const unit = openGolden(name, { form: 'unformatted' });
    expect(unit.read(int32, int32, character(11))).toEqual([3, 4, 'temperature']);
    expect(unit.read(real32.array())).toEqual([field]);
    expect(unit.read(int8.array())).toEqual([new Int8Array(0)]);
    expect(unit.read(int8, int16, int64, real64, complex(real32), logical)).toEqual([-1, 2, -HUGE, 0.1, PAIR, true]);
    expect(unit.inquire()).toMatchObject({ convert: layout.convert, recordMarker: layout.recordMarker });
    for (let i = 0; i < 3; i++) unit.backspace();
    expect(unit.read(real32)).toEqual([0.25]);
  });
});

describe('an unformatted direct file', () => {
  const options = { access: 'direct', recl: 16, convert: 'little_endian' };

  test('is written as gfortran writes it', () => {
    const bytes = written('direct.dat', options, (unit) => {
      unit.write({ rec: 4 }, int32(4), real64(0.4), 'four');
      unit.write({ rec: 1 }, int32(9), real64(0.9), 'gone');
      unit.write({ rec: 2 }, int32(2));
      unit.write({ rec: 1 }, int32(1), real64(0.1), 'one ');
    });
    expect(bytes).toBe(golden('direct.dat'));
  });

  test('is read in any order', () => {
    const unit = openGolden('direct.dat', options);
    expect(unit.read({ rec: 4 }, int32, real64, character(4))).toEqual([4, 0.4, 'four']);
    expect(unit.read({ rec: 1 }, int32, real64, character(4))).toEqual([1, 0.1, 'one ']);
    expect(unit.read({ rec: 2 }, int32, real64)).toEqual([2, 0]);
  });
});

describe('a formatted direct file', () => {
  const options = { access: 'direct', form: 'formatted', recl: 12 };
  const fmt = '(I3,F7.2)';

  test('is written as gfortran writes it', () => {
    const text = written('direct.txt', options, (unit) => {
      unit.write({ fmt, rec: 3 }, 3, 0.75);
      unit.write({ fmt, rec: 1 }, 1, 0.25, 2, 0.5);
    });
    expect(text).toBe(golden('direct.txt'));
  });

  test('is read across records', () => {
    const unit = openGolden('direct.txt', options);
    expect(unit.read({ fmt, rec: 2 }, int32, real32, int32, real32)).toEqual([2, 0.5, 3, 0.75]);
  });
});

describe('a stream file', () => {
  const options = { access: 'stream', convert: 'little_endian' };
  const eighths = Float64Array.of(0.125, 0.25, 0.375);

  test('is written as gfortran writes it', () => {
    const bytes = written('stream.dat', options, (unit) => {
      unit.write('GRID', int32(0));
      unit.write(eighths);
      unit.write({ pos: 5 }, int32(3));
      unit.write({ pos: 41 }, int16(-2));
    });
    expect(bytes).toBe(golden('stream.dat'));
  });

  test('is read from any position', () => {
    const unit = openGolden('stream.dat', options);
    expect(unit.read({ pos: 41 }, int16)).toEqual([-2]);
    expect(unit.read({ pos: 1 }, character(4), int32)).toEqual(['GRID', 3]);
    expect(unit.read(real64.array(3))).toEqual([eighths]);
  });
});
