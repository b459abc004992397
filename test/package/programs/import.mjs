import * as io from 'fortran-io';
import * as netcdf from 'fortran-io/netcdf';
import exercise from './exercise.cjs';

await exercise(io, netcdf);
