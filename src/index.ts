// The entry point for Node.
import { start } from './start.js';

start();

export * from './public.js';
