// node table.js data/stations.txt
// Reads a fixed-width table as columns. Its fields touch and its decimal points are implied, so splitting would fail.
import { character, int32, open, print, real64, rows } from 'fortran-io';

const [path] = process.argv.slice(2);
if (path === undefined) {
  console.error('usage: node table.js input');
  process.exit(2);
}

const input = open(path, { status: 'old', action: 'read' });
input.read('()'); // the heading
const [table] = input.read('(I5,A12,I4,F4.1)', rows({ id: int32, name: character(12), height: int32, mean: real64 }));
input.close();

print('(I5.5,2X,A,I6," m",F7.1," C")', rows(table));
print('(I0," stations; the coldest is ",AT)', table.id.length, table.name[table.mean.indexOf(Math.min(...table.mean))]);
