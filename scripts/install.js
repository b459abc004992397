// The package's install script. If no prebuilt addon loads here, it tries to compile one. It never fails the install,
// since the TypeScript fallback is always there.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ADDON, compileAddon } from './compile-addon.js';
import { failureOf } from './failure-of.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

/** The user's settings are for their programs, and must not fail this check. */
const OTHERS = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('FORTRAN_IO_')));

/** In a process of its own, which a bad addon may kill. */
const loadFailure = () =>
  failureOf(process.execPath, ['-e', "import('./dist/index.js')"], {
    env: { ...OTHERS, FORTRAN_IO_BACKEND: 'native' },
  });

function install() {
  if (!loadFailure()) return undefined;
  console.error('fortran-io: no prebuilt addon loads here; compiling one...');
  const failure = compileAddon() ?? loadFailure();
  const addon = failure ? undefined : readFileSync(ADDON);
  // The object files are many times the addon's size.
  rmSync('build', { recursive: true, force: true });
  if (!addon) return failure;
  mkdirSync(dirname(ADDON), { recursive: true });
  writeFileSync(ADDON, addon, { mode: 0o755 });
  return undefined;
}

// A checkout is left to build.js.
if (!existsSync('scripts/build.js')) {
  let failure;
  try {
    failure = install();
  } catch (error) {
    failure = error.message;
  }
  if (failure) console.error(`${failure}\nfortran-io: the addon did not compile, so the TypeScript fallback will run.`);
}
