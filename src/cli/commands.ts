import type { Command } from 'commander';
import { addBench } from './bench.js';
import { addCheck } from './check.js';
import { addConvert } from './convert.js';
import { addDump } from './dump.js';
import { addFormat } from './format.js';
import { addInspect } from './inspect.js';
import { addNml } from './nml.js';
import { addPlot } from './plot.js';
import { addRepair } from './repair.js';
import { examples } from './support/flags.js';

export function addCommands(program: Command): void {
  for (const add of [addInspect, addDump, addConvert, addPlot, addCheck, addRepair, addFormat, addNml, addBench])
    add(program);
  program.addHelpText(
    'after',
    examples('inspect fort.10', "dump fort.10 --records 2 --layout 'real*8(*)' --csv", 'convert --help'),
  );
}
