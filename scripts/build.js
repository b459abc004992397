// Builds whatever is missing or stale: dependencies, dist/ and the addon. It needs nothing installed beforehand.
// With --addon-optional, an addon that does not compile is reported and is no failure.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const ADDON = 'build/Release/fortran_io.node';

function newest(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(stats.mtimeMs, ...readdirSync(path).map((name) => newest(join(path, name))));
}

const isStale = (product, ...sources) => sources.some((source) => newest(source) > newest(product));

/** Gives the command's output if it fails. */
function failureOf(command, args, options = {}) {
  const { status, error, stdout, stderr } = spawnSync(command, args, { encoding: 'utf8', ...options });
  return status === 0 ? undefined : (error?.message ?? `${stdout}${stderr}${command} exited with ${status}`);
}

function stop(what, output) {
  console.error(`${output}\n${what} failed.`);
  process.exit(1);
}

function installDependencies() {
  if (existsSync('node_modules/typescript') && !isStale('node_modules/.package-lock.json', 'package-lock.json')) return;
  console.error('Installing dependencies...');
  const failure = failureOf('npm', ['ci', '--include=dev'], { shell: process.platform === 'win32' });
  if (failure) stop('npm ci', failure);
}

function compileTypeScript() {
  if (!isStale('dist/index.js', 'src', 'tsconfig.json')) return;
  console.error('Compiling TypeScript...');
  rmSync('dist', { recursive: true, force: true });
  const failure = failureOf(process.execPath, ['node_modules/typescript/bin/tsc', '--noEmitOnError']);
  if (failure) stop('tsc', failure);
  chmodSync('dist/cli/main.js', 0o755);
}

/** Node's own headers spare node-gyp a download. */
function headersRoot() {
  const root = dirname(dirname(process.execPath));
  return existsSync(join(root, 'include/node/node_api.h')) ? root : undefined;
}

function compileWithGyp() {
  const root = headersRoot();
  const args = [
    'node_modules/node-gyp/bin/node-gyp.js',
    'rebuild',
    '--jobs=max',
    ...(root ? [`--nodedir=${root}`] : []),
  ];
  return failureOf(process.execPath, args);
}

/** node-gyp also needs Python and make, which a machine with a compiler may lack. */
function compileDirectly() {
  const sources = readdirSync('native').flatMap((name) => (name.endsWith('.cc') ? [join('native', name)] : []));
  const flags = ['-std=c++17', '-O3', '-ffp-contract=off', '-shared', '-fPIC', '-pthread', '-fvisibility=hidden'];
  flags.push(process.platform === 'darwin' ? '-Wl,-undefined,dynamic_lookup' : '-Wl,-z,nodelete');
  const includes = ['-Inode_modules/node-addon-api', `-I${headersRoot()}/include/node`];
  const defines = ['-DNAPI_VERSION=8', '-DNAPI_CPP_EXCEPTIONS'];
  mkdirSync(dirname(ADDON), { recursive: true });
  return failureOf(process.env.CXX ?? 'c++', [...flags, ...includes, ...defines, ...sources, '-o', ADDON]);
}

function compileAddon() {
  if (!isStale(ADDON, 'native', 'binding.gyp')) return;
  console.error('Compiling the addon...');
  rmSync(ADDON, { force: true });
  const failure = compileWithGyp();
  if (!failure || (headersRoot() && !compileDirectly())) return;
  if (!process.argv.includes('--addon-optional')) stop('Compiling the addon', failure);
  console.error('The addon did not compile, so the TypeScript fallback will run. `npm run build` shows why.');
}

installDependencies();
compileTypeScript();
compileAddon();
