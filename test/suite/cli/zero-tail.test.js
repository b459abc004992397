import { expect, test } from 'vitest';
import { bytesOf, noise, records } from '../../support/bytes.js';
import { workplace } from '../../support/cli.js';

const CONTENTS = [30, 50, 40].map((length) => bytesOf(noise(Float32Array, length)));
const withZeros = (bytes, count) => Buffer.concat([bytes, Buffer.alloc(count)]);

test.each([
  [{}, 128],
  [{}, 21],
  [{ convert: 'big_endian' }, 70_001],
  [{ recordMarker: 8 }, 4096],
  [{ recordMarker: 8, convert: 'big_endian' }, 24],
])('records in %j and then %i zeros: check, inspect and repair agree', (layout, count) => {
  const good = records(CONTENTS, layout);
  const { ok, run, file } = workplace({ f: withZeros(good, count) });
  const { status, stdout } = run(['check', 'f', '--json']);
  const damage = { record: 4, offset: good.length, message: expect.stringMatching(`${count} bytes of zeros`) };
  expect([status, JSON.parse(stdout)]).toMatchObject([1, damage]);
  expect(stdout.match(/fortran-io repair/g)).toHaveLength(1);
  expect(JSON.parse(ok('inspect', 'f', '--json'))).toMatchObject({ records: 3, damage });
  expect(ok('repair', 'f', 'g')).toMatch(`dropped ${count} bytes of zeros at offset ${good.length}, after record 3`);
  expect(file('g')).toEqual(good);
});

test('zeros that start within a record are named too', () => {
  const bytes = withZeros(records(CONTENTS).subarray(0, -50), 512);
  const { ok, fails, file } = workplace({ f: bytes });
  expect(fails('check', 'f')).toMatch(/record 3,.*51\d bytes of zeros/);
  expect(ok('inspect', 'f')).toMatch(/2 records[\s\S]*DAMAGED.*bytes of zeros/);
  ok('repair', 'f', 'g');
  expect(file('g')).toEqual(records(CONTENTS.slice(0, 2)));
});

test('and so are zeros that start within a closing marker', () => {
  const whole = records([...CONTENTS, Buffer.alloc(300, 1)]);
  expect(workplace({ f: withZeros(whole.subarray(0, -3), 512) }).fails('check', 'f')).toMatch(/512 bytes of zeros/);
  expect(
    workplace({ f: Buffer.from(whole).fill(7, whole.length - 4, whole.length - 3) }).fails('check', 'f'),
  ).not.toMatch('zeros');
});

test('repair is not advised where they start in the first record, since it could keep nothing', () => {
  const message = workplace({ f: withZeros(records(CONTENTS).subarray(0, 50), 512) }).fails('check', 'f');
  expect(message).toMatch('bytes of zeros');
  expect(message).not.toMatch('repair');
});

test('they do not hide the records that lie between them and earlier damage', () => {
  const { ok, file } = workplace({ f: withZeros(records(CONTENTS).fill(0xee, 0, 4), 800) });
  ok('repair', 'f', 'g');
  expect(file('g')).toEqual(records(CONTENTS.slice(1)));
});

test('a file of nothing else has no records', () => {
  expect(workplace({ f: Buffer.alloc(4096) }).fails('check', 'f')).toMatch(/record 1,.*4096 bytes of zeros/);
});

test('a few empty records, and a record of zeros, are whole', () => {
  const bytes = records([...CONTENTS, Buffer.alloc(999), ...Array(15).fill(Buffer.alloc(0))]);
  const { ok, file } = workplace({ f: bytes });
  expect(ok('check', 'f')).toBe('OK: 19 records, all whole\n');
  expect(ok('inspect', 'f')).not.toMatch('DAMAGED');
  expect(ok('repair', 'f', 'g')).toMatch('dropped nothing');
  expect(file('g')).toEqual(bytes);
});
