// Repeats one of our workloads in this very process, with no peers and no checks, for a profiler to watch:
//   node --cpu-prof bench/profile.js write-es32
//   FORTRAN_IO_THREADS=1 perf record -g node --perf-basic-prof bench/profile.js read-es64 --seconds 10
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { backend } from 'fortran-io';
import { unformattedBytes } from './harness/fixture.js';
import { median } from './harness/measure.js';
import { scratchFolder } from './harness/scratch.js';
import { generate } from './harness/values.js';
import { figure } from './report/tables.js';
import { passes } from './workers/our-passes.js';
import { isText, selectWorkloads } from './workloads.js';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: 'string', default: '3' },
    scale: { type: 'string', default: '1' },
    dir: { type: 'string' },
  },
});

const [workload] = selectWorkloads(new RegExp(`^${positionals[0] ?? ''}$`), Number(options.scale));
const { op, layout, count } = workload;
const job = { ...workload, file: join(scratchFolder(options.dir), 'data') };
const data = generate(workload);

if (op !== 'write') {
  if (isText(workload)) passes[layout].write(job, data, count);
  else writeFileSync(job.file, unformattedBytes(workload, data));
}

const pass = passes[workload.promise ? 'promise' : layout][op];
const deadline = performance.now() + 1000 * Number(options.seconds);
const samples = [];
do {
  if (op === 'write') rmSync(job.file, { force: true });
  const start = performance.now();
  await pass(job, data, count);
  samples.push(((performance.now() - start) * 1e6) / count);
} while (performance.now() < deadline);

console.log(
  `${workload.id} on ${backend().name}: median ${figure(median(samples))} ns a ${workload.per}, ` +
    `best ${figure(Math.min(...samples))}, ${samples.length} passes`,
);
