// node blocks.js blocks.dat
// Writes blocks of a header and its data, then reads them in another order. iolength gives each block's address.
import { character, derived, int32, iolength, open, print, real32, real64 } from 'fortran-io';

const POINTS = 4;
const header = derived({ step: int32, time: real64, name: character(8) });
const blockLength = iolength(header, real32.array(POINTS));
const start = (block) => ({ pos: 1 + (block - 1) * blockLength });

const [path] = process.argv.slice(2);
if (path === undefined) {
  console.error('usage: node blocks.js output');
  process.exit(2);
}

const file = open(path, { access: 'stream', status: 'replace' });
for (let step = 1; step <= 3; step++) {
  const data = Float32Array.from({ length: POINTS }, (_, i) => step + i / 4);
  file.write(start(step), header({ step, time: step / 2, name: 'pressure' }), data);
}

print('(I0," blocks of ",I0," bytes")', file.inquire().size / blockLength, blockLength);
for (const block of [3, 1]) {
  const [{ step, time, name }, data] = file.read(start(block), header, real32.array(POINTS));
  print('(A," at step ",I0,", t = ",F3.1,":",*(F6.2))', name, step, time, data);
}
file.close();
