import type { Command } from 'commander';
import type { LayoutOptions } from '../../inspect/options.js';
import { repairFile } from '../../inspect/repair.js';
import type { NetCDFRepair, RecordsRepair } from '../../inspect/results.js';
import { counted } from '../../inspect/spelling.js';
import { checkOverwrite, withInput, withOutput } from '../files.js';
import { addLayoutFlags, examples } from '../flags/flags.js';
import { withProgress } from '../terminal/progress.js';
import { report } from '../terminal/report.js';

interface Flags extends LayoutOptions {
  force?: boolean;
  json?: boolean;
}

function recordLines({ records, dropped }: RecordsRepair): string[] {
  const losses = dropped.map(
    ({ afterRecord, offset, bytes, zeros }) =>
      `dropped ${counted(bytes, 'byte')}${zeros ? ' of zeros' : ''} at offset ${offset}, ${afterRecord > 0 ? `after record ${afterRecord}` : 'before the first record'}`,
  );
  return [`kept ${counted(records, 'record')}`, ...(losses.length > 0 ? losses : ['dropped nothing'])];
}

function netcdfLines({ records, stated, droppedBytes, filled }: NetCDFRepair): string[] {
  const dropped = droppedBytes > 0 ? `${counted(droppedBytes, 'byte')} of an unfinished record` : 'nothing';
  return [
    `kept ${counted(records, 'record')}; the header counted ${stated ?? 'none'}`,
    filled ? 'put fill values where nothing had been written' : `dropped ${dropped}`,
  ];
}

export function addRepair(program: Command): void {
  addLayoutFlags(program.command('repair'))
    .description('copy every whole record of a damaged unformatted file, or recover the record count of a NetCDF file')
    .argument('<in>', "the damaged file, which is not changed, or '-' for standard input")
    .argument('<out>', "the new file, or '-' for standard output")
    .option('--force', 'overwrite the output, which may then be the input')
    .option('--json', 'report as JSON')
    .addHelpText('after', examples('repair restart.dat saved.dat', 'repair crashed.nc saved.nc'))
    .action((input: string, path: string, flags: Flags) => {
      checkOverwrite(path, flags.force);
      const facts = withInput(input, (file) =>
        withOutput(path, { ...flags, binary: true }, (output) =>
          withProgress('repairing', (onProgress) => repairFile(file, output, flags, onProgress)),
        ),
      );
      report({ facts, lines: 'dropped' in facts ? recordLines(facts) : netcdfLines(facts) }, flags.json, path);
    });
}
