import { type Command, Option } from 'commander';
import { ARRAY_FORMS, type ArrayForm } from '../../arrays/options.js';
import { formOfName } from '../../arrays/write-array.js';
import { writePieces } from '../../inspect/pieces/array-sink.js';
import { netcdfCopy } from '../../inspect/pieces/netcdf-attributes.js';
import { openSource } from '../../inspect/pieces/open-source.js';
import { copyRecords, parseRecordLayout, type RecordLayout } from '../../inspect/records/record-copy.js';
import { RecordFile } from '../../inspect/records/record-file.js';
import { counted } from '../../inspect/spelling.js';
import { convertOf } from '../../records/marked/diagnose.js';
import type { OpenFile } from '../../storage/open-file.js';
import { ASSUMED } from '../../types/kinds.js';
import { type Convert, isLittleEndian } from '../../unit/options.js';
import { checkOverwrite, withInput, withOutput } from '../files.js';
import { addSourceFlags, byteOrderOption, examples, markerOption, parsing, type SourceFlags } from '../flags/flags.js';
import { formOf } from '../flags/input-form.js';
import { withProgress } from '../terminal/progress.js';
import { type Findings, remark, report } from '../terminal/report.js';

interface Flags extends SourceFlags {
  to?: ArrayForm;
  as?: ArrayForm;
  inFmt?: string;
  inConvert?: Convert;
  layout?: RecordLayout[];
  force?: boolean;
  json?: boolean;
}

function convertRecords(file: OpenFile, output: OpenFile, from: SourceFlags, flags: Flags): Findings {
  const source = new RecordFile(file, from);
  const { layout, file: buffered } = source.framing;
  // Here 'swap' means the opposite of the input's order, which is the only sense that it can have to the user.
  const littleEndian =
    flags.convert === 'swap' ? !layout.littleEndian : (isLittleEndian(flags.convert) ?? layout.littleEndian);
  const wanted = { size: flags.recordMarker ?? layout.size, littleEndian };
  const uniform = flags.type ? [{ selection: undefined, items: [{ kind: flags.type, count: ASSUMED }] }] : [];
  const total = file.size();
  const records = withProgress('converting', (onProgress) => {
    onProgress({ done: 0, total });
    buffered.input.beforeFetch = () => onProgress({ done: buffered.position, total });
    return copyRecords(source, flags.records, [...(flags.layout ?? []), ...uniform], output, wanted);
  });
  const facts = { form: 'unformatted', records, convert: convertOf(wanted), recordMarker: wanted.size };
  return {
    facts,
    lines: [`${counted(records, 'record')}, ${facts.convert.replace('_', '-')}, ${wanted.size}-byte markers`],
  };
}

function convert(file: OpenFile, output: OpenFile, to: ArrayForm, flags: Flags, path: string): Findings {
  const from: SourceFlags = { ...flags, fmt: flags.inFmt, convert: flags.inConvert, recordMarker: undefined };
  const form = flags.layout ? 'unformatted' : formOf(file, from);
  if (form === 'unformatted' && to === 'unformatted' && !flags.shape) return convertRecords(file, output, from, flags);
  if (flags.layout) throw new Error('--layout is for copying records; for an array, give --type in its place');
  const opened = openSource(file, form, from, remark);
  const copy = form === 'netcdf' && to === form ? netcdfCopy(file, flags.variable, opened, remark) : undefined;
  const source = copy?.source ?? opened;
  const variable = form === 'netcdf' && !copy ? undefined : flags.variable;
  const sink = { ...flags, variable, description: copy?.description };
  const shape = withProgress('converting', (onProgress) => writePieces(source, output, to, sink, onProgress), path);
  return {
    facts: { form: to, type: source.kind.name, shape },
    lines: [`${source.kind.name}(${shape.join(',')}) as ${to}`],
  };
}

export function addConvert(program: Command): void {
  const command = program
    .command('convert')
    .description("change an array's form, or a record file's byte order or marker size")
    .argument('<in>', "the file, or '-' for standard input")
    .argument('<out>', "the new file, or '-' for standard output")
    .addOption(
      new Option('--to <form>', 'form of the output; left out, it follows .txt, .nc or .npy, else unformatted').choices(
        ARRAY_FORMS,
      ),
    )
    .addOption(new Option('--as <form>').choices(ARRAY_FORMS).hideHelp())
    .option('-f, --fmt <format>', 'format of text output')
    .addOption(byteOrderOption('--convert <order>', 'byte order of the output'))
    .addOption(markerOption('--record-marker <bytes>', 'marker size of the output, 4 or 8'))
    .option(
      '-l, --layout <[records:]items>',
      'what the records hold, to swap their bytes; may be repeated',
      (text, earlier: RecordLayout[] = []) => [...earlier, parsing(parseRecordLayout)(text)],
    );
  addSourceFlags(command)
    .option('--in-fmt <format>', 'format of text input')
    .addOption(byteOrderOption('--in-convert <order>', 'byte order of the input, which a stream needs'))
    .option('--force', 'overwrite the output')
    .option('--json', 'report as JSON')
    .addHelpText(
      'after',
      examples(
        'convert field.dat field.nc --type real32 --shape 640,480',
        "convert field.npy field.txt --fmt '(5ES16.8)'",
        'convert old.dat new.dat --record-marker 4',
        "convert old.dat new.dat --convert little_endian --layout '1: character*80' --layout 'real*8(*)'",
      ),
    )
    .action((input: string, path: string, flags: Flags) => {
      const to = flags.to ?? flags.as ?? (flags.fmt === undefined ? formOfName(path) : 'text');
      if (flags.fmt !== undefined && to !== 'text')
        throw new Error('--fmt is for text output; text input takes --in-fmt');
      if (flags.recordMarker && to !== 'unformatted')
        throw new Error(`--record-marker is for unformatted output, not ${to}`);
      // Binary records under such a name are never what was meant.
      const table = to === 'unformatted' && !flags.to && !flags.as && /\.(csv|json)$/i.exec(path)?.[1].toLowerCase();
      if (table)
        throw new Error(
          `convert does not write ${table.toUpperCase()}; use \`fortran-io dump --${table} --output\`, with the same flags for the input`,
        );
      checkOverwrite(path, flags.force);
      const { facts, lines } = withInput(input, (file) =>
        withOutput(path, { ...flags, binary: to !== 'text' }, (output) => convert(file, output, to, flags, path)),
      );
      if (flags.json || path !== '-') report({ facts, lines: [`wrote ${path}: ${lines}`] }, flags.json, path);
    });
}
