// scripts/prebuilds.js, in a copy of the package whose compiler always fails.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const HOST = `prebuilds/linux-${process.arch}/fortran-io.glibc.node`;
const OTHERS = ['build/Release/fortran_io.node', 'prebuilds/win32-x64/fortran-io.node', HOST.replace('glibc', 'musl')];

function runWith(context, flags, { stale }) {
  const cwd = mkdtempSync(join(tmpdir(), 'fortran-io-test-'));
  context.after(() => rmSync(cwd, { recursive: true }));
  for (const name of ['scripts', 'native', 'binding.gyp', 'package.json']) {
    cpSync(join(ROOT, name), join(cwd, name), { recursive: true });
  }
  symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'));
  for (const name of [HOST, ...OTHERS]) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), '');
    if (stale) utimesSync(join(cwd, name), 0, 0);
  }
  const options = { cwd, env: { ...process.env, CXX: 'false' }, encoding: 'utf8' };
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['scripts/prebuilds.js', '--host-only', ...flags],
    options,
  );
  const left = [HOST, ...OTHERS].filter((name) => existsSync(join(cwd, name)));
  return { status, stdout, reported: stderr.includes(`${HOST} was not built`), left };
}

test('a prebuild that is up to date is not compiled again', (context) => {
  const expected = { status: 0, stdout: '', reported: false, left: [HOST, ...OTHERS] };
  assert.deepEqual(runWith(context, [], { stale: false }), expected);
});

test('a failure removes the stale prebuild and nothing else', (context) => {
  assert.deepEqual(runWith(context, [], { stale: true }), { status: 1, stdout: '', reported: true, left: OTHERS });
});

test('with --optional it is reported, and is no failure', (context) => {
  const expected = { status: 0, stdout: '', reported: true, left: OTHERS };
  assert.deepEqual(runWith(context, ['--optional'], { stale: true }), expected);
});
