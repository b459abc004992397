// Fills prebuilds/ for this machine and, where the cross-compiler is installed, for linux-arm64.
//   --host-only  leaves out the cross build
//   --optional   a build that fails is reported and is no failure
// It prints nothing on stdout, which `npm pack --json` reads.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const SOURCES = ['binding.gyp', 'native'];
const CROSS_PREFIX = 'aarch64-linux-gnu-';
const { resolve } = createRequire(import.meta.url);

function hostTarget() {
  const { platform, arch } = process;
  if (platform !== 'linux') return { platform, arch };
  return { platform, arch, libc: process.report.getReport().header.glibcVersionRuntime ? 'glibc' : 'musl' };
}

function crossTargets() {
  if (process.platform !== 'linux' || process.arch === 'arm64') return [];
  const compiler = `${CROSS_PREFIX}g++`;
  if (spawnSync(compiler, ['--version']).error) {
    console.error(`${compiler} is not installed, so linux-arm64 is not built.`);
    return [];
  }
  const tools = { CC: `${CROSS_PREFIX}gcc`, CXX: compiler, LINK: compiler, PREBUILD_STRIP_BIN: `${CROSS_PREFIX}strip` };
  return [{ platform: 'linux', arch: 'arm64', libc: 'glibc', tools }];
}

const pathOf = ({ platform, arch, libc }) =>
  join('prebuilds', `${platform}-${arch}`, libc ? `fortran-io.${libc}.node` : 'fortran-io.node');

function newest(path) {
  const stats = statSync(path);
  if (!stats.isDirectory()) return stats.mtimeMs;
  return Math.max(stats.mtimeMs, ...readdirSync(path).map((name) => newest(join(path, name))));
}

function isUpToDate(product) {
  const inputs = [fileURLToPath(import.meta.url), ...SOURCES.map((source) => join(ROOT, source))];
  return existsSync(product) && inputs.every((input) => newest(input) <= newest(product));
}

function environmentFor({ libc, tools }) {
  const env = { ...process.env, ...tools, JOBS: process.env.JOBS ?? 'max' };
  const pathKey = Object.keys(env).find((key) => key.toUpperCase() === 'PATH') ?? 'PATH';
  env[pathKey] = [join(ROOT, 'node_modules/.bin'), env[pathKey], dirname(process.execPath)].join(delimiter);
  // Node's own headers spare node-gyp a download.
  const nodeRoot = dirname(dirname(process.execPath));
  if (existsSync(join(nodeRoot, 'include/node/node_api.h'))) env.npm_config_nodedir = nodeRoot;
  if (libc) env.LDFLAGS = `${env.LDFLAGS ?? ''} -Wl,--version-script=../native/system/exports.map`;
  return env;
}

function run(command, args, options) {
  const { status, error, stdout, stderr } = spawnSync(command, args, { encoding: 'utf8', ...options });
  if (status !== 0) throw error ?? new Error(`${stdout}${stderr}${command} exited with ${status}`);
}

/**
 * glibc 2.34 moved these functions from libpthread to libc, under new versions. Linking against a stand-in for the old
 * library asks for them as Node itself does, which old and new systems both answer.
 */
function linkAsOnOldGlibc(stage, arch, env) {
  const version = { x64: 'GLIBC_2.2.5', arm64: 'GLIBC_2.17' }[arch];
  if (!version) return;
  const names = ['pthread_attr_setstacksize', 'pthread_create', 'pthread_join', 'pthread_sigmask'];
  writeFileSync(join(stage, 'pthread.cc'), names.map((name) => `extern "C" void ${name}() {}\n`).join(''));
  writeFileSync(join(stage, 'pthread.map'), `${version} { global: pthread_*; };\n`);
  const flags = '-shared -fPIC -nostdlib -Wl,-soname,libpthread.so.0,--version-script=pthread.map';
  run(`${env.CXX ?? 'g++'} ${flags} pthread.cc -o libpthread.so`, [], { cwd: stage, env, shell: true });
  env.LDFLAGS += ' -L..';
  env.CXXFLAGS = `${env.CXXFLAGS ?? ''} -include ../native/system/old_symbols.h`;
}

/** node-gyp empties build/, so it works on a copy of the sources. */
function compileIn(stage, target) {
  for (const source of SOURCES) cpSync(join(ROOT, source), join(stage, source), { recursive: true });
  const headers = dirname(resolve('node-addon-api/package.json'));
  cpSync(headers, join(stage, 'node_modules/node-addon-api'), { recursive: true });
  const args = [resolve('prebuildify/bin.js'), '--napi', '--strip', '--name=fortran-io', `--arch=${target.arch}`];
  args.push(`--target=${process.versions.node}`, ...(target.libc ? [`--libc=${target.libc}`, '--tag-libc'] : []));
  const env = environmentFor(target);
  if (target.libc === 'glibc') linkAsOnOldGlibc(stage, target.arch, env);
  run(process.execPath, args, { cwd: stage, env });
}

function build(target) {
  const product = join(ROOT, pathOf(target));
  if (isUpToDate(product)) return;
  console.error(`Compiling ${pathOf(target)}...`);
  // If the build fails, a binary of older sources must not ship.
  rmSync(product, { force: true });
  const stage = mkdtempSync(join(tmpdir(), 'fortran-io-prebuild-'));
  try {
    compileIn(stage, target);
    // Half a file would pass for up to date.
    const partial = `${product}.${process.pid}`;
    mkdirSync(dirname(product), { recursive: true });
    cpSync(join(stage, pathOf(target)), partial);
    writeFileSync(`${product}.sha256`, `${createHash('sha256').update(readFileSync(partial)).digest('hex')}\n`);
    renameSync(partial, product);
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}

const { values: flags } = parseArgs({ options: { optional: { type: 'boolean' }, 'host-only': { type: 'boolean' } } });
for (const target of [hostTarget(), ...(flags['host-only'] ? [] : crossTargets())]) {
  try {
    build(target);
  } catch (error) {
    console.error(`${error.message}\n${pathOf(target)} was not built, so that platform gets the TypeScript fallback.`);
    if (!flags.optional) process.exitCode = 1;
  }
}
