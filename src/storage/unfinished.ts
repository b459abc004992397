import type { Replacement } from './file-system.js';
import { host } from './host.js';

/** The same replacement, but if the process ends first it is discarded, and that is reported. */
export function watchedAtExit(replacement: Replacement, path: string): Replacement {
  const stopWatching = host.ifInterrupted(() => {
    replacement.discard();
    return `'${path}': the process ended before the file was written`;
  });
  return {
    file: replacement.file,
    commit() {
      replacement.commit();
      stopWatching();
    },
    commitAsync: () => replacement.commitAsync().then(stopWatching),
    discard() {
      replacement.discard();
      stopWatching();
    },
  };
}
