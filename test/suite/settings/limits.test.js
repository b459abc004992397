// An input here that got past its check would hang the test or abort its process, so none of them is timed.
import * as io from 'fortran-io';
import { openNetCDF } from 'fortran-io/netcdf';
import { describe, expect, test } from 'vitest';
import { loadDescribed } from '../../../src/arrays/described-array.ts';
import { programOf } from '../../../src/format/parse-format.ts';
import { fetchAll } from '../../../src/storage/slab.ts';
import { expectSameBytes, hex, ints, noise, record } from '../../support/bytes.js';
import { runScript } from '../../support/child.js';
import { workplace } from '../../support/cli.js';
import { codeOf, failure, fromCaret } from '../../support/failure.js';
import { opened, unitOn, written } from '../../support/files.js';
import { attempt, attemptAsync } from '../../support/fuzz.js';
import { useLimits } from '../../support/limits.js';
import { netcdfBytes } from '../../support/netcdf.js';
import { pipeOf, unitOnPipe } from '../../support/pipe.js';
import { SLOW } from '../../support/slow.js';

const { bytes, character, configure, derived, format, int8, int32, logical, parse, parseNamelist, real64, rows } = io;

useLimits();

function expectRefused(statement, code, limit) {
  expect(failure(statement)).toMatchObject({ code, message: expect.stringContaining(`limits.${limit}`) });
}

