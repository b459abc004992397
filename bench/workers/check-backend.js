// A missing addon must not have the fallback timed in its place.
import { backend } from 'fortran-io';

if (backend().name !== process.env.FORTRAN_IO_BACKEND) {
  throw new Error(`Asked for the ${process.env.FORTRAN_IO_BACKEND} back end and got ${backend().name}`);
}
