// The NetCDF read with netcdfjs, which takes the whole file and gives a plain array. It cannot write.
import { readFileSync } from 'node:fs';
import { NetCDFReader } from 'netcdfjs';
import { serve } from './serve.js';

await serve({ netcdf: { read: ({ file }) => new NetCDFReader(readFileSync(file)).getDataVariable('data') } });
