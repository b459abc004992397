import { backend, readArray, real32, writeArray } from 'fortran-io';

// No top-level await, which a CommonJS bundle cannot have.
async function main() {
  const field = Float32Array.from({ length: 300 * 200 }, (_, i) => i / 2);
  await writeArray('dump.txt', field, { fmt: '(3ES13.5)' });
  const { data } = await readArray('dump.txt', { type: real32, shape: [300, 200] });
  if (!field.every((value, i) => value === data[i])) throw new Error('the array came back changed');
  console.log(JSON.stringify(backend()));
}

main();