describe('a format', () => {
  test.each([
    ['(2147483647(2147483647(1X)))', 'formatLength', '2147483647(1X)))'],
    ['(2000(2000(SP)),I1)', 'formatLength', '2000(2000(SP)),I1)'],
    ['(I1,2000000000())', 'formatLength', '2000000000())'],
    ['(2000000000/)', 'formatLength', '2000000000/)'],
    ['(600000/,600000/)', 'formatLength', '600000/)'],
    ['(2000000000X,I1)', 'fieldWidth', '2000000000X,I1)'],
    ['(T2000000000,I1)', 'fieldWidth', 'T2000000000,I1)'],
    ['(100(100(10000X)),I1)', 'fieldWidth', '100(100(10000X)),I1)'],
    ['(2000000000PF9.1)', 'fieldWidth', '2000000000PF9.1)'],
    ['(I2000000000)', 'fieldWidth', 'I2000000000)'],
    ['(F9.2000000000)', 'fieldWidth', 'F9.2000000000)'],
    ['(E9.1E2000000000)', 'fieldWidth', 'E9.1E2000000000)'],
  ])('%s passes limits.%s', (fmt, limit, marked) => {
    expectRefused(() => format(fmt, 1), 'BAD_FORMAT', limit);
    expectRefused(() => parse('1', fmt), 'BAD_FORMAT', limit);
    expect(fromCaret(failure(() => format(fmt)))).toBe(marked);
  });

  test.each([
    ['formatLength', 9, '(I2,1X,A)'],
    ['formatNesting', 2, '(((I2)))'],
    ['fieldWidth', 2, '(I2)'],
  ])('at limits.%s is taken, and one that was in use is refused when the limit falls', (limit, value, fmt) => {
    configure({ limits: { [limit]: value } });
    const unit = opened(new Uint8Array(0));
    // Often enough to get a template.
    for (let i = 0; i < 200; i++) unit.write(fmt, 7);
    expect(format(fmt, 7)).toBe(' 7');
    configure({ limits: { [limit]: value - 1 } });
    for (const statement of [() => unit.write(fmt, 7), () => format(fmt, 7)])
      expectRefused(statement, 'BAD_FORMAT', limit);
  });

  test('as deep as the setting allows does not overflow the stack', () => {
    configure({ limits: { formatNesting: 1000 } });
    expect(format(`(${'2147483647('.repeat(1000)}I1${')'.repeat(1001)}`, new Int8Array(40))).toBe('0'.repeat(40));
    expectRefused(() => format('('.repeat(1e6)), 'BAD_FORMAT', 'formatNesting');
  });

  test('is dropped from the cache to make room for long ones', () => {
    const program = programOf('(I7)');
    expect(programOf('(I7)')).toBe(program);
    for (const name of 'ab') programOf(`('${name.repeat(100_000)}')`);
    expect(programOf('(I7)')).not.toBe(program);
  });

  test.each(['(2147483647(F3.0))', '(2147483647(2147483647(F2.0,1X)))', '(1000000(1000000(1000000(F3.0))))'])(
    '%s reads short lines without going through its repeats',
    (fmt) => {
      const text = `${' 1  2 \n'.repeat(999)}${' 3 '.repeat(50)}`;
      expect([...parse(text, fmt, real64.array())[0]]).toEqual([
        ...new Array(999).fill([1, 2]).flat(),
        ...new Array(50).fill(3),
      ]);
    },
  );

  test('that tabs back to the same blanks is stopped', () => {
    expectRefused(() => parse('1', '(2147483647(2147483647(T9,I1)))', int32.array()), 'BAD_FORMAT', 'formatLength');
  });

  test.each([
    ['(2000000000I1)'],
    ['(*(Q))'],
    ['(*(I1,TL1))'],
    ['(*(T1,I1))', int32.array()],
    ['(*(A))', character(0).array()],
    ['*', derived({ q: int32.array(0) }).array()],
  ])('%s does not make values out of nothing without end', (fmt, ...targets) => {
    configure({ limits: { elements: 1000 } });
    expectRefused(() => parse('1', fmt, ...targets), 'LIMIT_EXCEEDED', 'elements');
  });

  test('does not copy one line until the heap is full', SLOW, () => {
    const line = 'a'.repeat(4000);
    expectRefused(() => parse(line, '(1000000(T1,A4000))'), 'LIMIT_EXCEEDED', 'elements');
    expect(parse(line, '(1000(T1,A4000))')).toHaveLength(1000);
  });

  test('with no targets pads a million values, and reads as many as the text holds', SLOW, () => {
    expect(parse('1', '(999999A1)')).toHaveLength(999_999);
    expect(codeOf(() => parse('1', '(2000000000A1)'))).toBe('LIMIT_EXCEEDED');
    configure({ limits: { elements: 10 } });
    expect(parse('7'.repeat(5000), '(*(I1))')).toEqual(new Array(5000).fill(7));
  });

  test('scans a run of blanks once', SLOW, () => {
    const blanks = ' '.repeat(6e5);
    expect(parse(`${blanks}7`, '(*(I2))', int8.array())[0].at(-1)).toBe(7);
    expect(codeOf(() => parse(`${blanks}x`, '(F600001.0)', real64))).toBe('BAD_VALUE');
  });

  test('pads EX with as many zeros as it asks for', () => {
    expect(format('(EX0.20)', 1.375)).toBe(`0XB.${'0'.repeat(20)}P-3`);
    expect(format('(EX0.15)', 1 + 2 ** -52)).toBe('0X8.000000000000800P-3');
  });

  test('with wide gaps writes a long period', () => {
    const text = format('(400(4000X,I1))', new Int8Array(1000).fill(7));
    expect(text).toBe([400, 400, 200].map((n) => '7'.padStart(4001).repeat(n)).join('\n'));
  });
});

