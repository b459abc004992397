import { configure } from 'fortran-io';
import { afterEach, beforeEach } from 'vitest';
import { settings } from '../../src/settings/settings.ts';

/** Each test of the file starts with these limits, and may change them. */
export function useLimits(limits = {}) {
  const usual = settings.limits;
  beforeEach(() => configure({ limits }));
  afterEach(() => configure({ limits: usual }));
}
