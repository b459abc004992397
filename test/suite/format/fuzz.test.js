import fc from 'fast-check';
import { configure, format, open, parse, real64 } from 'fortran-io';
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
  maybe,
  mostly,
  mutated,
} from '../../support/fuzz.js';
import { constantText, leavesOf, targetList, targetsOf } from '../../support/fuzz-text.js';
import { useLimits } from '../../support/limits.js';
import { pipeOf, unitOnPipe } from '../../support/pipe.js';

useLimits(LIMITS);

const real = joined(fc.constantFrom('F', 'G', 'G', 'E', 'ES', 'EN', 'EX', 'D'), count, '.', count);
const data = fc.oneof(
  { arbitrary: real, weight: 5 },
  joined(fc.constantFrom('E', 'ES', 'G'), count, '.', count, 'E', count),
  joined(fc.constantFrom('I', 'B', 'O', 'Z'), count, maybe(joined('.', count))),
  joined(fc.constantFrom('A', 'L', 'I'), maybe(count)),
  fc.constantFrom('G0', 'Q', 'AT', 'I2.0'),
);
const control = fc.oneof(
  joined(count, fc.constantFrom('X', 'X', '/', 'P')),
  joined(fc.constantFrom('T', 'TL', 'TR'), count),
  fc.constantFrom('/', ':', '$', 'SP', 'BZ', 'BN', 'DC', 'RU', 'RD', 'LZP', '-2P', "'é'''", '2Hab'),
);

function itemsOf(leaf, depth) {
  if (depth === 0) return listOf(leaf, ',', 3);
  const group = joined(mostly(maybe(count), fc.constantFrom('*', 2e9), 3), '(', itemsOf(leaf, depth - 1), ')');
  return listOf(mostly(leaf, group, 2), ',', 3);
}

const wellFormed = joined('(', itemsOf(mostly(joined(maybe(count), data), control, 2), 3), ')');
const PIECES = [...'()*,/:.\'"HPXTE09- ', '((((((((', '2147483647', '2000000000(', 'DT', '😀'];
const small = between(1, 9);
/** Descriptors that read any type, so that a statement gets far. */
const readable = mostly(
  joined(maybe(small), 'G', small, '.', between(0, 2)),
  fc.oneof(joined(fc.constantFrom('T', 'TL', 'TR', 'TR'), small), fc.constantFrom('/', '1X', '1P', '0P', 'BZ', 'BN')),
  2,
);
const forInput = joined('(', itemsOf(readable, 2), ')');
const anyFormat = fc.oneof(wellFormed, forInput, mutated(fc.oneof(wellFormed, forInput), PIECES).map(String));

const line = fc.oneof(listOf(between(0, 999999), '', 12), listOf(constantText, '  ', 8), fc.constant('     '));
const text = mutated(listOf(line, '\n', 8), [...' ,\n\r\t*.-Eé']);
const value = fc.oneof(
  fc.double(),
  fc.integer(),
  fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  fc.boolean(),
  fc.string({ unit: 'binary' }),
);
const options = fc.constantFrom({}, {}, { encoding: 'utf-8' }, { pad: 'no' }, { decimal: 'comma' });

/** Before each value and after the last, control can cross the format twice; then comes a field. */
const mostOutput = (fmt, values) => (values + 1) * (2 * (fmt.length * LIMITS.fieldWidth + LIMITS.formatLength) + 2000);

fuzz(
  'any format writes any items within bounds',
  { runs: 1250, reach: ['ok', 'BAD_FORMAT', 'TYPE_MISMATCH', 'RECORD_OVERFLOW'] },
  [anyFormat, fc.array(value, { maxLength: 4 }), fc.constantFrom({}, { encoding: 'utf-8' }, { recl: 20 })],
  (fmt, items, specifiers) => {
    const unit = open(new Uint8Array(0), specifiers);
    const { code } = attempt(() => unit.write(fmt, ...items));
    unit.close();
    expect(unit.contents().length).toBeLessThanOrEqual(code ? 0 : mostOutput(fmt, items.length));
  },
);

