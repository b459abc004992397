// Repeats one of our workloads in this very process, with no peers and no checks, for a profiler to watch:
//   node --cpu-prof bench/profile.js write-es32
//   FORTRAN_IO_THREADS=1 perf record -g node --perf-basic-prof bench/profile.js read-es64 --seconds 10
//   node --cpu-prof bench/profile.js --seed 1 17      (statement 17 of that survey)
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { backend } from 'fortran-io';
import { unformattedBytes } from './harness/fixture.js';
import { median } from './harness/measure.js';
import { scratchFolder } from './harness/scratch.js';
import { generate } from './harness/values.js';
import { figure } from './report/tables.js';
import { javascriptPass } from './statements/javascript.js';
import { writerOf } from './statements/statement.js';
import { decode, generateBytes } from './statements/variables.js';
import { randomWorkload } from './survey/statements.js';
import { passes } from './workers/our-passes.js';
import { isStatement, isText, selectWorkloads } from './workloads.js';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: 'string', default: '3' },
    scale: { type: 'string', default: '1' },
    seed: { type: 'string' },
    dir: { type: 'string' },
  },
});

const [id = ''] = positionals;
const scale = Number(options.scale);
const workload = options.seed
  ? randomWorkload(Number(options.seed), Number(id), scale)
  : selectWorkloads(new RegExp(`^${id}$`), scale)[0];
const { op, layout, count } = workload;
const folder = scratchFolder(options.dir);
const file = join(folder, 'data');

function layoutPass() {
  const job = { ...workload, file };
  const data = generate(workload);
  if (op !== 'write') {
    if (isText(workload)) passes[layout].write(job, data, count);
    else writeFileSync(file, unformattedBytes(workload, data));
  }
  return () => passes[workload.api ?? layout][op](job, data, count);
}

async function statementPass(statement, direction) {
  if (direction === 'read') (await statementPass(writerOf(statement), 'write'))();
  const script = join(folder, `${direction}.mjs`);
  writeFileSync(script, javascriptPass(statement, direction));
  const { pass } = await import(pathToFileURL(script));
  const variables = decode(statement, generateBytes(statement));
  return () => pass(file, variables);
}

const pass = isStatement(workload) ? await statementPass(workload.statement, op) : layoutPass();
const deadline = performance.now() + 1000 * Number(options.seconds);
const samples = [];
do {
  if (op === 'write') rmSync(file, { force: true });
  const start = performance.now();
  await pass();
  samples.push(((performance.now() - start) * 1e6) / count);
} while (performance.now() < deadline);

console.log(
  `${workload.id} on ${backend().name}: median ${figure(median(samples))} ns a ${workload.per}, ` +
    `best ${figure(Math.min(...samples))}, ${samples.length} passes`,
);
