// Runs each workload on each contender, verifies what they did, and reports.
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { CONTENDER_IDS, omission, prepareContender } from './harness/contenders.js';
import { Fixture } from './harness/fixture.js';
import { measureImports } from './harness/import-time.js';
import { Measurement, writeOnce } from './harness/measure.js';
import { scratchFolder } from './harness/scratch.js';
import { benchPath } from './harness/tools.js';
import { chart } from './report/chart.js';
import { describeMachine } from './report/machine.js';
import { score } from './report/score.js';
import { figure, markdownReport, terminalReport } from './report/tables.js';
import { selectWorkloads } from './workloads.js';

const USAGE = `Usage: node bench/run.js [options]
  --only <regex>      workloads whose id matches, such as 'es32' or '^read-'; 'import' times only that
  --contenders <a,b>  some of ${CONTENDER_IDS.join(',')}
  --scale <factor>    multiplies every workload's size
  --dir <folder>      where the files go (default: the temporary folder)
  --publish           also copies the chart to docs/benchmark.svg`;

/** Contenders take turns, so that a change in the machine's speed falls on all alike. */
const ROUNDS = 5;

const { values: options } = parseArgs({
  options: {
    only: { type: 'string', default: '' },
    contenders: { type: 'string', default: CONTENDER_IDS.join(',') },
    scale: { type: 'string', default: '1' },
    dir: { type: 'string' },
    publish: { type: 'boolean' },
    help: { type: 'boolean' },
  },
});
if (options.help) {
  console.log(USAGE);
  process.exit();
}

const workloads = options.only === 'import' ? [] : selectWorkloads(new RegExp(options.only), Number(options.scale));
const folder = scratchFolder(options.dir);
const contenders = options.contenders.split(',').map((id) => prepareContender(id, folder));
const author = chooseAuthor();

/** Whose text is the reference: gfortran's, even when it is not being timed. */
function chooseAuthor() {
  const get = (id) => contenders.find((contender) => contender.id === id) ?? prepareContender(id, folder);
  const gfortran = get('gfortran');
  return gfortran.argv ? gfortran : get('fallback');
}

async function runWorkload(workload, entrants, fixture) {
  const running = new Map();
  for (let round = 1; round <= ROUNDS; round++) {
    for (const contender of entrants) {
      // The peers that no floor refers to take every other turn.
      const rests = round % 2 === 0 && !contender.ours && contender !== author && contender.id !== workload.baseline;
      if (workload.results[contender.id] || rests) continue;
      try {
        fixture.clear();
        if (round === 1) running.set(contender, new Measurement(contender, workload, fixture.paths));
        await running.get(contender).turn();
        if (round < ROUNDS) continue;
        const result = await running.get(contender).end();
        fixture.verify(workload.op, contender, result.count);
        workload.results[contender.id] = result;
        process.stderr.write(` ${contender.id} ${figure(result.ns)}`);
      } catch (error) {
        console.error(`\nFAILED ${workload.id}, ${contender.id}: ${error.message}`);
        process.exitCode = 1;
        workload.results[contender.id] = { failed: error.message };
        await running
          .get(contender)
          ?.end()
          .catch(() => {});
      }
    }
  }
  fixture.clear();
}

async function runDataset(name) {
  const group = workloads.filter((workload) => workload.name === name);
  const fixture = new Fixture(group[0], folder);
  if (!fixture.referenceSize) {
    await writeOnce(author, group[0], fixture.paths);
    fixture.adoptOutput();
  }
  for (const workload of group) {
    // To a peer, the promise forms are the same job as the statement.
    const twin = group.find(({ op, results }) => results && op === workload.op);
    workload.results = {};
    process.stderr.write(workload.id.padEnd(17));
    for (const contender of contenders) {
      const omitted = omission(contender, workload);
      const known = contender.ours || contender === author ? undefined : twin?.results[contender.id];
      if (omitted || known) workload.results[contender.id] = known ?? { omitted };
    }
    await runWorkload(workload, contenders, fixture);
    workload.bytes = fixture.referenceSize;
    process.stderr.write('\n');
  }
  fixture.remove();
}

for (const name of new Set(workloads.map((workload) => workload.name))) await runDataset(name);

const report = {
  date: new Date().toISOString(),
  seconds: Math.round(process.uptime()),
  scale: Number(options.scale),
  machine: describeMachine(folder),
  reference: author.id,
  contenders: contenders.map(({ id, label, ours = false, movesBytes, netcdf, version = 'not installed' }) => ({
    id,
    label,
    ours,
    movesBytes,
    netcdf,
    version,
  })),
  workloads: score(workloads),
  imports: ['', 'import'].includes(options.only) ? measureImports() : [],
};
console.log(`\n${terminalReport(report)}`);

mkdirSync(benchPath('out'), { recursive: true });
writeFileSync(benchPath('out/benchmark.json'), `${JSON.stringify(report, null, 2)}\n`);
writeFileSync(benchPath('out/benchmark.md'), markdownReport(report));
writeFileSync(benchPath('out/benchmark.svg'), chart(report));
console.log(`\nTook ${report.seconds} s. Wrote benchmark.json, benchmark.md and benchmark.svg in bench/out/.`);

if (process.exitCode) console.error('Some runs failed, so nothing here should be published.');
else if (options.publish) {
  mkdirSync(benchPath('../docs'), { recursive: true });
  copyFileSync(benchPath('out/benchmark.svg'), benchPath('../docs/benchmark.svg'));
}
