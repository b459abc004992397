// The binaries that `npm ci` in ../runtimes installs.
import { join } from 'node:path';
import { ROOT } from './commands.js';

const binary = (path) => join(ROOT, 'test/package/runtimes/node_modules', path);

export const NODE_OLDEST = binary('node-oldest/bin/node');
export const NODE_LTS = binary('node-lts/bin/node');
export const BUN = binary('@oven/bun-linux-x64/bin/bun');
export const DENO = binary('@deno/linux-x64-glibc/deno');
export const DENO_OLD = binary('deno-old/deno');
export const NEWEST_NPM = [NODE_LTS, binary('npm/bin/npm-cli.js')];
