// The entry point of fortran-io/inspect for Node. The main one installs the file system and the addon, once for both.
import './index.js';

export * from './inspect/public.js';
