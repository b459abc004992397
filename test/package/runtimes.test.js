import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { newFolder } from '../support/files.js';
import { ok, ROOT, run } from './support/commands.js';
import { dump, fallback, INSTALLED, NATIVE, sharedProject } from './support/projects.js';
import { BUN, DENO, DENO_OLD, NODE_LTS, NODE_OLDEST } from './support/runtimes.js';

const project = sharedProject();
const GOLDEN = join(ROOT, 'test/golden/output');

const exercise = (runtime, program, FORTRAN_IO_BACKEND) =>
  JSON.parse(ok(newFolder(), [...runtime, join(project, program)], { env: { FORTRAN_IO_BACKEND } }));

let reference;
/** The files of the Node that runs the main suite. */
function expectedFiles() {
  reference ??= exercise(['node'], 'import.mjs', 'ts').files;
  return reference;
}

describe.each([
  ['the oldest Node', [NODE_OLDEST]],
  ['the newest LTS of Node', [NODE_LTS]],
  ['Bun', [BUN]],
  ['Deno', [DENO, 'run', '--allow-all']],
])('%s', (_, runtime) => {
  test.each([
    ['import.mjs', 'native'],
    ['require.cjs', 'native'],
    ['import.mjs', 'ts'],
  ])('%s on the %s back end', (program, backend) => {
    expect(exercise(runtime, program, backend)).toEqual({ backend, files: expectedFiles() });
  });

  test('the standard streams, in order with console.log, and the flush at exit', () => {
    const folder = newFolder();
    const stdout = Array.from({ length: 50_000 }, (_, i) => `${i + 1}\n`).join('');
    const result = run(folder, [...runtime, join(project, 'printing.mjs')], { input: '50000\n' });
    expect({ ...result, stdout: result.stdout === stdout }).toEqual({ status: 0, stdout: true, stderr: 'done\n' });
    expect(readFileSync(join(folder, 'unclosed.txt'), 'utf8')).toBe('flushed at exit\n');
  });

  test('a reader that goes away ends the program quietly, with status 141', () => {
    const pipeline = [
      'bash',
      '-o',
      'pipefail',
      '-c',
      '"$@" | head -n 1',
      '-',
      ...runtime,
      join(project, 'chatter.mjs'),
    ];
    expect(run(newFolder(), pipeline)).toEqual({ status: 141, stdout: 'line\n', stderr: '' });
  });

  test('the command line', () => {
    const folder = newFolder();
    const main = [...runtime, join(project, INSTALLED, 'dist/cli/main.js')];
    const command = (args, input) => ok(folder, [...main, ...args], { input, env: { FORTRAN_IO_BACKEND: 'native' } });
    expect(command(['format', '(F5.2)', '0.125'])).toBe(' 0.12\n');
    expect(command(['inspect', '-'], readFileSync(join(GOLDEN, 'records-big-endian.dat')))).toMatch(
      /big-endian.*4 records/,
    );
    command([
      'convert',
      join(GOLDEN, 'records.dat'),
      'big.dat',
      '--records',
      '2',
      '--type',
      'real32',
      '--convert',
      'big_endian',
    ]);
    expect(command(['dump', 'big.dat', '--layout', 'real*4(*)', '--csv'])).toContain('0.25,0.5,0.75');
    command(['plot', 'big.dat', '--type', 'real32', '--shape', '3,4', '--output', 'big.png']);
    expect(readFileSync(join(folder, 'big.png'), 'latin1').slice(1, 4)).toBe('PNG');
    expect(command(['bench', '--size', '50'])).toMatch(/^native +text.* yes$/m);
    expect(run(folder, [...main, 'check', 'missing'])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^fortran-io: .*missing/),
    });
  });
});

test('Deno falls back without --allow-ffi, and says so', () => {
  const deno = [DENO, 'run', '--no-prompt', '--allow-read', '--allow-write', '--allow-env'];
  expect(dump(project, [...deno, 'dump.mjs'])).toEqual(fallback(/--allow-ffi/));
  expect(dump(project, [...deno, '--allow-ffi', 'dump.mjs'])).toEqual(NATIVE);
});

test('an old Deno, whose descriptors are its own, reads direct files rightly', () => {
  expect(exercise([DENO_OLD, 'run', '--allow-all'], 'many-files.mjs')).toEqual({ backend: 'native', wrong: 0 });
});
