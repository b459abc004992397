import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import type { Addon } from './addon.js';

export function loadAddon(): Addon {
  const find = createRequire(import.meta.url)('node-gyp-build') as (root: string) => Addon;
  // Unlike C++'s count of cores, this one heeds the process's affinity.
  return { ...find(fileURLToPath(new URL('../..', import.meta.url))), cores: availableParallelism() };
}
