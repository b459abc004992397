// The entry point of fortran-io/browser: everything that needs no platform, on bytes in memory.
export * from './inspect/public.js';
export * from './netcdf/public.js';
export * from './public.js';
