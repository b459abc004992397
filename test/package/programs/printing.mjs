import { getUnit, int32, open, print } from 'fortran-io';

const [count] = getUnit(5).read('*', int32);
for (let i = 1; i <= count; i++) {
  if (i % 3 === 0) console.log(String(i));
  else print('(I0)', i);
}
getUnit(0).write('(A)', 'done');
open('unclosed.txt', { status: 'replace' }).write('(A)', 'flushed at exit');
