import fc from 'fast-check';
import { character, format, open, parse, readArraySync, real64 } from 'fortran-io';
import { expect } from 'vitest';
import {
  attempt,
  attemptAsync,
  between,
  count,
  fuzz,
  joined,
  LIMITS,
  listOf,
  mostly,
  mutated,
} from '../../support/fuzz.js';
import { constantText, leavesOf, realText, targetList, targetsOf } from '../../support/fuzz-text.js';
import { useLimits } from '../../support/limits.js';
import { pipeOf, unitOnPipe } from '../../support/pipe.js';

useLimits(LIMITS);

const separator = fc.constantFrom(' ', ',', ' , ', '\t', '\n', ',\r\n', '\r');
const itemOf = (constant) => mostly(constant, joined(count, '*', mostly(constant, fc.constant(''))), 4);
const PIECES = [...' ,;/*()\'"\n\r.-Eé', '2000000000*', ',,', '\ufeff'];
const textOf = (constant, length) => mutated(listOf(joined(itemOf(constant), separator), '', length), PIECES);
const options = fc.constantFrom({}, {}, { encoding: 'utf-8' }, { decimal: 'comma' }, { overflow: 'nan', round: 'up' });

fuzz(
  'any text reads within bounds, and the same from a slow pipe',
  { runs: 1500, reach: ['ok', 'BAD_VALUE', 'VALUE_OVERFLOW', 'END_OF_FILE', 'LIMIT_EXCEEDED'] },
  [textOf(constantText, 10), targetList, options, between(3, 40)],
  async (bytes, list, specifiers, step) => {
    const unit = open(bytes, specifiers);
    const outcome = attempt(() => unit.read('*', ...targetsOf(list)));
    unit.close();
    expect(leavesOf(outcome.value)).toBeLessThan(100 * (bytes.length + LIMITS.elements));
    // A pipe has no size to check a count against, and no end at which to look for Ctrl-Z.
    if (outcome.code === 'LIMIT_EXCEEDED' || bytes.includes(26) || list.some((target) => target[3] > 3001)) return;
    const piped = await attemptAsync(() =>
      unitOnPipe(pipeOf(bytes, step), specifiers).readAsync('*', ...targetsOf(list)),
    );
    if (piped.code !== 'LIMIT_EXCEEDED') expect(piped).toEqual(outcome);
  },
);

fuzz(
  'an array with no shape holds what single values would',
  { runs: 400, reach: ['ok', 'BAD_VALUE', 'LIMIT_EXCEEDED'] },
  [
    fc
      .tuple(listOf(between(0, 99), ' ', 40), textOf(realText, 6))
      .map(([plain, rest]) => Buffer.concat([Buffer.from(`${plain} `), rest])),
  ],
  (bytes) => {
    const [values] = attempt(() => parse(bytes, '*', real64.array())).value ?? [];
    const loaded = attempt(() => readArraySync(bytes, { as: 'text' }).data);
    if (loaded.value) expect(loaded.value).toEqual(values);
    if (!values) return;
    expect(values.length).toBeLessThanOrEqual(bytes.length + LIMITS.elements);
    const each = attempt(() => parse(bytes, '*', ...Array.from(values, () => real64)));
    if (each.code !== 'LIMIT_EXCEEDED') expect(Float64Array.from(each.value, (one) => one ?? 0)).toEqual(values);
  },
);

fuzz(
  'repeat counts stand for their copies, up to the limit',
  { runs: 250, reach: ['ok', 'LIMIT_EXCEEDED'] },
  [
    fc.array(fc.tuple(mostly(between(1, 5), between(1000, 3002), 3), fc.double({ noNaN: true }), separator), {
      maxLength: 6,
    }),
  ],
  (runs) => {
    const text = runs.map(([repeat, value, after]) => `${repeat}*${value + 0}${after}`).join('');
    const values = runs.flatMap(([repeat, value]) => new Array(repeat).fill(value + 0));
    const expected = values.length - runs.length > LIMITS.elements ? { code: 'LIMIT_EXCEEDED' } : { value: values };
    expect(attempt(() => [...parse(text, '*', real64.array())[0]])).toEqual(expected);
  },
);

fuzz(
  'delimited strings come back',
  { runs: 250, reach: ['ok'] },
  [fc.array(fc.string({ unit: fc.constantFrom(...' ,/*\'"(a1é😀') })), fc.constantFrom('quote', 'apostrophe')],
  (strings, delim) => {
    const text = format({ fmt: '*', delim }, strings);
    expect(attempt(() => parse(text, '*', character().array()))).toEqual({ value: [strings] });
  },
);
