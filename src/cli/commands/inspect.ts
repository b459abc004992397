// The commands, one to a file. Each adds its flags and help to the program, calls the library, and prints the result.
// This file has `inspect`.
import type { Command } from 'commander';
import { inspectFile } from '../../inspect/inspect.js';
import type { LayoutOptions } from '../../inspect/options.js';
import { withInput } from '../files.js';
import { addLayoutFlags, examples } from '../flags/flags.js';
import { inspectionLines } from '../terminal/inspection.js';
import { withProgress } from '../terminal/progress.js';
import { report } from '../terminal/report.js';

interface Flags extends LayoutOptions {
  json?: boolean;
  all?: boolean;
}

const GROUPS_SHOWN = 30;

function inspect(path: string, flags: Flags): void {
  const mostGroups = flags.all || flags.json ? undefined : GROUPS_SHOWN;
  const { facts, overflows } = withInput(path, (file) =>
    withProgress('inspecting', (onProgress) => inspectFile(file, { ...flags, mostGroups, onProgress })),
  );
  const howToListMore = flags.all ? '' : `; --all lists ${overflows ? 'more of them' : 'them'}`;
  report({ facts, lines: inspectionLines(facts, howToListMore) }, flags.json);
}

export function addInspect(program: Command): void {
  addLayoutFlags(program.command('inspect'))
    .description("show a file's layout and records, with a guess at what they hold")
    .argument('<file>', "the file, or '-' for standard input")
    .option('--all', `list more than ${GROUPS_SHOWN} runs of records`)
    .option('--json', 'report as JSON')
    .addHelpText('after', examples('inspect fort.10', 'inspect run.nc --json', 'inspect - < restart.dat'))
    .action(inspect);
}
