import { beforeEach } from 'vitest';
import { configured } from './settings.js';

/** Each test of the file starts with these limits, and may change them. */
export function useLimits(limits = {}) {
  beforeEach(() => configured({ limits }));
}