describe('a line', () => {
  const LONG = 'x'.repeat(5000);
  const small = () => configure({ limits: { lineLength: '4KiB' } });

  test.each([
    ['whole', LONG, '(A)', character()],
    ['for its length', LONG, '(Q)', int32],
    ['as one field', LONG, '(A5000)', character()],
    ['with tabs', '1'.repeat(5000), '(T2,*(I1))', int8.array()],
    ['as a list item', LONG, '*', character()],
    ['as a number', '1'.repeat(5000), '*', real64],
    ['as a string', `'${LONG}'`, '*', character()],
  ])('read %s is refused past the limit, and passed', (_, line, fmt, target) => {
    expect(parse(line, fmt, target)).toHaveLength(1);
    small();
    const unit = unitOn(`${line}\nnext\n`);
    expectRefused(() => unit.read(fmt, target), 'LIMIT_EXCEEDED', 'lineLength');
    expect(unit.read('(A)', character())).toEqual(['next']);
  });

  test('of just the limit is read', () => {
    small();
    expect([...unitOn(`${LONG.slice(0, 4096)}\n`).records()]).toEqual([LONG.slice(0, 4096)]);
    expectRefused(() => [...unitOn(`${LONG.slice(0, 4097)}\n`).records()], 'LIMIT_EXCEEDED', 'lineLength');
  });

  test('does not let a string go on past the limit in the next', () => {
    small();
    const lines = `'${'abcdefgh\n'.repeat(600)}'`;
    expectRefused(() => parse(lines, '*', character()), 'LIMIT_EXCEEDED', 'lineLength');
    expectRefused(() => parseNamelist(`&g s=${lines} /`), 'LIMIT_EXCEEDED', 'lineLength');
  });

  test('of a namelist, or a record read as a string, is held to the limit', () => {
    small();
    expectRefused(() => unitOn(`&g s=${LONG} /`).readNamelist('g', { s: character() }), 'LIMIT_EXCEEDED', 'lineLength');
    const options = { form: 'unformatted' };
    for (const unit of [unitOn(record(LONG), options), unitOnPipe(pipeOf(record(LONG)), options)])
      expectRefused(() => unit.read(character()), 'LIMIT_EXCEEDED', 'lineLength');
  });

  test('after a namelist that ends with a bare mark is left to be read', () => {
    small();
    const unit = unitOn(`&g x=1 &\n${'7 '.repeat(5000)}\n`);
    expect(unit.readNamelist('g', { x: int32 })).toEqual({ x: 1 });
    expect(unit.read('*', int8.array())).toEqual([new Int8Array(5000).fill(7)]);
  });

  test.each([
    ['*', '7', 'VALUE_OVERFLOW'],
    ['*', 'x', 'BAD_VALUE'],
    ['(*(I3000000))', ' ', undefined],
  ])('that comes in pieces under %s is not scanned again for each (%j)', SLOW, async (fmt, byte, code) => {
    const unit = unitOnPipe(pipeOf(`${byte.repeat(2e6)}7`, 100));
    expect((await attemptAsync(() => unit.readAsync(fmt, int8.array()))).code).toBe(code);
  });

  test('that never ends is refused without waiting for its end', () => {
    small();
    let given = 0;
    const read = (target, start, length) => {
      given += length;
      target.fill(120, start, start + length);
      return given < 2 ** 24 ? length : 0;
    };
    expectRefused(() => unitOnPipe({ ...pipeOf(''), read }).read('(A)'), 'LIMIT_EXCEEDED', 'lineLength');
    expect(given).toBeLessThan(2 ** 20);
  });

  test.each([
    ['*', {}],
    ['(*(ES25.16E3))', {}],
    ['(RU,*(1X,ES45.36E3))', {}],
    [
      { fmt: '(*(ES25.16E3))', rec: 1 },
      { access: 'direct', form: 'formatted', recl: 500_000 },
    ],
  ])('that streams under %j has no limit', (fmt, options) => {
    configure({ limits: { lineLength: '128KiB' } });
    const values = noise(Float64Array, 20_000);
    const content = written(options, (unit) => unit.write(fmt, values));
    const back = typeof fmt === 'string' ? fmt.replace('RU,', '') : fmt;
    expectSameBytes(unitOn(content, options).read(back, real64.array())[0], values);
  });

  test('of blanks, or whose rest is passed, has no limit', () => {
    small();
    expect(parse(`${' '.repeat(1e5)}1 ${LONG}\n`, '*', int32)).toEqual([1]);
    expect(parse(`1${LONG}\n2`, '(I1/I1)')).toEqual([1, 2]);
  });

  test('that is written with tabs is refused past the limit, and leaves nothing', () => {
    small();
    const content = written({}, (unit) => {
      unit.write('(T1,*(I1))', new Int8Array(4096));
      expectRefused(() => unit.write('(T1,*(I1))', new Int8Array(4097)), 'LIMIT_EXCEEDED', 'lineLength');
    });
    expect(String(content)).toBe(`${'0'.repeat(4096)}\n`);
  });
});

