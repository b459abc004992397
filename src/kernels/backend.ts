import { checkedSettings, DEFAULT_SETTINGS, type Settings } from '../types/settings.js';
import { type Addon, nativeKernels } from './addon.js';
import type { Kernels } from './kernels.js';
import { typeScriptKernels } from './ts/index.js';

/** Which kernels do the bulk work. */
export interface Backend {
  name: 'native' | 'ts';
  /** Why the addon is not in use. */
  reason: string | undefined;
}

/** @internal */
export let kernels: Kernels = typeScriptKernels;

let settings: Settings = DEFAULT_SETTINGS;
let reason: string | undefined = 'this platform has no addons';
let loadAddon: () => Addon = () => {
  throw new Error('this platform has no addons');
};

/** @internal */
export function setAddonLoader(loader: () => Addon): void {
  loadAddon = loader;
}

function choose(wanted: Settings): [Kernels, string | undefined] {
  if (wanted.backend === 'ts') return [typeScriptKernels, "the backend setting (FORTRAN_IO_BACKEND) is 'ts'"];
  let addon: Addon;
  try {
    addon = loadAddon();
  } catch (cause) {
    const why = `the addon did not load: ${String((cause as Error).message).split('\n')[0]}`;
    if (wanted.backend === 'auto') return [typeScriptKernels, why];
    throw new Error(`the backend setting (FORTRAN_IO_BACKEND) is 'native', but ${why}`, { cause });
  }
  return [nativeKernels(addon, wanted), undefined];
}

/** Changes the settings that are given, and keeps the others. If it throws, nothing has changed. */
export function configure(changes: Partial<Settings>): void {
  const wanted = { ...settings, ...checkedSettings(changes) };
  [kernels, reason] = choose(wanted);
  settings = wanted;
}

/** Which back end is in use and, if it is not the addon, why. */
export function backend(): Backend {
  return { name: reason === undefined ? 'native' : 'ts', reason };
}
