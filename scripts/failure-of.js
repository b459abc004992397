import { spawnSync } from 'node:child_process';

/** Runs a command, and gives its output if it fails. */
export function failureOf(command, args, options = {}) {
  const { status, signal, error, stdout, stderr } = spawnSync(command, args, { encoding: 'utf8', ...options });
  if (status === 0) return undefined;
  return error?.message ?? `${stdout}${stderr}${command} exited with ${status ?? signal}`;
}
