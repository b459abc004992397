import { type Command, Option } from 'commander';
import { type DumpOptions, dumpFile } from '../../inspect/dump/dump.js';
import { Table } from '../../inspect/dump/table.js';
import { parseLayout } from '../../inspect/records/layout.js';
import type { OpenFile } from '../../storage/open-file.js';
import { withInput, withOutput } from '../files.js';
import { addLayoutFlags, addSourceFlags, examples, parsing, type SourceFlags } from '../flags/flags.js';
import { checkVariable, formOf } from '../flags/input-form.js';
import { remark } from '../terminal/report.js';

interface Flags extends SourceFlags, DumpOptions {
  json?: boolean;
  csv?: boolean;
  output: string;
  force?: boolean;
}

function dump(file: OpenFile, flags: Flags, table: Table): void {
  const form = flags.layout ? 'unformatted' : formOf(file, flags);
  checkVariable(form, flags);
  dumpFile(file, form, flags, table, remark);
}

export function addDump(program: Command): void {
  const command = program
    .command('dump')
    .description('print records, fixed-width text or an array as text, JSON or CSV')
    .argument('<file>', "the file, or '-' for standard input")
    .addOption(
      new Option('-l, --layout <items>', 'what each record holds; left out, it is guessed')
        .argParser(parsing(parseLayout))
        .conflicts(['type', 'shape', 'fmt', 'from']),
    )
    .option('-f, --fmt <format>', 'format of text input; each pass over it is a row');
  addLayoutFlags(addSourceFlags(command))
    .addOption(new Option('--json', 'print a JSON array of rows').conflicts('csv'))
    .option('--csv', 'print CSV')
    .option('-o, --output <file>', 'write to a file', '-')
    .option('--force', 'overwrite the output')
    .addHelpText(
      'after',
      examples(
        "dump fort.10 --records 1 --layout 'integer*4, character*16, real*8(*)'",
        "dump table.txt --fmt '(I5,3F8.3,A8)' --skip-lines 1 --csv",
        'dump run.nc --variable t --json',
      ),
    )
    .action((path: string, flags: Flags) =>
      withInput(path, (file) =>
        withOutput(flags.output, flags, (output) => {
          const table = new Table(output, flags.json ? 'json' : flags.csv ? 'csv' : 'text');
          try {
            dump(file, flags, table);
          } finally {
            table.flush();
          }
          table.end();
        }),
      ),
    );
}
