// A user's project, outside the checkout, with the programs of ../programs in it.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, inject } from 'vitest';
import { newFolder } from '../../support/files.js';
import { ok, ROOT } from './commands.js';

export const TARBALL = inject('tarball');
export const INSTALLED = 'node_modules/fortran-io';
export const PREBUILD = 'prebuilds/linux-x64/fortran-io.glibc.node';
export const NATIVE = { name: 'native' };
export const fallback = (reason) => ({ name: 'ts', reason: expect.stringMatching(reason) });

export function emptyProject(folder = newFolder()) {
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ name: 'user', private: true }));
  cpSync(join(ROOT, 'test/package/programs'), folder, { recursive: true });
  return folder;
}

/** A project with the tarball installed, for all the tests of a file. */
export function sharedProject() {
  const folder = mkdtempSync(join(tmpdir(), 'fortran-io-project-'));
  beforeAll(() => void ok(emptyProject(folder), ['npm', 'install', '--ignore-scripts', TARBALL]));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function copyOf(project) {
  const folder = newFolder();
  cpSync(project, folder, { recursive: true, verbatimSymlinks: true });
  return folder;
}

/** Runs dump.mjs, or a bundle of it, checks what it wrote, and gives its `backend()`. */
export function dump(project, command = ['node', 'dump.mjs'], options = {}) {
  rmSync(join(project, 'dump.txt'), { force: true });
  const backend = JSON.parse(ok(project, command, options));
  const lines = readFileSync(join(project, 'dump.txt'), 'utf8').split('\n');
  expect([lines.length, lines[0], lines.at(-2)]).toEqual([
    20_001,
    '  0.00000E+00  5.00000E-01  1.00000E+00',
    '  2.99985E+04  2.99990E+04  2.99995E+04',
  ]);
  return backend;
}

/** The array dump and the installed command both work, on this back end. */
export function expectWorking(project, backend, options = {}) {
  expect(dump(project, undefined, options)).toEqual(backend);
  const command = join(project, 'node_modules/.bin/fortran-io');
  const strict = { env: { ...options.env, FORTRAN_IO_BACKEND: backend.name === 'native' ? 'native' : 'auto' } };
  ok(project, [command, 'convert', 'dump.txt', 'dump.dat', '--type', 'real32', '--force'], strict);
  const values = Float32Array.from({ length: 60_000 }, (_, i) => i / 2);
  expect(readFileSync(join(project, 'dump.dat')).subarray(4, -4).equals(Buffer.from(values.buffer))).toBe(true);
}
