import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { newFolder } from '../support/files.js';
import {
  copyOf,
  dump,
  expectWorking,
  fallback,
  INSTALLED,
  NATIVE,
  PREBUILD,
  sharedProject,
} from './support/projects.js';
import { NODE_LTS } from './support/runtimes.js';

const project = sharedProject();
const prebuild = () => readFileSync(join(project, INSTALLED, PREBUILD));

test.each([
  ['is not a library', () => 'not a library\n'.repeat(100), /invalid ELF header/],
  ['is empty', () => '', /too short/],
  ['is for another processor', () => prebuild().fill(183, 18, 19), /./],
  ['ends in its headers', () => prebuild().subarray(0, 100), /cut short/],
  ['ends after a page', () => prebuild().subarray(0, 4096), /cut short/],
  ['lacks its second half', () => prebuild().subarray(0, prebuild().length >> 1), /cut short/],
  ['lacks its last pages', () => prebuild().subarray(0, -8192), /cut short/],
])('an addon with no checksum that %s', (_, content, detail) => {
  const copy = copyOf(project);
  rmSync(join(copy, INSTALLED, `${PREBUILD}.sha256`));
  writeFileSync(join(copy, INSTALLED, PREBUILD), content());
  expectWorking(copy, fallback(new RegExp(`glibc.node is damaged.*${detail.source}.*reinstall fortran-io`)));
});

test('a prebuild of the right length with damaged code', () => {
  const copy = copyOf(project);
  writeFileSync(join(copy, INSTALLED, PREBUILD), prebuild().fill(0, prebuild().length >> 1));
  expectWorking(copy, fallback(/glibc.node is damaged.*checksum.*reinstall fortran-io/));
});

test('--no-addons', () => {
  expectWorking(project, fallback(/drop --no-addons/), { env: { NODE_OPTIONS: '--no-addons' } });
});

test("Node's permission model, without and with --allow-addons", () => {
  const node = [NODE_LTS, '--permission', '--allow-fs-read=*', '--allow-fs-write=*'];
  expect(dump(project, [...node, 'dump.mjs'])).toEqual(fallback(/add --allow-addons/));
  expect(dump(project, [...node, '--allow-addons', 'dump.mjs'])).toEqual(NATIVE);
});

function bundle(outfile, options) {
  const entryPoints = [join(project, 'dump.mjs')];
  expect(buildSync({ entryPoints, outfile, bundle: true, platform: 'node', ...options }).warnings).toEqual([]);
  return ['node', outfile];
}

test.each([
  ['esm', 'mjs'],
  ['cjs', 'cjs'],
])('a bundle in %s format falls back, and is native with the package external', (format, extension) => {
  const away = newFolder();
  const reason = fallback(/in a bundle.*mark 'fortran-io' as external/);
  expect(dump(away, bundle(join(away, `app.${extension}`), { format }))).toEqual(reason);
  const external = bundle(join(project, `app.${extension}`), { format, external: ['fortran-io'] });
  expect(dump(project, external)).toEqual(NATIVE);
});

// The other package's addon is a copy of ours, so loading it would show as the native back end.
test.each(['dist/app/app.mjs', 'dist/chunks/node.js'])(
  'a bundle named %s leaves alone the addon of the package that it is in',
  (name) => {
    const copy = copyOf(project);
    writeFileSync(join(copy, 'package.json'), '{ "name": "other", "type": "module" }');
    cpSync(join(copy, INSTALLED, PREBUILD), join(copy, PREBUILD));
    expect(dump(copy, bundle(join(copy, name), { format: 'esm' }))).toEqual(fallback(/in a bundle/));
  },
);
