import { configure } from 'fortran-io';
import { onTestFinished } from 'vitest';
import { settings } from '../../src/settings/settings.js';

/** `configure`, until the running test ends. */
export function configured(changes) {
  const before = settings;
  configure(changes);
  onTestFinished(() => configure(before));
}