describe('a repeat count in a list', () => {
  test.each([
    ['2000000000*1', real64.array()],
    ['2000000000*', real64.array()],
    ['2000000000*T', logical.array()],
    ['30000000*1', derived({ x: real64 }).array()],
    ['30000000*ab', bytes(2).array()],
    ['1 /', real64.array(2e9)],
    ['1 /', derived({ x: real64 }).array(3e7)],
  ])('in %j is refused at once', (text, target) => {
    expectRefused(() => parse(text, '*', target), 'LIMIT_EXCEEDED', 'elements');
    expect(attempt(() => parse(text, '*', target))).toEqual({ code: 'LIMIT_EXCEEDED' });
  });

  test('that is too long for a plain array is refused before its copies are made', () => {
    const source = `try { io.parse('99000000*T', '*', io.logical.array()); } catch (error) { console.log(error.code); }`;
    const { stdout, stderr } = runScript(source, { env: { NODE_OPTIONS: '--max-old-space-size=128' } });
    expect(stdout, stderr).toBe('LIMIT_EXCEEDED\n');
  });

  test('counts only as far as it is used', () => {
    expect(parse('2000000000*1', '*', int32, int8.array(2))).toEqual([1, Int8Array.of(1, 1)]);
    expect(parse('2000000000*1\n2 3', '*', rows({ a: int8, b: int8 }))).toEqual([
      { a: Int8Array.of(1, 2), b: Int8Array.of(1, 3) },
    ]);
  });

  test('converts a long constant once, and gives objects that are not shared', () => {
    const [pairs] = parse(`200000*${'0'.repeat(1e6)}7`, '*', derived({ n: int32, x: real64 }).array());
    expect([pairs.length, pairs.at(-1)]).toEqual([100_000, { n: 7, x: 7 }]);
    const z = io.complex(real64);
    expect(new Set(parse('3*(1,2) 3*ab', '*', z, z, z, bytes(2), bytes(2), bytes(2))).size).toBe(6);
  });
});

