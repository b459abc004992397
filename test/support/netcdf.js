import { character, int8, int16, int32, int64, real32, real64 } from 'fortran-io';
import { createNetCDF, openNetCDF } from 'fortran-io/netcdf';
import { onTestFinished } from 'vitest';

/** Each type with its name in CDL, its array and its default fill value. The first six are in every format. */
export const TYPES = [
  ['int8', int8, 'byte', Int8Array, -127],
  ['char', character(1), 'char', Uint8Array, 0],
  ['int16', int16, 'short', Int16Array, -32767],
  ['int32', int32, 'int', Int32Array, -2147483647],
  ['real32', real32, 'float', Float32Array, 9.969209968386869e36],
  ['real64', real64, 'double', Float64Array, 9.969209968386869e36],
  ['uint8', 'uint8', 'ubyte', Uint8Array, 255],
  ['uint16', 'uint16', 'ushort', Uint16Array, 65535],
  ['uint32', 'uint32', 'uint', Uint32Array, 4294967295],
  ['int64', int64, 'int64', BigInt64Array, -9223372036854775806n],
  ['uint64', 'uint64', 'uint64', BigUint64Array, 18446744073709551614n],
].map(([name, type, cdl, Type, fill]) => ({ name, type, cdl, Type, fill }));

const closedAfterTest =
  (connect) =>
  (...args) => {
    const file = connect(...args);
    onTestFinished(() => file.close());
    return file;
  };

export const created = closedAfterTest(createNetCDF);
export const reopened = closedAfterTest(openNetCDF);

/** The bytes that `statements` leave in a new file. */
export function netcdfBytes(definition, statements = () => {}) {
  const file = createNetCDF(new Uint8Array(0), definition);
  statements(file);
  file.close();
  return Buffer.from(file.contents());
}
