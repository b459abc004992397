// Hunts for differences between gfortran and the built package (dist/):
//   node test/live/explore.js [--family real-out,list-in] [--count 20000] [--seed 3] [--first 0] [--show 10] [--crashes]
import { parseArgs } from 'node:util';
import { backend } from 'fortran-io';
import { compareFamily } from './differential.js';
import { chooseFamilies, families } from './families/index.js';
import { compileInterpreter } from './interpreter.js';
import { FLANG, Workspace } from './workspace.js';

const { values: flags } = parseArgs({
  options: {
    family: { type: 'string' },
    count: { type: 'string' },
    seed: { type: 'string', default: '1' },
    first: { type: 'string', default: '0' },
    show: { type: 'string', default: '3' },
    crashes: { type: 'boolean', default: false },
  },
});

const workspaces = { gfortran: new Workspace(), flang: new Workspace() };
const table = {};
try {
  compileInterpreter(workspaces.gfortran);
  compileInterpreter(workspaces.flang, FLANG);
  for (const family of chooseFamilies(flags.family)) {
    const count = Number(flags.count ?? families[family].count);
    const choice = { family, count, seed: Number(flags.seed), first: Number(flags.first) };
    const { same, known, crashes, differences } = compareFamily(workspaces, choice);
    // The shortest cases are the easiest to understand.
    const reports = (flags.crashes ? crashes : differences).toSorted((a, b) => a.length - b.length);
    for (const report of reports.slice(0, Number(flags.show))) console.log(`${report}\n`);
    for (const [name, times] of Object.entries(known)) console.log(`${family}: ${times} known as "${name}"`);
    const excused = count - same - crashes.length - differences.length;
    table[family] = { same, known: excused, 'gfortran crashed': crashes.length, different: differences.length };
    if (differences.length > 0) process.exitCode = 1;
  }
} finally {
  for (const workspace of Object.values(workspaces)) workspace.remove();
}
console.table(table);
console.log(`back end: ${backend().name}`);
