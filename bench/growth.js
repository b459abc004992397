// Shows that writeArray and readArray need bounded memory and linear time. Flags: --scale, --dir, --backends.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { scratchFolder } from './harness/scratch.js';
import { benchPath } from './harness/tools.js';
import { alignColumns, figure, verdict } from './report/tables.js';

const SMALL = 5_000_000;
const MEMORY_LIMIT_MB = 64;
const GROWTH_LIMIT = 1.3;

// In this order, since each read takes the file that the write left. Without a shape, text has to be sized too.
const CASES = [
  ['text', ['write', 'read', 'read-unsized']],
  ['unformatted', ['write', 'read']],
];

const { values: options } = parseArgs({
  options: {
    backends: { type: 'string', default: 'native,ts' },
    scale: { type: 'string', default: '1' },
    dir: { type: 'string' },
  },
});
const count = Math.ceil(SMALL * Number(options.scale));
if (!(count > 0)) throw new RangeError('--scale must be a positive number');
const folder = scratchFolder(options.dir);

/** A process each, because peak RSS never comes down. */
function measure(backend, as, op, length) {
  const args = ['--expose-gc', benchPath('workers/growth.js'), as, op, String(length), join(folder, String(length))];
  const env = { ...process.env, FORTRAN_IO_BACKEND: backend };
  return JSON.parse(execFileSync(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'inherit'] }));
}

const table = [['', 'MB at 1×', 'at 10×', `≤ ${MEMORY_LIMIT_MB}`, 'ns at 1×', 'at 10×', 'ratio', `≤ ${GROWTH_LIMIT}`]];
for (const backend of options.backends.split(',')) {
  for (const [as, ops] of CASES) {
    for (const op of ops) {
      const [small, large] = [count, 10 * count].map((length) => measure(backend, as, op, length));
      const bounded = Math.max(small.extraMB, large.extraMB) <= MEMORY_LIMIT_MB;
      const ratio = large.ns / small.ns;
      if (!bounded || ratio > GROWTH_LIMIT) process.exitCode = 1;
      table.push([
        `${backend} ${as} ${op}`,
        ...[small.extraMB.toFixed(1), large.extraMB.toFixed(1), verdict(bounded)],
        ...[figure(small.ns), figure(large.ns), ratio.toFixed(2), verdict(ratio <= GROWTH_LIMIT)],
      ]);
    }
  }
}
console.log(`Peak RSS beyond the array, and median time a value, for ${count} real32 values and ten times as many`);
console.log(alignColumns(table));
