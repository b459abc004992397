// Commands as a user would run them, with nothing of this checkout or of the test runner in their environment.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

const OURS = /^(npm_(?!config_)|npm_config_(local_prefix|node_gyp)$|INIT_CWD$|NODE_ENV$|VITEST|G?FORTRAN_)/;
const FOLDERS = process.env.PATH.split(delimiter).filter((folder) => !folder.includes('node_modules'));
const ENVIRONMENT = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OURS.test(name))),
  PATH: FOLDERS.join(delimiter),
  npm_config_prefer_offline: 'true',
  NO_COLOR: '1',
  DENO_NO_UPDATE_CHECK: '1',
  DO_NOT_TRACK: '1',
};

export function run(cwd, [command, ...args], { env, input } = {}) {
  const options = { cwd, input, encoding: 'utf8', timeout: 800_000, killSignal: 'SIGKILL', maxBuffer: 1 << 26 };
  const { status, signal, error, stdout, stderr } = spawnSync(command, args, {
    ...options,
    env: { ...ENVIRONMENT, ...env },
  });
  if (error) throw error;
  return { status: status ?? signal, stdout, stderr };
}

/** Standard output of a command that must succeed. */
export function ok(cwd, command, options) {
  const { status, stdout, stderr } = run(cwd, command, options);
  if (status !== 0) throw new Error(`${command.join(' ')} ended with ${status}\n${stdout}${stderr}`);
  return stdout;
}

export function which(name) {
  const path = FOLDERS.map((folder) => join(folder, name)).find(existsSync);
  if (!path) throw new Error(`${name} is not on the PATH`);
  return path;
}

/** Options for `run` on a machine that has Node, npm and a shell, and no other program. */
export function bareMachine(folder) {
  const bin = join(folder, 'bin');
  mkdirSync(bin);
  for (const name of ['node', 'npm', 'sh']) symlinkSync(which(name), join(bin, name));
  return { env: { PATH: bin, CC: undefined, CXX: undefined } };
}
