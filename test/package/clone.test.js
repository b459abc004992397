import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { newFolder } from '../support/files.js';
import { bareMachine, ok, run } from './support/commands.js';

function freshClone() {
  const clone = newFolder();
  ok(clone, ['git', 'clone', inject('repository'), '.']);
  return clone;
}

test('npm ci builds nothing', () => {
  const clone = freshClone();
  ok(clone, ['npm', 'ci']);
  expect(['node_modules', 'dist', 'build'].filter((name) => existsSync(join(clone, name)))).toEqual(['node_modules']);
});

test('npm start needs nothing before it, not even a compiler', () => {
  const start = ['npm', 'start', '--', '--size', '50'];
  const { status, stdout, stderr } = run(freshClone(), start, bareMachine(newFolder()));
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/^ts +text.* yes$/m);
  expect(stderr).toContain('The addon did not compile');
  expect(stderr.match(/Installing dependencies|Compiling TypeScript/g)).toHaveLength(2);
});
