// Both ends of each FIFO are in one process, so a transfer that blocks the event loop is a deadlock.
// That process is a child, since only a child can then be stopped.
import { describe, expect, test } from 'vitest';
import { hex, ints, record, records } from '../../support/bytes.js';
import { runScript } from '../../support/child.js';

const PRELUDE = `
import { execFileSync } from 'node:child_process';
import fs from 'node:fs/promises';
import { setTimeout as pause } from 'node:timers/promises';
const { character, complex, derived, int32, real64, rows } = io;
const pair = derived({ n: int32, s: character(2) });
const show = (result) => console.log(JSON.stringify(result, (_, v) => (ArrayBuffer.isView(v) ? [...v] : v)));
execFileSync('mkfifo', ['fifo']);`;

function outcome(source) {
  const { status, stdout, stderr } = runScript(PRELUDE + source, { timeout: 8000 });
  expect(status, status === null ? 'deadlock' : stderr).toBe(0);
  return JSON.parse(stdout);
}

/** The pauses let the reader run dry, so that it has to resume in the middle of a value. */
const trickled = (content, reading) =>
  outcome(`
    const reading = ${reading};
    const handle = await fs.open('fifo', 'w');
    for (const byte of [${[...Buffer.from(content)]}]) await handle.write(Buffer.of(byte)).then(() => pause(1));
    await handle.close();
    show(await reading);`);

const PAIRS = [
  { n: 1, s: 'ab' },
  { n: 2, s: 'cd' },
];
const PACKED = Buffer.concat([ints(1), Buffer.from('ab'), ints(2), Buffer.from('cd')]);

describe.skipIf(process.platform === 'win32')('a FIFO', () => {
  test.each([
    [
      'list items',
      {},
      '12 ,, 2*3.5 "a\r\n""b" (1,\n2)\r\n',
      "'*', int32, int32, real64.array(2), character(), complex(real64)",
      [12, null, [3.5, 3.5], 'a"b', { re: 1, im: 2 }],
    ],
    ['fields', {}, ' 12 345\r\nskip\r\nabc\r\n', "'(I3,1X,F3.1,2/,A)', int32, real64, character()", [12, 34.5, 'abc']],
    ['inferred UTF-8 fields', { encoding: 'utf-8' }, 'é€1\n34\n', "'(A2,I1/I2)'", ['é€', 1, 34]],
    ['rows', {}, '1 10 x\n2\n20\n', "'*', rows({ a: int32, b: int32 })", [{ a: [1, 2], b: [10, 20] }]],
    ['derived fields', {}, '1ab\n2cd\n', "'(I1,A2)', pair.array(2)", [PAIRS]],
    [
      'subrecords',
      { form: 'unformatted' },
      record(ints(1, 2, 3), { maxSubrecord: 5 }),
      'int32, int32.array()',
      [1, [2, 3]],
    ],
    ['derived values', { form: 'unformatted' }, record(PACKED, { maxSubrecord: 5 }), 'pair.array()', [PAIRS]],
    [
      'swapped values',
      { access: 'stream', convert: 'big_endian' },
      hex('00000001 00000002'),
      'int32.array()',
      [[1, 2]],
    ],
  ])('gives %s that arrive a byte at a time', (_, options, content, args, expected) => {
    expect(trickled(content, `io.open('fifo', ${JSON.stringify(options)}).readAsync(${args})`)).toEqual(expected);
  });

  test.each([
    ['a bad value', {}, 'x and more\r\n7\n', "'*', int32", 'BAD_VALUE'],
    ['a bad field', {}, 'x and more\n7\n', "'(I1)', int32", 'BAD_VALUE'],
    ['a short record', { form: 'unformatted' }, records([hex('0102'), ints(7)]), 'int32', 'SHORT_RECORD'],
  ])('is awaited to the end of the record after %s', (_, options, content, args, code) => {
    const reading = `(async (unit) => [await unit.readAsync(${args}).catch((error) => error.code), await unit.readAsync(${args})])`;
    expect(trickled(content, `${reading}(io.open('fifo', ${JSON.stringify(options)}))`)).toEqual([code, [7]]);
  });

  test('gives records that arrive in pieces as one array', () => {
    const array = trickled(
      records([ints(1, 2), ints(3, 4)]),
      "io.readArray('fifo', { as: 'unformatted', type: int32 })",
    );
    expect(array).toMatchObject({ data: [1, 2, 3, 4], shape: [2, 2] });
  });

  test('gives a line without waiting for the next', () => {
    const source = `const reading = io.open('fifo').readAsync('*', int32);
      const handle = await fs.open('fifo', 'w');
      await handle.write('5\\n');
      show(await reading);
      await handle.close();`;
    expect(outcome(source)).toEqual([5]);
  });

  test('takes a record larger than the pipe holds', () => {
    const source = `const unit = io.open('fifo', { form: 'unformatted', action: 'write' });
      const [bytes] = await Promise.all([fs.readFile('fifo'), unit.writeAsync(new Int8Array(3e6)).then(() => unit.close())]);
      show([bytes.length, bytes.subarray(0, 4).toString('hex'), bytes.subarray(-4).toString('hex')]);`;
    expect(outcome(source)).toEqual([3_000_008, ints(3e6).toString('hex'), ints(3e6).toString('hex')]);
  });

  test.each(['text', 'unformatted', 'stream'])('carries a whole array as %s', (as) => {
    const source = `const [as, values] = ['${as}', Int32Array.from({ length: 300000 }, (_, i) => i)];
      const [{ data }] = await Promise.all([io.readArray('fifo', { as, type: int32 }), io.writeArray('fifo', values, { as })]);
      show([data.length, data.every((value, i) => value === i)]);`;
    expect(outcome(source)).toEqual([300_000, true]);
  });
});

