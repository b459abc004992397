#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command } from 'commander';
import { exitForBrokenPipe } from '../storage/node/exit.js';
import { systemCode } from '../storage/os-error.js';
import { addBench } from './commands/bench.js';
import { addCheck } from './commands/check.js';
import { addConfig } from './commands/config.js';
import { addConvert } from './commands/convert.js';
import { addDump } from './commands/dump.js';
import { addFormat } from './commands/format.js';
import { addInspect } from './commands/inspect.js';
import { addNml } from './commands/nml.js';
import { addPlot } from './commands/plot.js';
import { addRepair } from './commands/repair.js';
import { inFlags } from './support/advice.js';
import { examples } from './support/flags.js';
import { addSettingFlags } from './support/setting-flags.js';

const COMMANDS = [
  addInspect,
  addDump,
  addConvert,
  addPlot,
  addCheck,
  addRepair,
  addFormat,
  addNml,
  addConfig,
  addBench,
];

const { version, description } = createRequire(import.meta.url)('../../package.json');

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') exitForBrokenPipe();
  console.error(`fortran-io: cannot write to standard output: ${error.message}`);
  process.exit(1);
});

const program = new Command('fortran-io')
  .description(description)
  .version(version)
  .showHelpAfterError('(see --help)')
  .addHelpText(
    'after',
    examples('inspect fort.10', "dump fort.10 --records 2 --layout 'real*8(*)' --csv", 'convert --help'),
  );
for (const add of COMMANDS) add(program);
addSettingFlags(program);

try {
  await program.parseAsync();
} catch (error) {
  if (systemCode((error as Error).cause) === 'EPIPE') exitForBrokenPipe();
  console.error(`fortran-io: ${inFlags((error as Error).message, program.args[0])}`);
  process.exitCode = 1;
}
