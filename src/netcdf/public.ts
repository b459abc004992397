// The public interface of fortran-io/netcdf. Everything here is kept in every later release.
export type {
  Hyperslab,
  NetCDFAttributes,
  NetCDFAttributeValue,
  NetCDFData,
  NetCDFDefinition,
  NetCDFDimensions,
  NetCDFFile,
  NetCDFFormat,
  NetCDFTypeName,
  NetCDFVariable,
  NetCDFVariableDefinition,
  OpenNetCDFOptions,
} from './interfaces.js';
export { createNetCDF, openNetCDF } from './open.js';
