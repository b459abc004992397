import { character, FortranIOError, int32, open, real32 } from 'fortran-io';
import { format } from 'fortran-io/browser';
import { openNetCDF } from 'fortran-io/netcdf';

using unit = open(new Uint8Array(0), { form: 'unformatted' });
export const read: [number, string, Float32Array] = unit.read(int32, character(4), real32.array(3));
export const text: string = format('(I3)', openNetCDF(unit.contents()).records);
export const iostat = (error: unknown): number => (error instanceof FortranIOError ? error.iostat : 0);
// @ts-expect-error A bare number has no size.
unit.write(1);
