// A statement in a loop soon runs from a template, and must not change its results when it does.
import { character, format, int8, int32, int64, open, parse, real32, real64 } from 'fortran-io';
import { expect, test } from 'vitest';
import { generator, reals } from '../../reference/samples.js';

const LINES = 1500;
const WORDS = ['', 'a', 'six ch', 'much too long', 'é'];

function attempt(action) {
  try {
    return action();
  } catch (error) {
    return error.code ?? error.name;
  }
}

/** A unit that is used once never gets a template. */
function writeOnce(fmt, items) {
  const unit = open(new Uint8Array(0));
  unit.write(fmt, ...items);
  return Buffer.from(unit.contents()).toString('latin1');
}

test.each([
  "(I8,2X,F12.4,' | ',ES16.8,1X,A,3X)",
  "(SP,I0,',',1P,G14.5,',',G12.3E1,A6,' end':' unseen')",
  '(I3.3,E9.3,F0.2,A2/)',
])('%s writes the same in a loop', (fmt) => {
  const { pick, between } = generator(fmt.length);
  const [x, y] = [reals(1, 8, LINES), reals(2, 4, LINES)];
  const unit = open(new Uint8Array(0));
  let expected = '';
  for (let i = 0; i < LINES; i++) {
    const odd = (usual, others) => (between(0, 30) === 0 ? pick(others) : usual);
    const items = [
      odd(i - 700, [0.5, 2n ** 62n, int8(3), 'x', 1e15]),
      x[i],
      odd(real32(y[i]), [y[i], real64(x[i]), [1]]),
      odd(pick(WORDS), [character(3)('abcd'), 7]),
    ];
    const single = attempt(() => writeOnce(fmt, items));
    expect(attempt(() => unit.write(fmt, ...items))).toBe(single.endsWith('\n') ? undefined : single);
    if (single.endsWith('\n')) expected += single;
  }
  expect(Buffer.from(unit.contents()).toString('latin1')).toBe(expected);
});

test.each(['\n', '\r\n', '\r'])('a loop reads lines that end in %j as single statements do', (lineEnd) => {
  const fmt = '(I6,1X,F12.4,T22,1P,E16.8,A6)';
  const { pick, between } = generator(3);
  const [x, y] = [reals(4, 8, LINES), reals(5, 4, LINES)];
  const lines = Array.from(x, (_, i) => {
    const line = format(fmt, i, x[i] % 1e5, y[i], pick(WORDS));
    const at = between(0, line.length - 3);
    return pick([
      line,
      line,
      line,
      `${line} more`,
      line.slice(0, at),
      line.slice(0, at) + pick([...' ,x\t-']) + line.slice(at + 1),
    ]);
  });
  const unit = open(Buffer.from(lines.map((line) => line + lineEnd).join('')));
  for (const line of lines) {
    const targets = [between(0, 40) === 0 ? int64 : int32, real64, real32, character(6)];
    expect(attempt(() => unit.read(fmt, ...targets))).toEqual(
      attempt(() => open(Buffer.from(`${line}\n`)).read(fmt, ...targets)),
    );
  }
  expect(unit.inquire().nextrec).toBe(LINES + 1);
});

test('format and parse keep nothing from one call to the next', () => {
  for (let i = 0; i < 200; i++) {
    expect(() => format('(I3,F5.1)', i, 'x')).toThrow(/F5\.1/);
    expect(parse(format('(I3,F6.1/A)', i, i / 2, 'z'), '(I3,F6.1)')).toEqual([i, i / 2]);
  }
});
