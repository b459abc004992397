// The command line: each command turns flags into a call of the library, and its result into text.
// Beside commands/ there are only flags, files and terminal output.
import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { BROKEN_PIPE_STATUS } from '../storage/node/exit.js';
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
import { examples } from './flags/flags.js';
import { addSettingFlags } from './flags/setting-flags.js';
import { inFlags } from './terminal/advice.js';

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

function newProgram(): Command {
  const program = new Command('fortran-io')
    .exitOverride()
    .description(description)
    .version(version)
    .showHelpAfterError('(see --help)')
    .addHelpText(
      'after',
      examples('inspect fort.10', "dump fort.10 --records 2 --layout 'real*8(*)' --csv", 'convert --help'),
    );
  for (const add of COMMANDS) add(program);
  addSettingFlags(program);
  return program;
}

/** Runs the words that follow `fortran-io`, and returns the exit status. */
export async function runCommand(args: string[]): Promise<number> {
  const program = newProgram();
  try {
    await program.parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    // Commander has printed its help, version or complaint.
    if (error instanceof CommanderError) return error.exitCode;
    if (systemCode((error as Error).cause) === 'EPIPE') return BROKEN_PIPE_STATUS;
    console.error(`fortran-io: ${inFlags((error as Error).message, program.args[0])}`);
    return 1;
  }
}
