import type { SettingValues } from '../settings/settings.js';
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

let reason: string | undefined = 'this platform has no addons';
let loadAddon: () => Addon = () => {
  throw new Error('this platform has no addons');
};

/** @internal */
export function setAddonLoader(loader: () => Addon): void {
  loadAddon = loader;
}

type SourceOf = (setting: 'backend' | 'simd') => string;

function choose(wanted: SettingValues, sourceOf: SourceOf): [Kernels, string | undefined] {
  const asked = `the backend setting (${sourceOf('backend')}) is '${wanted.backend}'`;
  if (wanted.backend === 'ts') return [typeScriptKernels, asked];
  let addon: Addon;
  try {
    addon = loadAddon();
  } catch (cause) {
    const why = `the addon did not load: ${String((cause as Error).message).split('\n')[0]}`;
    if (wanted.backend === 'auto') return [typeScriptKernels, why];
    throw new Error(`${asked}, but ${why}`, { cause });
  }
  const sets = addon.instructionSets;
  const set = wanted.simd === 'auto' ? sets.length - 1 : sets.indexOf(wanted.simd);
  if (set >= 0) return [nativeKernels(addon, set, wanted.threads), undefined];
  throw new RangeError(
    `the simd setting (${sourceOf('simd')}) is '${wanted.simd}', but this processor has only ${sets.join(', ')}`,
  );
}

/** The choice that waits for the first use of a kernel. */
let choosePending: (() => void) | undefined;

function chosenKernels(): Kernels {
  choosePending?.();
  return kernels;
}

/** @internal If it throws, nothing has changed. */
export function chooseBackend(wanted: SettingValues, sourceOf: SourceOf): void {
  const chooseNow = (): void => {
    [kernels, reason] = choose(wanted, sourceOf);
    choosePending = undefined;
  };
  // A choice that cannot fail can wait, and many programs never need the addon.
  if (wanted.backend !== 'auto' || wanted.simd !== 'auto') chooseNow();
  else {
    choosePending = chooseNow;
    kernels = new Proxy({} as Kernels, { get: (_, name: keyof Kernels) => chosenKernels()[name] });
  }
}

/** Which back end is in use and, if it is not the addon, why. */
export function backend(): Backend {
  choosePending?.();
  return { name: reason === undefined ? 'native' : 'ts', reason };
}
