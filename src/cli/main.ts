#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command } from 'commander';
import { addBench } from './bench.js';
import { addCheck } from './check.js';
import { addConfig } from './config.js';
import { addConvert } from './convert.js';
import { addDump } from './dump.js';
import { addFormat } from './format.js';
import { addInspect } from './inspect.js';
import { addNml } from './nml.js';
import { addPlot } from './plot.js';
import { addRepair } from './repair.js';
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

// A reader that goes away, as under `| head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') console.error(`fortran-io: cannot write to standard output: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? undefined : 1);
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
  console.error(`fortran-io: ${inFlags((error as Error).message)}`);
  process.exitCode = 1;
}
