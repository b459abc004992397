// Finds and runs the compilers and interpreters that the peers need.
import { execFileSync, spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const benchPath = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));

/** The first candidate that runs with these arguments, and the first line it prints; undefined if none does. */
export function findTool(candidates, args = ['--version']) {
  for (const command of candidates) {
    const { status, stdout } = spawnSync(command, args, { encoding: 'utf8' });
    if (status === 0) return { command, version: stdout.split('\n')[0].trim() };
  }
  return undefined;
}

/** Builds one source file at -O2 into `folder`, and gives the program's path. */
export function compile(compiler, source, folder, name, flags = []) {
  const program = join(folder, name);
  execFileSync(compiler, ['-O2', resolve(benchPath(''), source), ...flags, '-o', program], {
    cwd: folder,
    stdio: 'inherit',
  });
  return program;
}
