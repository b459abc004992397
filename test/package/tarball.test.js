import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ok, ROOT, run } from './support/commands.js';
import { PREBUILD, sharedProject, TARBALL } from './support/projects.js';

const project = sharedProject();
const tool = (name) => join(ROOT, 'node_modules/.bin', name);

test('it holds dist/ and a prebuild for each compiler here, and nothing of the tests or of a build', () => {
  const files = ok(project, ['tar', '-tzf', TARBALL]).replaceAll('package/', '').trimEnd().split('\n');
  const cross = spawnSync('aarch64-linux-gnu-g++', ['--version']).error ? [] : [PREBUILD.replace('x64', 'arm64')];
  expect(files.filter((file) => file.endsWith('.node')).sort()).toEqual([...cross, PREBUILD]);
  expect(files).toContain('dist/index.js');
  expect(files.filter((file) => /^(src|test|bench|build|node_modules)\//.test(file))).toEqual([]);
});

test('publint passes', () => {
  const { status, stdout } = run(project, [tool('publint'), 'run', '--strict', TARBALL]);
  expect(status, stdout).toBe(0);
});

test('the types are not wrong', () => {
  // The rule is for versions of Node that cannot require() a module, and `engines` leaves those out.
  const { status, stdout } = run(project, [tool('attw'), TARBALL, '--ignore-rules', 'cjs-resolves-to-esm']);
  expect(status, stdout).toBe(0);
});

test.each([
  ['Node', ['--module', 'nodenext']],
  ['a browser', ['--module', 'preserve', '--customConditions', 'browser']],
])("a program for %s type-checks, declarations included, with none of Node's types", (_, flags) => {
  const tsc = [tool('tsc'), '--noEmit', '--strict', '--target', 'es2022', ...flags, 'typed.mts'];
  expect(run(project, tsc)).toMatchObject({ status: 0, stdout: '' });
});
