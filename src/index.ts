// The entry point for Node: it installs the file system and the addon, and exports the public interface.
import { configure, setAddonLoader } from './kernels/backend.js';
import { loadAddon } from './kernels/node-loader.js';
import { setHost } from './storage/host.js';
import { nodeHost } from './storage/node/node-host.js';
import { settingsFromEnvironment } from './types/settings.js';

setHost(nodeHost);
setAddonLoader(loadAddon);
configure(settingsFromEnvironment(nodeHost.environment));

export * from './public.js';
