// Child processes use the built package, as a user's program would.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { newFolder } from './files.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

// No child makes a connection, and Node spends a third of its start on reading extra certificates.
const LEFT_OUT = /^(GFORTRAN_|NODE_EXTRA_CA_CERTS$)/;
export const INHERITED = Object.fromEntries(Object.entries(process.env).filter(([name]) => !LEFT_OUT.test(name)));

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

/** In the line, `$0` is Node. */
export const runShell = (line, options = {}) => run('sh', ['-c', line, process.execPath], options);

function projectWith(source) {
  const cwd = newProject();
  writeFileSync(join(cwd, 'main.mjs'), `import * as io from 'fortran-io';\n${source}`);
  return cwd;
}

/** Runs a module that has the package as `io`. In a `shell` line, `main` stands for it. */
export function runScript(source, { shell, ...options } = {}) {
  const cwd = projectWith(source);
  const result = shell
    ? runShell(`main() { "$0" main.mjs; }; ${shell}`, { ...options, cwd })
    : runNode(['main.mjs'], { ...options, cwd });
  return { ...result, cwd, file: (name, encoding = 'utf8') => readFileSync(join(cwd, name), encoding) };
}

/** Starts Node and does not wait. `ended` gives its status, signal and output. */
export function startNode(args, { env, ...options } = {}) {
  const child = spawn(process.execPath, args, { env: { ...INHERITED, ...env }, ...options });
  onTestFinished(() => child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const name of Object.keys(output))
    child[name].on('data', (data) => {
      output[name] += data;
    });
  return { child, ended: once(child, 'close').then(([status, signal]) => ({ status, signal, ...output })) };
}

/** Like `runScript`, and does not wait. */
export const startScript = (source, options) => startNode(['main.mjs'], { ...options, cwd: projectWith(source) });
