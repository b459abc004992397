import { existsSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, inject, test } from 'vitest';
import { newFolder } from '../support/files.js';
import { bareMachine, ok } from './support/commands.js';
import { emptyProject, expectWorking, fallback, INSTALLED, NATIVE, TARBALL } from './support/projects.js';
import { BUN, NEWEST_NPM } from './support/runtimes.js';

const GIT_URL = `git+${pathToFileURL(inject('repository'))}`;
const NO_COMPILER = { env: { CXX: 'false' } };
const NO_ADDON = fallback(/no prebuilt addon for linux-x64.*npm rebuild fortran-io/);

/** The tarball as a platform with no prebuild sees it. */
function foreignTarball() {
  const folder = newFolder();
  ok(folder, ['tar', '-xzf', TARBALL]);
  renameSync(join(folder, 'package/prebuilds/linux-x64'), join(folder, 'package/prebuilds/sunos-x64'));
  ok(folder, ['tar', '-czf', 'foreign.tgz', 'package']);
  return join(folder, 'foreign.tgz');
}

test.each([
  ['npm', ['npm', 'install']],
  ['npm --ignore-scripts', ['npm', 'install', '--ignore-scripts']],
  ['the newest npm', [...NEWEST_NPM, 'install']],
  ['Bun', [BUN, 'add']],
])('%s installs the tarball on its prebuild, and compiles nothing', (_, install) => {
  const project = emptyProject();
  ok(project, [...install, TARBALL]);
  expectWorking(project, NATIVE);
  expect(existsSync(join(project, INSTALLED, 'build'))).toBe(false);
});

test('a git URL gives the addon, even where the package may not run scripts', () => {
  const project = emptyProject();
  ok(project, [...NEWEST_NPM, 'install', '--allow-git=root', GIT_URL]);
  expectWorking(project, NATIVE);
});

test('a git URL installs with no working compiler, on the fallback', () => {
  const project = emptyProject();
  ok(project, ['npm', 'install', GIT_URL], NO_COMPILER);
  expectWorking(project, NO_ADDON);
});

test('with no prebuild, a compiler that fails does not fail the install', () => {
  const project = emptyProject();
  ok(project, ['npm', 'install', foreignTarball()], NO_COMPILER);
  expectWorking(project, NO_ADDON);
  expect(existsSync(join(project, INSTALLED, 'build'))).toBe(false);
});

test('with no prebuild and no compiler, the fallback runs', () => {
  const project = emptyProject();
  const machine = bareMachine(project);
  ok(project, ['npm', 'install', foreignTarball()], machine);
  expectWorking(project, NO_ADDON, machine);
});

test('with no prebuild and a compiler, the addon is compiled', () => {
  const project = emptyProject();
  ok(project, ['npm', 'install', foreignTarball()]);
  expectWorking(project, NATIVE);
  const built = readdirSync(join(project, INSTALLED, 'build'), { recursive: true });
  expect(built).toEqual(['Release', 'Release/fortran_io.node']);
});
