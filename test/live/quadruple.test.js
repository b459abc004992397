import { readFileSync } from 'node:fs';
import { format, open, real64, real128 } from 'fortran-io';
import { afterAll, expect, test } from 'vitest';
import { finiteReals } from '../reference/samples.js';
import { Workspace } from './workspace.js';

const workspace = new Workspace();
afterAll(() => workspace.remove());

test('real128 is exchanged with gfortran', () => {
  const values = finiteReals(1, 8, 3000);
  const ours = open(workspace.path('ours'), { form: 'unformatted' });
  ours.write(values);
  ours.write(real128(values));
  ours.close();
  workspace.compile(new URL('programs/quadruple.f90', import.meta.url), 'quadruple');
  const text = workspace.run('quadruple', [], `${values.length}\n`);
  expect(text).toBe(`${format('*', real128(values))}\n`);

  const theirs = open(readFileSync(workspace.path('theirs')), { form: 'unformatted' });
  for (let pair = 0; pair < 2; pair++) expect(theirs.read(real128.array())).toEqual(theirs.read(real64.array()));
});
