import { afterAll, beforeAll, expect, test } from 'vitest';
import { describeCase, firstDifference } from './difference.js';
import { hexadecimalExact, hexadecimalIn, hexadecimalOut } from './families/hexadecimal.js';
import { read } from './families/statements.js';
import { compileInterpreter, playInFortran } from './interpreter.js';
import { spell } from './items.js';
import { playWithPackage } from './player.js';
import { Random } from './random.js';
import { FLANG, Workspace } from './workspace.js';

const { LIVE_SEED = '1', LIVE_COUNT = '2000' } = process.env;

const workspace = new Workspace();
beforeAll(() => compileInterpreter(workspace, FLANG), 120_000);
afterAll(() => workspace.remove());

const withFlang = (cases) => playInFortran(workspace, cases);
const withPackage = (cases) => cases.map((testCase) => playWithPackage(workspace, testCase));

function generate(generator) {
  const random = new Random(`${generator.name} ${LIVE_SEED}`);
  return Array.from({ length: Number(LIVE_COUNT) }, () => generator(random));
}

test.each([
  ['output', hexadecimalOut],
  ['input', hexadecimalIn],
])('EX %s is the same as flang gives', (_, generator) => {
  const cases = generate(generator);
  const expected = withFlang(cases);
  expect(expected.filter(({ crash }) => crash)).toEqual([]);
  const reports = withPackage(cases).flatMap((actual, i) => {
    const difference = firstDifference(expected[i], actual);
    return difference ? [`${describeCase(cases[i])}\n  => ${difference.text}`] : [];
  });
  expect(reports.length, `${reports.slice(0, 5).join('\n\n')}\n\n`).toBe(0);
});

test.each([
  ['flang', 'the package', withFlang, withPackage],
  ['the package', 'flang', withPackage, withFlang],
])('what %s writes under EX0.0, %s reads back exactly', (_writer, _reader, playWrites, playReads) => {
  const writes = generate(hexadecimalExact);
  const items = writes.map(({ steps }) => steps[0].items[0]);
  const reads = playWrites(writes).map(({ file }, i) => {
    return { open: {}, before: file, steps: [read('(EX40.0)', [{ type: items[i].type }])] };
  });
  const values = playReads(reads).map(({ crash, steps }) => crash ?? steps[1].values?.[0][0] ?? steps[1].message);
  expect(values).toEqual(items.map((item) => spell(item.values[0])));
});
