// npm's `prepare` step, the only one that runs for an install from git: it makes dist/ and this machine's prebuild.
import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';

const { npm_command: command, npm_config_local_prefix: project = '' } = process.env;
const run = (...args) => execFileSync(process.execPath, args, { stdio: 'inherit' });

// A checkout's own `npm ci` only installs: it must work on code that does not compile yet.
if (command !== 'ci' || resolve(project) !== process.cwd()) {
  run('scripts/build.js', '--no-addon');
  run('scripts/prebuilds.js', '--host-only', '--optional');
}
