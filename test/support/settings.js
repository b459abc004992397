import { configure } from 'fortran-io';
import { onTestFinished } from 'vitest';
import { NAMED_SETTINGS } from '../../src/settings/names.ts';
import { assign, assignmentTo } from '../../src/setup/configure.ts';

/** When the running test ends, each setting gets back its value and its source. */
export function keepSettings() {
  const before = NAMED_SETTINGS.map(({ setting }) => assignmentTo(setting));
  onTestFinished(() => assign(before));
}

/** `configure`, until the running test ends. */
export function configured(changes) {
  keepSettings();
  configure(changes);
}
