// Readies the library under Node: the file system, the addon, and the settings from outside the program.
import { setAddonLoader } from './kernels/backend.js';
import { loadAddon } from './kernels/node-loader.js';
import { type Assignment, assign } from './settings/configure.js';
import { CONFIG_VARIABLE, environmentAssignments, unknownVariableWarnings } from './settings/environment.js';
import { iniAssignments } from './settings/ini-file.js';
import { setHost } from './storage/host.js';
import { nodeHost } from './storage/node/node-host.js';
import { log } from './types/log.js';

/** `config` and `flags` come from a command line. */
export function start(config?: string, flags: readonly Assignment[] = []): void {
  setHost(nodeHost);
  setAddonLoader(loadAddon);
  const { environment } = nodeHost;
  const path = config ?? environment[CONFIG_VARIABLE];
  const inFile = path ? iniAssignments(path, config === undefined ? CONFIG_VARIABLE : '--config') : [];
  // All at once, so that a back end which a later source overrides is never tried.
  assign([...inFile, ...environmentAssignments(environment), ...flags]);
  for (const warning of unknownVariableWarnings(environment)) log('warn', warning);
}