describe.runIf(process.platform === 'linux')('a signal, on a FIFO', () => {
  const OPTIONS = '{ as, signal: AbortSignal.timeout(30) }';

  // The process must also end by itself, and have closed what it opened.
  test.each([
    ['a writer', '', `io.readArray('fifo', { type: int32, ...${OPTIONS} })`],
    ['any data', "await fs.open('fifo', 'r+')", `io.readArray('fifo', { type: int32, ...${OPTIONS} })`],
    [
      'more data',
      "await fs.open('fifo', 'r+')",
      `other.write('1234').then(() => io.readArray('fifo', { type: int32, ...${OPTIONS} }))`,
    ],
    ['a reader', '', `io.writeArray('fifo', new Int32Array(9), ${OPTIONS})`],
    ['room', "await fs.open('fifo', 'r+')", `io.writeArray('fifo', new Int32Array(1e5), ${OPTIONS})`],
  ])('ends the wait for %s', (_, other, transfer) => {
    const forms = ['text', 'unformatted', 'stream', 'npy', ...(transfer.includes('writeArray') ? ['netcdf'] : [])];
    const source = `const other = ${other || 'undefined'};
      const held = async () => (await Promise.all((await fs.readdir('/proc/self/fd')).map((n) =>
        fs.readlink('/proc/self/fd/' + n).catch(() => '')))).filter((path) => path.endsWith('fifo')).length;
      const names = [];
      for (const as of ${JSON.stringify(forms)}) names.push(await ${transfer}.catch((error) => error.name));
      await other?.close();
      show([names, await held()]);`;
    expect(outcome(source)).toEqual([forms.map(() => 'TimeoutError'), 0]);
  });

  test('changes nothing until it fires', () => {
    const source = `const options = { as: 'stream', signal: new AbortController().signal };
      const values = Int32Array.from({ length: 300000 }, (_, i) => i);
      const read = () => io.readArray('fifo', { ...options, type: int32 });
      const write = () => io.writeArray('fifo', values, options);
      const [first] = await Promise.all([read(), pause(20).then(write)]);
      const [second] = await Promise.all([pause(20).then(read), write()]);
      const [empty] = await Promise.all([read(), fs.writeFile('fifo', '')]);
      show([first, second, empty].map(({ data }) => data.filter((value, i) => value === i).length));`;
    expect(outcome(source)).toEqual([300_000, 300_000, 0]);
  });

  test('ends the wait for standard input', () => {
    const source = `console.log(await io.readArray('/dev/stdin', { as: 'text', signal: AbortSignal.timeout(30) }).catch((e) => e.name))`;
    const result = runScript(source, { shell: 'mkfifo fifo; main <> fifo', timeout: 8000 });
    expect(result).toMatchObject({ status: 0, stdout: 'TimeoutError\n' });
  });
});
