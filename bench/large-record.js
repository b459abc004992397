// Exchanges one record above 2 GiB with gfortran, both ways. It needs that much memory twice, and disk twice.
// Flags: --gib (default 2.1), --dir. FORTRAN_IO_BACKEND chooses the back end.
import { execFileSync } from 'node:child_process';
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { backend, open } from 'fortran-io';
import { scratchFolder } from './harness/scratch.js';
import { compile, findTool } from './harness/tools.js';

const CHUNK = 1 << 24;

const { values: options } = parseArgs({
  options: { gib: { type: 'string', default: '2.1' }, dir: { type: 'string' } },
});
const count = Math.ceil((Number(options.gib) * 2 ** 30) / 8);
if (!(count > 0)) throw new RangeError('--gib must be a positive number');
if (!findTool(['gfortran'])) throw new Error('This exchange needs gfortran on the PATH');

/** Distinct and full of digits, so a misplaced byte shows. workers/large-record.f90 has the same formula. */
const valueAt = (index) => (index + 1) * 0.1;

function step(name, action) {
  const start = performance.now();
  action();
  console.log(`${name}: ${((performance.now() - start) / 1000).toFixed(2)} s`);
}

function assertSameFiles(paths) {
  const [size, otherSize] = paths.map((path) => statSync(path).size);
  if (size !== otherSize) throw new Error(`Our file has ${size} bytes, and gfortran's ${otherSize}`);
  const files = paths.map((path) => ({ fd: openSync(path, 'r'), chunk: Buffer.alloc(CHUNK) }));
  for (let offset = 0; offset < size; offset += CHUNK) {
    const [a, b] = files.map(({ fd, chunk }) => chunk.subarray(0, readSync(fd, chunk, 0, CHUNK, offset)));
    if (!a.equals(b)) throw new Error(`The files differ at byte ${offset + a.findIndex((byte, i) => byte !== b[i])}`);
  }
  for (const { fd } of files) closeSync(fd);
}

const folder = scratchFolder(options.dir);
const program = compile('gfortran', 'workers/large-record.f90', folder, 'large-record');
const gfortran = (op, path) => execFileSync(program, [op, path, String(count)], { stdio: 'inherit' });
const ours = join(folder, 'ours.dat');
const theirs = join(folder, 'gfortran.dat');

const values = new Float64Array(count);
for (let i = 0; i < count; i++) values[i] = valueAt(i);
console.log(`One record of ${count} real64 values, ${values.byteLength} bytes, on the ${backend().name} back end`);

step('We write', () => {
  const u = open(ours, { form: 'unformatted', status: 'replace', action: 'write' });
  u.write(values);
  u.close();
});
step('gfortran reads ours and checks every value', () => gfortran('read', ours));
step('gfortran computes and writes', () => gfortran('write', theirs));
step('The files are compared', () => assertSameFiles([ours, theirs]));

values.fill(0);
step("We read gfortran's", () => {
  const u = open(theirs, { form: 'unformatted', status: 'old', action: 'read' });
  u.read(values);
  u.close();
});
for (let i = 0; i < count; i++) {
  if (values[i] !== valueAt(i)) throw new Error(`Value ${i} is ${values[i]}, not ${valueAt(i)}`);
}

// Each subrecord adds two 4-byte markers.
const subrecords = (statSync(ours).size - values.byteLength) / 8;
console.log(`The files are identical, and both sides read every value back. Subrecords: ${subrecords}.`);
