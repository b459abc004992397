import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { backend, configure } from 'fortran-io';
import { expect, test } from 'vitest';
import { newProject, ROOT, runNode, runScript } from '../../support/child.js';
import { newFolder } from '../../support/files.js';

const WANTED = process.env.FORTRAN_IO_BACKEND;

test('the back end is the one that was asked for, here and in the built package', () => {
  expect(backend()).toEqual({
    name: WANTED,
    reason: WANTED === 'ts' ? expect.stringContaining('FORTRAN_IO_BACKEND') : undefined,
  });
  expect(runScript('console.log(io.backend().name)').stdout).toBe(`${WANTED}\n`);
});

test('a wrong setting is refused, and changes nothing', () => {
  expect(() => configure({ backend: 'wasm' })).toThrow(RangeError);
  expect(() => configure({ bakend: 'ts' })).toThrow(TypeError);
  expect(backend().name).toBe(WANTED);
  expect(runScript('', { env: { FORTRAN_IO_BACKEND: 'wasm' } }).stderr).toMatch(/FORTRAN_IO_BACKEND must be/);
});

test("with no addon, 'auto' falls back and says why, and 'native' fails", () => {
  const cwd = newFolder();
  for (const name of ['dist', 'package.json']) cpSync(join(ROOT, name), join(cwd, name), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'), 'junction');
  const run = (FORTRAN_IO_BACKEND) =>
    runNode(['-p', "JSON.stringify(require('./dist/index.js').backend())"], { cwd, env: { FORTRAN_IO_BACKEND } });
  expect(JSON.parse(run('auto').stdout)).toEqual({ name: 'ts', reason: expect.stringContaining('addon') });
  expect(run('native')).toMatchObject({ status: 1, stderr: expect.stringContaining('addon did not load') });
});

test('require() works', () => {
  expect(runNode(['-p', "require('fortran-io').format('(F4.1)', 0.25)"], { cwd: newProject() }).stdout).toBe(' 0.2\n');
});

test('bench verifies each form on each back end, and reports the ratio', () => {
  const { status, stdout, stderr } = runNode([join(ROOT, 'dist/cli/main.js'), 'bench', '--size', '50']);
  expect(status).toBe(0);
  for (const name of new Set([WANTED, 'ts'])) {
    for (const form of ['text', 'unformatted']) expect(stdout).toMatch(new RegExp(`^${name} +${form}.* yes$`, 'm'));
  }
  expect(stdout).toMatch(/MB\/s.*text-to-binary ratio/s);
  expect(stderr.includes('fallback')).toBe(WANTED === 'ts');
});
