// Runs each workload on each contender, verifies what they did, and reports.
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { CONTENDER_IDS, omission, prepareContender } from './harness/contenders.js';
import { Fixture } from './harness/fixture.js';
import { measureImports } from './harness/import-time.js';
import { Measurement } from './harness/measure.js';
import { scratchFolder } from './harness/scratch.js';
import { StatementFixture } from './harness/statement-fixture.js';
import { benchPath } from './harness/tools.js';
import { chart } from './report/chart.js';
import { describeMachine } from './report/machine.js';
import { score } from './report/score.js';
import { figure, markdownReport, terminalReport } from './report/tables.js';
import { buildPrograms } from './statements/programs.js';
import { isStatement, selectWorkloads } from './workloads.js';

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

/** The workloads take turns too, so that a promise form is timed beside its blocking form. */
async function runTogether(together, fixture) {
  const entries = together.flatMap((workload) => contenders.map((contender) => ({ workload, contender })));
  for (let round = 1; round <= ROUNDS; round++) {
    for (const entry of entries) {
      const { workload, contender } = entry;
      // The peers that no floor refers to take every other turn.
      const rests = round % 2 === 0 && !contender.ours && contender !== author && contender.id !== workload.baseline;
      if (workload.results[contender.id] || rests) continue;
      try {
        fixture.clear();
        entry.measurement ??= new Measurement(contender, workload, fixture.paths);
        await entry.measurement.turn();
        if (round < ROUNDS) continue;
        const result = await entry.measurement.end();
        fixture.verify(workload.op, contender, result.count);
        workload.results[contender.id] = result;
      } catch (error) {
        console.error(`FAILED ${workload.id}, ${contender.id}: ${error.message}`);
        process.exitCode = 1;
        workload.results[contender.id] = { failed: error.message };
        await entry.measurement?.end().catch(() => {});
      }
    }
  }
  fixture.clear();
  for (const { id, results } of together) {
    const timed = Object.entries(results).filter(([, { ns }]) => ns);
    console.error(`${id.padEnd(19)} ${timed.map(([name, { ns }]) => `${name} ${figure(ns)}`).join(' ')}`);
  }
}

async function runDataset(name) {
  const group = workloads.filter((workload) => workload.name === name);
  const fixture = new (isStatement(group[0]) ? StatementFixture : Fixture)(group[0], folder);
  await fixture.makeReference(author, group);
  for (const first of group) {
    if (first.results) continue;
    // To a peer, the promise forms are the same job as the statement.
    const twin = group.find(({ op, results }) => results && op === first.op);
    const together = group.filter(({ id }) => id === first.id || id === first.blocking);
    for (const workload of together) {
      workload.results = {};
      workload.bytes = fixture.referenceSize;
      for (const contender of contenders) {
        const omitted = omission(contender, workload);
        const known = contender.ours || contender === author ? undefined : twin?.results[contender.id];
        if (omitted || known) workload.results[contender.id] = omitted ? { omitted } : known;
      }
    }
    await runTogether(together, fixture);
  }
  fixture.remove();
}

buildPrograms(workloads.filter(isStatement), folder);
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