describe('a namelist', () => {
  test('takes its default for maxElements from the setting', () => {
    configure({ limits: { elements: 3 } });
    expect(parseNamelist('&g q=3*1 /').get('g.q')).toEqual([1, 1, 1]);
    expectRefused(() => parseNamelist('&g q=4*1 /'), 'TOO_MANY_ELEMENTS', 'elements');
    expectRefused(() => unitOn('&g q=4*1 /').readNamelist('g', { q: int32.array() }), 'TOO_MANY_ELEMENTS', 'elements');
    expect(parseNamelist('&g q=4*1 /', { maxElements: 4 }).get('g.q')).toHaveLength(4);
  });

  test.each([
    `d(1:1000000)${'%d'.repeat(30)}=1000000*1`,
    `m(${'1,'.repeat(14)}1:1000000)=1000000*1`,
    'z=30000000*(1,2)',
    [...'abcdefgh'].map((name) => `d(1:1000000)%${name}=1000000*1`).join(' '),
    `c=1000000*'${'x'.repeat(1000)}' c(1:1000000)(1:1)=1000000*'y'`,
  ])('counts the objects and strings that it would make (%#)', (body) => {
    expectRefused(() => parseNamelist(`&g ${body} /`), 'TOO_MANY_ELEMENTS', 'elements');
  });

  test.each(['d(30000000)%x=1', 'd(1:100000)%big(1)=100000*1'])(
    'counts the room that %s takes in declared variables',
    (body) => {
      const d = derived({ x: real64, big: int8.array(1e6) }).array();
      expectRefused(() => unitOn(`&g ${body} /`).readNamelist('g', { d }), 'TOO_MANY_ELEMENTS', 'elements');
    },
  );

  test('refuses a name of very many components or subscripts', () => {
    for (const name of ['a%'.repeat(1e5), `a(${'1,'.repeat(1e5)}1)%`])
      expect(codeOf(() => parseNamelist(`&g ${name}b=1 /`))).toBe('BAD_NAMELIST');
  });

  test.each([4095, 4096, 4097, 8192])('keeps each of %i doubled quotes', (count) => {
    for (const value of ["'".repeat(count), "a'".repeat(count), "'b".repeat(count)])
      expect(parseNamelist(`&g s='${value.replaceAll("'", "''")}' /`).get('g.s')).toBe(value);
  });

  test('refuses a section that no array could hold', () => {
    expect(codeOf(() => parseNamelist('&g q(-1000000000000)=1 /').get('g.q(:1)'))).toBe('LIMIT_EXCEEDED');
  });

  test('looks past bare marks once, however its quotes pair', SLOW, () => {
    expect(parseNamelist('&g & x" "\n'.repeat(100_000)).get('g')).toHaveLength(100_000);
  });
});

describe('a size from a file or a caller', () => {
  const direct = (form) => unitOn('12345678', { access: 'direct', form, recl: 2 ** 50 });

  test('of values that take no bytes is held to the limit', () => {
    const unit = unitOn('', { access: 'stream' });
    expectRefused(() => unit.read(character().array(2e8)), 'LIMIT_EXCEEDED', 'elements');
    expect(unit.read(character().array(2))).toEqual([['', '']]);
  });

  test('in recl is not allocated', () => {
    expect(attempt(() => direct('formatted').read({ fmt: '(A)', rec: 1 }))).toEqual({ value: ['12345678'] });
    for (const target of [int8.array(), int8.array(2 ** 31), character(), bytes(2 ** 30)])
      expect(attempt(() => direct('unformatted').read({ rec: 1 }, target))).toEqual({ code: 'TRUNCATED_RECORD' });
  });

  test.each([
    ['text', ''],
    ['text', '1 2 3'],
    ['unformatted', record(ints(1, 2))],
    ['stream', ints(1, 2)],
  ])('in the shape of a small %s file is not allocated', (as, content) => {
    const options = { as, type: real64, shape: [2 ** 20, 2 ** 20] };
    expect(attempt(() => io.readArraySync(Buffer.from(content), options))).toEqual({ code: 'END_OF_FILE' });
  });

  test.skipIf(process.platform === 'win32')('is not allocated for a pipe, whose array grows as it fills', SLOW, () => {
    const source = `
      const { as, shape } = JSON.parse(process.env.OPTIONS);
      try {
        const { data } = io.readArraySync('/dev/stdin', { as, shape, type: io.int8 });
        console.log(data.length, data.buffer.byteLength, data.every((value, i) => value === i % 7));
      } catch (error) {
        console.log(error.code);
      }`;
    const piped = (as, shape, input) =>
      runScript(source, { input, shell: 'cat | main', env: { OPTIONS: JSON.stringify({ as, shape }) } }).stdout;
    const values = Int8Array.from({ length: 5e6 }, (_, i) => i % 7);
    const npy = (length) =>
      `\x93NUMPY\x01\0\x50\0${`{'descr':'|i1','fortran_order':True,'shape':(${length},)}`.padEnd(80)}`;
    const npyOf = (length) => Buffer.concat([Buffer.from(npy(length), 'latin1'), Buffer.from(values)]);
    for (const [as, input] of [
      ['stream', values],
      ['unformatted', record(values)],
      ['text', values.join(' ')],
    ]) {
      expect(piped(as, [5e6], input)).toBe('5000000 5000000 true\n');
      expect(piped(as, [2 ** 40], input)).toBe('END_OF_FILE\n');
    }
    expect(piped('npy', undefined, npyOf(5e6))).toBe('5000000 5000000 true\n');
    expect(piped('npy', undefined, npyOf(2 ** 40))).toBe('TRUNCATED_RECORD\n');
  });

  test('in a .npy header on a pipe gets room for one slice at first', () => {
    const header = "{'descr':'<c16','fortran_order':True,'shape':(2147483647,)}".padEnd(80);
    const pipe = pipeOf(Buffer.from(`\x93NUMPY\x01\0\x50\0${header}`, 'latin1'));
    expect(attempt(() => fetchAll(pipe, loadDescribed(pipe, 'npy', undefined, {})))).toEqual({
      code: 'TRUNCATED_RECORD',
    });
  });

  test('that no array or string can have is refused by name', () => {
    const unit = () => unitOnPipe(pipeOf(ints(1)), { access: 'stream' });
    for (const target of [real64.array(2 ** 45), logical.array(2 ** 26 + 1)])
      expect(codeOf(() => unit().read(target))).toBe('LIMIT_EXCEEDED');
    expect(() => character(2 ** 29)).toThrow(/the length of character must be/);
  });

  test('of a string in NetCDF is not allocated by dump when there is none', () => {
    const variables = { s: { type: 'char', dimensions: ['time', 'n'] } };
    const content = netcdfBytes({ dimensions: { time: 'unlimited', n: 2 ** 40 }, variables });
    expect(workplace({ 'a.nc': content }).ok('dump', 'a.nc')).toBe('');
  });

  test('of a NetCDF header counts all its entries', () => {
    const error = failure(() => openNetCDF(hex('43444601 00000000 00000000 00000000 0000000c 00100001')));
    expect(error).toMatchObject({ code: 'BAD_HEADER', message: expect.stringMatching(/limit of 1048576 entries/) });
  });
});

