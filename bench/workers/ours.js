import { backend } from 'fortran-io';
import { passes } from './our-passes.js';
import { serve } from './serve.js';

if (backend().name !== process.env.FORTRAN_IO_BACKEND) {
  throw new Error(`Asked for the ${process.env.FORTRAN_IO_BACKEND} back end and got ${backend().name}`);
}
await serve(passes);
