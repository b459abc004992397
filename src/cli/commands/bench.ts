import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { type ArrayForm, backend, configure, format, readArraySync, real32, writeArraySync } from '../../public.js';
import { withProgress } from '../terminal/progress.js';

const FORMS: { as: ArrayForm; label: string; fmt?: string }[] = [
  { as: 'text', label: 'text (5ES16.8)', fmt: '(5ES16.8)' },
  { as: 'unformatted', label: 'unformatted' },
  { as: 'netcdf', label: 'NetCDF' },
];

/** A first pass also pays for compiling, and for memory that the system has yet to hand out. */
const PASSES = 3;

interface Result {
  backend: string;
  form: string;
  bytes: number;
  writeSeconds: number;
  readSeconds: number;
}

/** Full-precision values of both signs, the same in every run. */
function makeField(count: number): Float32Array {
  const field = new Float32Array(count);
  for (let i = 0, state = 1; i < count; i++) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    field[i] = state * (1000 / 2 ** 31);
  }
  return field;
}

function timed<T>(label: string, task: Parameters<typeof withProgress<T>>[1]): [T, number] {
  return withProgress(label, (onProgress) => {
    onProgress({ done: 0, total: 1 });
    const start = performance.now();
    return [task(onProgress), (performance.now() - start) / 1000];
  });
}

function measure(
  field: Float32Array,
  side: number,
  folder: string,
  { as, label, fmt }: (typeof FORMS)[number],
): Result {
  const path = join(folder, 'field');
  const options = { as, fmt, shape: [side, side] };
  const { name } = backend();
  const [, writeSeconds] = timed(`${name}: writing ${label}`, (onProgress) =>
    writeArraySync(path, field, { ...options, onProgress }),
  );
  const bytes = statSync(path).size;
  const [{ data }, readSeconds] = timed(`${name}: reading ${label}`, (onProgress) =>
    readArraySync(path, { ...options, type: real32, onProgress }),
  );
  rmSync(path);
  if (Buffer.compare(new Uint8Array(data.buffer), new Uint8Array(field.buffer)) !== 0) {
    throw new Error(`the ${label} file did not read back as it was written, on the ${name} back end`);
  }
  return { backend: name, form: label, bytes, writeSeconds, readSeconds };
}

function best(passes: Result[]): Result {
  const least = (key: 'writeSeconds' | 'readSeconds'): number => Math.min(...passes.map((pass) => pass[key]));
  return { ...passes[0], writeSeconds: least('writeSeconds'), readSeconds: least('readSeconds') };
}

function report(results: Result[]): void {
  console.log('back end  form              size MB   write s    MB/s    read s    MB/s  verified');
  for (const { backend: name, form, bytes, writeSeconds, readSeconds } of results) {
    const megabytes = bytes / 1e6;
    const figures = [
      megabytes,
      writeSeconds,
      Math.round(megabytes / writeSeconds),
      readSeconds,
      Math.round(megabytes / readSeconds),
    ];
    console.log(format('(A,T11,A,T27,F9.1,2(F10.3,I8),2X,A)', name, form, figures, 'yes'));
  }
  console.log();
  for (const text of results.filter(({ form }) => form === FORMS[0].label)) {
    const binary = results[results.indexOf(text) + 1];
    const ratios = [
      text.writeSeconds / binary.writeSeconds,
      text.readSeconds / binary.readSeconds,
      text.bytes / binary.bytes,
    ];
    const [write, read, size] = ratios.map((ratio) => ratio.toFixed(1));
    console.log(`${text.backend}: text-to-binary ratio ${write}x writing, ${read}x reading, for ${size}x the bytes`);
  }
}

function bench({ size, dir, json }: { size: number; dir: string; json?: boolean }): void {
  const { name, reason } = backend();
  if (!json) console.log(`A ${size} x ${size} real32 array, written and read back; the best of ${PASSES} passes.`);
  if (reason) console.error(`Running on the TypeScript fallback only: ${reason}`);
  const field = makeField(size * size);
  const folder = mkdtempSync(join(dir, 'fortran-io-bench-'));
  const results: Result[] = [];
  try {
    for (const each of name === 'native' ? (['native', 'ts'] as const) : (['ts'] as const)) {
      configure({ backend: each });
      results.push(
        ...FORMS.map((form) => best(Array.from({ length: PASSES }, () => measure(field, size, folder, form)))),
      );
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  if (json) console.log(JSON.stringify(results, null, 2));
  else report(results);
}

function parseSize(text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= 20000) return Number(text);
  throw new InvalidArgumentError('It must be a whole number from 1 to 20000.');
}

export function addBench(program: Command): void {
  program
    .command('bench')
    .description('time a dump and a load of a square real32 array, as text, binary and NetCDF, on each back end')
    .option('--size <n>', 'elements along each side', parseSize, 5000)
    .option('--dir <folder>', 'where to write the files, which are then removed', tmpdir())
    .option('--json', 'report as JSON')
    .addHelpText('after', '\nExample:\n  fortran-io bench --size 2000 --dir /scratch')
    .action(bench);
}