fuzz(
  'an array is written and read as its elements are',
  { runs: 600, reach: ['ok', 'BAD_FORMAT', 'BAD_VALUE'] },
  [anyFormat, fc.float64Array({ minLength: 40, maxLength: 60 }), text],
  (fmt, values, other) => {
    const whole = attempt(() => format(fmt, values));
    expect(whole).toEqual(attempt(() => format(fmt, ...Array.from(values, (one) => real64(one)))));
    for (const input of [whole.value ?? '', other]) {
      const each = attempt(() => parse(input, fmt, ...Array.from(values, () => real64)));
      // The kernels read what they find in the buffer, and so hold less of a line.
      if (each.code !== 'LIMIT_EXCEEDED')
        expect(attempt(() => [...parse(input, fmt, real64.array(values.length))[0]])).toEqual(each);
    }
  },
);

fuzz(
  'any format reads any text within bounds, and the same from a slow pipe',
  { runs: 1250, reach: ['ok', 'BAD_FORMAT', 'BAD_VALUE', 'END_OF_FILE', 'END_OF_RECORD', 'LIMIT_EXCEEDED'] },
  [anyFormat, text, targetList, options, between(3, 40)],
  async (fmt, bytes, list, specifiers, step) => {
    const unit = open(bytes, specifiers);
    const outcome = attempt(() => unit.read(fmt, ...targetsOf(list)));
    unit.close();
    expect(leavesOf(outcome.value)).toBeLessThan(100 * (bytes.length + LIMITS.elements));
    // A pipe has no size to check a count against, and no end at which to look for Ctrl-Z.
    if (outcome.code === 'LIMIT_EXCEEDED' || bytes.includes(26) || list.some((target) => target[3] > 3001)) return;
    const piped = await attemptAsync(() =>
      unitOnPipe(pipeOf(bytes, step), specifiers).readAsync(fmt, ...targetsOf(list)),
    );
    if (piped.code !== 'LIMIT_EXCEEDED') expect(piped).toEqual(outcome);
  },
);

fuzz(
  'a direct-access record reads as the same line does',
  { runs: 400, reach: ['ok', 'NO_SUCH_RECORD'] },
  [fc.oneof(wellFormed, forInput), listOf(constantText, ' ', 8), targetList, fc.constantFrom(0, 1, 70_000, 2 ** 50)],
  (fmt, constants, list, spare) => {
    const bytes = Buffer.from(constants.replaceAll('\n', ' '));
    const [direct, sequential] = [{ access: 'direct', form: 'formatted', recl: bytes.length + spare }, {}].map(
      (specifiers) => {
        const unit = open(bytes, specifiers);
        const outcome = attempt(() => unit.read({ fmt, rec: specifiers.recl && 1 }, ...targetsOf(list)));
        unit.close();
        return outcome;
      },
    );
    expect(direct.code === 'NO_SUCH_RECORD' ? { code: 'END_OF_FILE' } : direct).toEqual(sequential);
  },
);

/** A list of items, spelled with groups and with each group written out. */
function spellingsOf(depth) {
  const leaf = readable.map((item) => [item, item]);
  const groupOf = ([repeat, [short, long]]) => [`${repeat}(${short})`, new Array(repeat).fill(long).join()];
  const item = depth === 0 ? leaf : fc.oneof(leaf, fc.tuple(between(1, 4), spellingsOf(depth - 1)).map(groupOf));
  return fc
    .array(item, { minLength: 1, maxLength: 3 })
    .map((list) => [0, 1].map((i) => list.map((one) => one[i]).join()));
}

fuzz(
  'groups read lines of any length as they do when written out',
  { runs: 500, reach: ['ok'] },
  [spellingsOf(2), listOf(joined(listOf(between(0, 999999), '', 30), maybe('    ')), '\n', 12)],
  (spellings, lines) => {
    // The two spellings meet the limits at different sizes.
    configure({ limits: { formatLength: 1e5, fieldWidth: 1e5 } });
    const [short, long] = spellings.map((items) => attempt(() => parse(lines, `((${items}))`, real64.array())));
    expect(short).toEqual(long);
  },
);
