// Finds the addon under Node, checks that it is intact, and loads it.
// The first line of each error becomes `backend().reason`, so it says what to do.

import { createRequire } from 'node:module';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Addon } from '../addon.js';
import { builtin, fs } from './builtins.js';
import { isCutShort } from './elf.js';

const REBUILD = 'with a C++ compiler, run `npm rebuild fortran-io`';
const BUNDLED = "fortran-io is in a bundle, away from its addon; mark 'fortran-io' as external in the bundler";

/** Where this file is in the package, as it is shipped and in the source. */
const OWN_PLACE = /[\\/](dist[\\/]chunks[\\/][\w-]+\.js|src[\\/]kernels[\\/]node[\\/]loader\.ts)$/;

/** In an application's bundle, `import.meta` is empty or names that bundle, and an addon nearby would be another package's. */
function packageRoot(): string {
  const file = import.meta.url?.startsWith('file:') ? fileURLToPath(import.meta.url) : '';
  if (!OWN_PLACE.test(file)) throw new Error(BUNDLED);
  const root = file.replace(OWN_PLACE, '');
  let name: unknown;
  try {
    ({ name } = JSON.parse(fs.readFileSync(join(root, 'package.json'), 'utf8')));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
  }
  if (name !== 'fortran-io') throw new Error(BUNDLED);
  return root;
}

function addonPath(root: string, load: NodeJS.Require): string {
  const finder = load('node-gyp-build') as { path(root: string): string };
  const missing = `there is no prebuilt addon for ${process.platform}-${process.arch} and none was compiled; ${REBUILD}`;
  let path: string;
  try {
    path = finder.path(root);
  } catch (cause) {
    throw (cause as Error).message.startsWith('No native build') ? new Error(missing, { cause }) : cause;
  }
  // Its last resort is whatever lies beside the executable.
  if (path.startsWith(join(dirname(process.execPath), 'prebuilds', sep))) throw new Error(missing);
  return path;
}

/** Damaged code would kill the process. A prebuild has its checksum beside it, and a compiled addon has none. */
function checkIntact(path: string): void {
  const bytes = fs.readFileSync(path);
  if (isCutShort(bytes)) throw new Error('the file is cut short');
  if (!fs.existsSync(`${path}.sha256`)) return;
  const { createHash } = builtin('crypto');
  if (createHash('sha256').update(bytes).digest('hex') !== fs.readFileSync(`${path}.sha256`, 'utf8').trim())
    throw new Error('it does not match its checksum');
}

function whyNotLoaded(path: string, { code, name, message }: NodeJS.ErrnoException): string {
  if (code === 'ERR_DLOPEN_DISABLED' || /--allow-addons/.test(message))
    return 'addons are disabled; drop --no-addons, or under the permission model add --allow-addons';
  if (name === 'NotCapable') return message;
  const said = message.split('\n')[0].replace(`${path}: `, '');
  return `${path} is damaged or is for another system (${said}); reinstall fortran-io or, ${REBUILD}`;
}

/** Older versions of Deno number their files themselves, so the addon would map some other file. */
function hasSystemDescriptors(): boolean {
  const [major, minor] = process.versions.deno?.split('.').map(Number) ?? [Infinity];
  return major > 2 || (major === 2 && minor >= 8);
}

export function loadAddon(): Addon {
  const root = packageRoot();
  const load = createRequire(import.meta.url);
  const path = addonPath(root, load);
  let addon: Addon;
  try {
    checkIntact(path);
    addon = load(path);
    if (!Array.isArray(addon.instructionSets)) throw new Error('it is some other addon');
  } catch (cause) {
    throw new Error(whyNotLoaded(path, cause as Error), { cause });
  }
  const map = hasSystemDescriptors() ? addon.map : () => undefined;
  // Unlike C++'s count of cores, this one heeds the process's affinity.
  return { ...addon, map, cores: builtin('os').availableParallelism() };
}
