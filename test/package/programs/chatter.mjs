import { print } from 'fortran-io';

for (let i = 0; i < 1_000_000; i++) print('(A)', 'line');
console.error('nothing stopped it');
