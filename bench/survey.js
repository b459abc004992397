// Times seeded random statements beside gfortran, to find the ones that the benchmark's own workloads would hide.
import { mkdirSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { prepareContender } from './harness/contenders.js';
import { Measurement } from './harness/measure.js';
import { scratchFolder } from './harness/scratch.js';
import { StatementFixture } from './harness/statement-fixture.js';
import { benchPath } from './harness/tools.js';
import { describeMachine, machineLine } from './report/machine.js';
import { buildPrograms } from './statements/programs.js';
import { surveyReport } from './survey/report.js';
import { randomWorkload } from './survey/statements.js';

const USAGE = `Usage: node bench/survey.js [options]
  --seed <n>        picks the statements (default 1)
  --count <n>       how many (default 200)
  --only <a,b>      the statements with these numbers
  --scale <factor>  multiplies the longest run, and the values in a pass
  --dir <folder>    where the files go (default: the temporary folder)`;

const OURS = ['native', 'fallback'];
const ROUNDS = 3;
const TURN_NS = 0.015e9;
/** A contender that has been timed for this long takes no more turns. */
const ENOUGH_NS = 0.2e9;

function refuse(message) {
  console.error(`${message}\n\n${USAGE}`);
  process.exit(2);
}

function wholeNumber(name, text, least) {
  if (!/^\d+$/.test(text) || Number(text) < least) refuse(`--${name} takes whole numbers from ${least}; got "${text}"`);
  return Number(text);
}

const { values: options } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '200' },
    only: { type: 'string' },
    scale: { type: 'string', default: '1' },
    dir: { type: 'string' },
    help: { type: 'boolean' },
  },
});
if (options.help) {
  console.log(USAGE);
  process.exit();
}
const seed = wholeNumber('seed', options.seed, 0);
const scale = Number(options.scale);
if (!(scale > 0)) refuse('--scale must be a positive number');
const numbers =
  options.only?.split(',').map((text) => wholeNumber('only', text, 1)) ??
  Array.from({ length: wholeNumber('count', options.count, 1) }, (_, index) => index + 1);

const folder = scratchFolder(options.dir);
const contenders = ['gfortran', ...OURS].map((id) => prepareContender(id, folder));
const [gfortran] = contenders;
if (!gfortran.argv) refuse('The survey needs gfortran, which is not installed.');

async function timeAll(workload, fixture) {
  const results = {};
  const running = contenders.map((contender) => [contender, new Measurement(contender, workload, fixture.paths)]);
  // Round 0 is the warm-up, so that nobody is timed while another's process starts.
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [contender, measurement] of running) {
      if (results[contender.id]) continue;
      try {
        fixture.clear();
        await (round === 0 ? measurement.warmUp() : measurement.turn(TURN_NS));
        if (round < ROUNDS && measurement.spent < ENOUGH_NS) continue;
        const { ns } = await measurement.end();
        fixture.verify(workload.op, contender);
        results[contender.id] = { ns };
      } catch (error) {
        results[contender.id] = { failed: error.message };
        await measurement.end().catch(() => {});
      }
    }
  }
  for (const id of OURS) {
    if (results[id].ns && results.gfortran.ns) results[id].multiple = results.gfortran.ns / results[id].ns;
  }
  return Object.fromEntries(contenders.map(({ id }) => [id, results[id]]));
}

const workloads = [...new Set(numbers)].map((number) => randomWorkload(seed, number, scale));
buildPrograms(workloads, folder);
for (const workload of workloads) {
  const fixture = new StatementFixture(workload, folder);
  workload.results = await fixture.makeReference(gfortran, [workload]).then(
    () => timeAll(workload, fixture),
    (error) => ({ gfortran: { failed: error.message } }),
  );
  fixture.remove();
  const failed = Object.values(workload.results).some((result) => result.failed);
  if (failed) process.exitCode = 1;
  process.stderr.write(failed ? `\nFAILED #${workload.number}\n` : '.');
}

const machine = describeMachine(folder);
const command = `npm run bench:survey -- --seed ${seed}${scale === 1 ? '' : ` --scale ${scale}`}`;
console.log(`\n\n${surveyReport(workloads, OURS, command)}\n\nMachine: ${machineLine(machine)}.`);

const statements = workloads.map(({ number, op, statement, results }) => ({ number, op, statement, results }));
mkdirSync(benchPath('out'), { recursive: true });
writeFileSync(benchPath('out/survey.json'), `${JSON.stringify({ seed, scale, machine, statements }, null, 2)}\n`);
console.log(`Took ${Math.round(process.uptime())} s. Wrote survey.json in bench/out/.`);
