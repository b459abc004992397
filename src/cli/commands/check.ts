import type { Command } from 'commander';
import { FortranIOError } from '../../errors/errors.js';
import { checkFile, damageIn } from '../../inspect/check.js';
import type { LayoutOptions } from '../../inspect/options.js';
import type { WholeFile } from '../../inspect/results.js';
import { counted } from '../../inspect/spelling.js';
import { withInput } from '../files.js';
import { addLayoutFlags, examples } from '../flags/flags.js';
import { withProgress } from '../terminal/progress.js';
import { report } from '../terminal/report.js';

interface Flags extends LayoutOptions {
  json?: boolean;
}

function verdict(facts: WholeFile): string {
  if (facts.form === 'npy') return 'the array is whole';
  return `${counted(facts.records, 'record')}, ${facts.form === 'netcdf' ? 'and every variable is whole' : 'all whole'}`;
}

export function addCheck(program: Command): void {
  addLayoutFlags(program.command('check'))
    .description('find the first damage in an unformatted, NetCDF or .npy file; the exit status is 1 if there is any')
    .argument('<file>', "the file, or '-' for standard input")
    .option('--json', 'report as JSON')
    .addHelpText('after', examples('check restart.dat', 'check restart.dat --json'))
    .action((path: string, flags: Flags) => {
      try {
        const facts = withInput(path, (file) =>
          withProgress('checking', (onProgress) => checkFile(file, flags, onProgress)),
        );
        report({ facts, lines: [`OK: ${verdict(facts)}`] }, flags.json);
      } catch (error) {
        if (flags.json && error instanceof FortranIOError)
          report({ facts: { ok: false, ...damageIn(error) }, lines: [] }, true);
        throw error;
      }
    });
}
