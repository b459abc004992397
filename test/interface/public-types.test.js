import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, runNode } from '../support/child.js';
import { newFolder } from '../support/files.js';
import { SLOW } from '../support/slow.js';

const check = (...args) => runNode([join(ROOT, 'scripts/public-types.js'), ...args]);

/** A copy of the declarations and their snapshot, with one change. */
function changed(file, change) {
  const root = newFolder();
  const filter = (path) => !path.endsWith('.js');
  for (const name of ['dist', 'package.json', 'test/interface'])
    cpSync(join(ROOT, name), join(root, name), { recursive: true, filter });
  writeFileSync(join(root, file), change(readFileSync(join(root, file), 'utf8')));
  return root;
}

test('the public types are those of the snapshot, and each has a doc comment', () => {
  expect(check()).toEqual({ status: 0, stdout: '', stderr: '' });
});

test('a change is noticed, even in a type that is only mentioned, until the snapshot is renewed', SLOW, () => {
  const root = changed('dist/unit/interfaces.d.ts', (text) => text.replace('rewind(): void', 'rewind(): number'));
  expect(check(root)).toMatchObject({ status: 1, stderr: expect.stringMatching(/^\+ +rewind\(\): number;$/m) });
  expect(check(root, '--update').status).toBe(0);
  expect(check(root).status).toBe(0);
});

test('a name with no doc comment is refused, even with a renewed snapshot', SLOW, () => {
  const root = changed('dist/netcdf.d.ts', (text) => `${text}export declare const bare: 1;\n`);
  expect(check(root, '--update')).toMatchObject({ status: 1, stderr: 'bare has no doc comment, in src/netcdf.ts\n' });
});
