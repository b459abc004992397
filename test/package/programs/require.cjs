require('./exercise.cjs')(require('fortran-io'), require('fortran-io/netcdf'));
