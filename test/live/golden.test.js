import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { goldens, goldenUrl, produce } from '../golden/goldens.js';
import { Workspace } from './workspace.js';

const workspace = new Workspace();
afterAll(() => workspace.remove());

test.each(Object.keys(goldens))('the committed %s is what gfortran writes', (name) => {
  expect(readFileSync(goldenUrl(name), 'latin1')).toBe(produce(workspace, name).toString('latin1'));
});

test('every committed file has a program that makes it', () => {
  expect(readdirSync(goldenUrl('')).sort()).toEqual(Object.keys(goldens).sort());
});
