// Child processes use the built package, as a user's program would.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { newFolder } from './files.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const INHERITED = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('GFORTRAN_')));

/** A folder in which the package is installed. */
export function newProject() {
  const folder = newFolder();
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules', 'fortran-io'), 'junction');
  return folder;
}

function run(command, args, { env, ...options }) {
  const settings = {
    encoding: 'utf8',
    timeout: 60_000,
    killSignal: 'SIGKILL',
    maxBuffer: 1 << 26,
    env: { ...INHERITED, ...env },
    ...options,
  };
  const { status, stdout, stderr } = spawnSync(command, args, settings);
  return { status, stdout, stderr };
}

export const runNode = (args, options = {}) => run(process.execPath, args, options);

/** Runs a module that has the package as `io`. In a `shell` line, `main` stands for it. */
export function runScript(source, { shell, ...options } = {}) {
  const cwd = newProject();
  writeFileSync(join(cwd, 'main.mjs'), `import * as io from 'fortran-io';\n${source}`);
  const result = shell
    ? run('sh', ['-c', `main() { "$0" main.mjs; }; ${shell}`, process.execPath], { ...options, cwd })
    : runNode(['main.mjs'], { ...options, cwd });
  return { ...result, file: (name, encoding = 'utf8') => readFileSync(join(cwd, name), encoding) };
}
