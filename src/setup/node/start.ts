// Readies the library under Node: the file system, the addon, and the settings from outside the program.
// The entry points call it once as they load.
import type { Addon } from '../../kernels/addon.js';
import { setAddonLoader } from '../../kernels/backend.js';
import { cpuQuota } from '../../kernels/node/cpu-quota.js';
import { loadAddon } from '../../kernels/node/loader.js';
import { log } from '../../settings/log.js';
import { setHost } from '../../storage/host.js';
import { nodeHost } from '../../storage/node/node-host.js';
import { type Assignment, assign } from '../configure.js';
import { CONFIG_VARIABLE, environmentAssignments, unknownVariableWarnings } from '../environment.js';
import { iniAssignments } from './ini-file.js';

/** The quota is looked up only if the number of cores is asked for. */
function loadWithinQuota(): Addon {
  const addon = loadAddon();
  return {
    ...addon,
    get cores() {
      return Math.min(addon.cores, cpuQuota());
    },
  };
}

/** `config` and `flags` come from a command line. */
export function start(config?: string, flags: readonly Assignment[] = []): void {
  setHost(nodeHost);
  setAddonLoader(loadWithinQuota);
  const { environment } = nodeHost;
  const path = config ?? environment[CONFIG_VARIABLE];
  const inFile = path ? iniAssignments(path, config === undefined ? CONFIG_VARIABLE : '--config') : [];
  // All at once, so that a back end which a later source overrides is never tried.
  assign([...inFile, ...environmentAssignments(environment), ...flags]);
  for (const warning of unknownVariableWarnings(environment)) log('warn', warning);
}
