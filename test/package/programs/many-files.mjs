// Direct reads from so many files that a descriptor which is not the system's would name one of the others.
import { backend, int32, open } from 'fortran-io';

const units = Array.from({ length: 40 }, (_, file) => {
  const unit = open(`${file}.dat`, { access: 'direct', recl: 4, status: 'replace' });
  for (let rec = 1; rec <= 5000; rec++) unit.write({ rec }, int32(file));
  unit.flush();
  return unit;
});
let wrong = 0;
for (const [file, unit] of units.entries()) {
  for (let i = 0; i < 100; i++) if (unit.read({ rec: ((i * 2711) % 5000) + 1 }, int32)[0] !== file) wrong++;
}
console.log(JSON.stringify({ backend: backend().name, wrong }));
