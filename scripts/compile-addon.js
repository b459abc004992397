// Compiles the addon for this machine, in a checkout or in an installed package. Paths are from the package's root.
import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { failureOf } from './failure-of.js';

export const ADDON = 'build/Release/fortran_io.node';

/** node-gyp may wait for a download that never comes. */
const LIMIT = { timeout: 15 * 60_000 };

const dependency = (name) => dirname(createRequire(import.meta.url).resolve(`${name}/package.json`));

/** Node's own headers spare node-gyp a download. */
function headersRoot() {
  const root = dirname(dirname(process.execPath));
  return existsSync(join(root, 'include/node/node_api.h')) ? root : undefined;
}

function compileWithGyp() {
  // A checkout has its own, and an installed package borrows the package manager's.
  const gyp = ['node_modules/node-gyp/bin/node-gyp.js', process.env.npm_config_node_gyp ?? ''].find(existsSync);
  if (!gyp) return 'node-gyp was not found';
  const root = headersRoot();
  return failureOf(process.execPath, [gyp, 'rebuild', '--jobs=max', ...(root ? [`--nodedir=${root}`] : [])], LIMIT);
}

/** node-gyp also needs Python and make, which a machine with a compiler may lack. */
function compileDirectly() {
  const names = readdirSync('native', { recursive: true });
  const sources = names.flatMap((name) => (name.endsWith('.cc') ? [join('native', name)] : []));
  const flags = ['-std=c++17', '-O3', '-ffp-contract=off', '-shared', '-fPIC', '-pthread', '-fvisibility=hidden'];
  flags.push(process.platform === 'darwin' ? '-Wl,-undefined,dynamic_lookup' : '-Wl,-z,nodelete');
  const includes = [`-I${dependency('node-addon-api')}`, `-I${headersRoot()}/include/node`];
  const defines = ['-DNAPI_VERSION=8', '-DNAPI_CPP_EXCEPTIONS'];
  mkdirSync(dirname(ADDON), { recursive: true });
  return failureOf(process.env.CXX ?? 'c++', [...flags, ...includes, ...defines, ...sources, '-o', ADDON], LIMIT);
}

/** Makes ADDON, or gives what went wrong. */
export function compileAddon() {
  rmSync(ADDON, { force: true });
  const failure = compileWithGyp();
  return failure && headersRoot() && !compileDirectly() ? undefined : failure;
}
