// The differential test is only as good as its oracle and its comparison.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { firstDifference } from './difference.js';
import { compileInterpreter, playInFortran } from './interpreter.js';
import { Workspace } from './workspace.js';

const workspace = new Workspace();
beforeAll(() => compileInterpreter(workspace), 120_000);
afterAll(() => workspace.remove());

const write = (fmt, ...items) => ({ open: {}, steps: [{ op: 'write', fmt, items }] });
const read = (before, ...items) => ({ open: {}, before, steps: [{ op: 'read', fmt: '*', items }] });
const seven = { type: 'int16', values: [7] };

test('items of mixed types share one statement', () => {
  const items = [seven, { type: 'character', values: ['ab'] }, { type: 'complex32', count: 1, values: [0.5, -2] }];
  const [written, { steps }] = playInFortran(workspace, [
    write('(I2,A3,2F5.1)', ...items),
    read('-0.0,,2*3\n', { type: 'real64' }, { type: 'logical' }, { type: 'int64', count: 2 }),
  ]);
  expect(written.file).toBe(' 7 ab  0.5 -2.0\n');
  expect(steps[1].values).toEqual([['-0'], ['unset'], ['3', '3']]);
});

test('a case that kills the interpreter is reported, and the rest are played', () => {
  const fatal = { open: {}, steps: [{ op: 'no such statement' }] };
  const outcomes = playInFortran(workspace, [write('(I1)', seven), fatal, write('(I2)', seven)]);
  expect(outcomes).toMatchObject([{ file: '7\n' }, { crash: expect.stringContaining('unknown') }, { file: ' 7\n' }]);
});

test('the comparison sees bytes, values and conditions, but not error numbers', () => {
  const outcome = (step, file = '') => ({ steps: [{ iostat: 0 }, { iostat: 0, ...step }], file });
  expect(firstDifference(outcome({}, 'a'), outcome({}, 'a '))).toMatchObject({ kind: 'file', at: 1 });
  expect(firstDifference(outcome({ values: [['0']] }), outcome({ values: [['-0']] }))).toMatchObject({ kind: 'value' });
  expect(firstDifference(outcome({ iostat: -1 }), outcome({ iostat: -2 }))).toMatchObject({ kind: 'iostat' });
  expect(firstDifference(outcome({ iostat: 5010 }), outcome({ iostat: 5006 }))).toBeUndefined();
});
