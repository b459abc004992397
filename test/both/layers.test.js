import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, runNode } from '../support/child.js';
import { newFolder } from '../support/files.js';

const check = (...args) => runNode([join(ROOT, 'scripts/check-layers.js'), ...args]);

test('imports point down the layers', () => {
  expect(check()).toMatchObject({ status: 0, stdout: expect.stringContaining('point down') });
});

test('the check finds each kind of fault', () => {
  const root = newFolder();
  const faulty = {
    'edit/up.ts': "import type { A } from '../format/a.js';",
    'npy/across.ts': "export * from '../netcdf/a.js';",
    'unit/node.ts': "await import('node:fs');",
    'unit/through.ts': "import '../storage/node/a.js';",
    'misc/a.ts': '',
    'format/cycle.ts': "import './inner/back.js';",
  };
  for (const [path, source] of Object.entries({
    ...faulty,
    'unit/down.ts': "import '../types/a.js';",
    'format/inner/back.ts': "import type { A } from '../cycle.js';",
  })) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), source);
  }
  const { status, stdout } = check(root);
  expect([status, stdout.match(/^\S+(?=:)/gm).sort()]).toEqual([1, Object.keys(faulty).sort()]);
});
