// Builds whatever is missing or stale: dependencies, dist/ and the addon. It needs nothing installed beforehand.
// With --addon-optional, an addon that does not compile is reported and is no failure. --no-addon leaves it out.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ADDON, compileAddon } from './compile-addon.js';
import { failureOf } from './failure-of.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

function newest(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(stats.mtimeMs, ...readdirSync(path).map((name) => newest(join(path, name))));
}

const isStale = (product, ...sources) => sources.some((source) => newest(source) > newest(product));

function stop(what, output) {
  console.error(`${output}\n${what} failed.`);
  process.exit(1);
}

function installDependencies() {
  if (existsSync('node_modules/typescript') && !isStale('node_modules/.package-lock.json', 'package-lock.json')) return;
  console.error('Installing dependencies...');
  // Lifecycle scripts would lead back here. The last two undo flags that an outer npm hands down.
  const flags = ['--include=dev', '--ignore-scripts', '--no-dry-run', '--no-global'];
  const failure = failureOf('npm', ['ci', ...flags], { shell: process.platform === 'win32' });
  if (failure) stop('npm ci', failure);
}

function compileTypeScript() {
  if (!isStale('dist/index.js', 'src', 'tsconfig.json', 'package.json', 'scripts/bundle.js')) return;
  console.error('Compiling TypeScript...');
  const failure = failureOf(process.execPath, ['scripts/bundle.js']);
  if (failure) stop('Compiling TypeScript', failure);
}

function buildAddon() {
  if (!isStale(ADDON, 'native', 'binding.gyp')) return;
  console.error('Compiling the addon...');
  const failure = compileAddon();
  if (!failure) return;
  if (!process.argv.includes('--addon-optional')) stop('Compiling the addon', failure);
  console.error('The addon did not compile, so the TypeScript fallback will run. `npm run build` shows why.');
}

installDependencies();
compileTypeScript();
if (!process.argv.includes('--no-addon')) buildAddon();