test('the largest results that the defaults allow fit a heap of 2 GiB', SLOW, () => {
  const source = `
    const outcome = (action) => { try { return action(); } catch (error) { return error.code; } };
    console.log(outcome(() => io.parseNamelist('&g q=67000000*1.5 r=33000000*2.5 /').toJSON().g.q.length));
    console.log(outcome(() => io.parseNamelist('&g q=' + ','.repeat(2e7) + '/')));
    console.log(outcome(() => io.format('(*(A16000000))', new Array(1000).fill('x'))));`;
  const { stdout, stderr } = runScript(source, { env: { NODE_OPTIONS: '--max-old-space-size=2048' } });
  expect(stdout, stderr).toBe('67000000\nTOO_MANY_ELEMENTS\nLIMIT_EXCEEDED\n');
});

test('a long string of quotes, or a wide field of blanks, takes little more heap than its text', SLOW, () => {
  const source = `
    console.log(io.parseNamelist("&g s='" + "''".repeat(8e6) + "' /").get('g.s').length);
    console.log(io.parse('1' + ' '.repeat(8e6), '(BZ,F8000001.0)')[0]);`;
  const { stdout, stderr } = runScript(source, { env: { NODE_OPTIONS: '--max-old-space-size=128' } });
  expect(stdout, stderr).toBe('8000000\nInfinity\n');
});

test('the fuzz tests notice an error of the engine, and a large allocation', () => {
  expect(() => attempt(() => new Array(-1))).toThrow(RangeError);
  expect(() => attempt(() => real64.kind.allocate(2 ** 45))).toThrow(/too many for one array/);
  expect(() => attempt(() => new Uint8Array(2 ** 30))).toThrow(/bytes allocated/);
});
