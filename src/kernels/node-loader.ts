import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type { Addon } from './addon.js';

export function loadAddon(): Addon {
  const find = createRequire(import.meta.url)('node-gyp-build') as (root: string) => Addon;
  return find(fileURLToPath(new URL('../..', import.meta.url)));
}
