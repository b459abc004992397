import { readArray, readArraySync, writeArray, writeArraySync } from 'fortran-io';

/** The promise and blocking forms behind one signature, so that a test covers both. */
export const TWINS = [
  { name: 'promises', write: writeArray, read: readArray },
  {
    name: 'blocking',
    write: async (...args) => writeArraySync(...args),
    read: async (...args) => readArraySync(...args),
  },
];
