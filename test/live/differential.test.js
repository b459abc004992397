// LIVE_SEED, LIVE_COUNT (cases a family) and LIVE_FAMILY (names, with commas) choose what is played.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { compareFamily } from './differential.js';
import { chooseFamilies, families } from './families/index.js';
import { compileInterpreter } from './interpreter.js';
import { FLANG, Workspace } from './workspace.js';

const { LIVE_SEED = '1', LIVE_COUNT, LIVE_FAMILY } = process.env;
const SHOWN = 5;

const workspaces = { gfortran: new Workspace(), flang: new Workspace() };
beforeAll(() => {
  compileInterpreter(workspaces.gfortran);
  compileInterpreter(workspaces.flang, FLANG);
}, 120_000);
afterAll(() => {
  for (const workspace of Object.values(workspaces)) workspace.remove();
});

test.each(chooseFamilies(LIVE_FAMILY))('%s cases come out as they do in gfortran', (family) => {
  const count = Number(LIVE_COUNT ?? families[family].count);
  const { same, differences } = compareFamily(workspaces, { family, seed: Number(LIVE_SEED), count });
  const report = `${differences.length} of ${count} cases differ\n\n${differences.slice(0, SHOWN).join('\n\n')}\n\n`;
  expect(differences.length, report).toBe(0);
  // Crashes and known differences must not hollow the family out.
  expect(same).toBeGreaterThan(0.8 * count);
});
