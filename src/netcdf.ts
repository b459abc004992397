// The entry point of fortran-io/netcdf for Node. The main one installs the file system and the addon, once for both.
import './index.js';

export * from './netcdf/public.js';
