// The entry point for Node.
import { start } from './setup/node/start.js';

start();

export * from './public.js';
export { directoryStorage } from './storage/node/directory-storage.js';
