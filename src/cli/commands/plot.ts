import type { Command } from 'commander';
import type { ArrayForm } from '../../arrays/options.js';
import { meansLittleEndian } from '../../settings/byte-order.js';
import type { OpenFile } from '../../storage/open-file.js';
import { ASSUMED, type Kind, type NumericArray } from '../../types/kinds.js';
import { sizeOfShape } from '../../types/shape.js';
import { openSource, shapeOf } from '../support/array-source.js';
import { type Chart, HeatMap, LineChart } from '../support/charts.js';
import { checkOverwrite, withInput, withOutput } from '../support/files.js';
import { addLayoutFlags, addSourceFlags, examples, parseSelection, type SourceFlags } from '../support/flags.js';
import { GUESSED_FROM, guessLayout } from '../support/guess.js';
import { checkVariable, formOf } from '../support/input-form.js';
import { withProgress } from '../support/progress.js';
import { brief } from '../support/range.js';
import { RecordFile } from '../support/record-file.js';
import { report } from '../support/report.js';

interface Flags extends SourceFlags {
  output?: string;
  force?: boolean;
  json?: boolean;
}

/** Of records that differ in length, the first of the longest is the likeliest to be the data. */
function longestRecord(file: OpenFile, flags: Flags): number | undefined {
  const records = new RecordFile(file, flags);
  let [longest, least, number] = [-1, Number.POSITIVE_INFINITY, 0];
  for (const length of records.enter()) {
    if (length > longest) [longest, number] = [length, records.number];
    least = Math.min(least, length);
  }
  return least < longest ? number : undefined;
}

function guessKind(file: OpenFile, form: ArrayForm, flags: Flags): Kind {
  let items: ReturnType<typeof guessLayout> = [];
  if (form === 'stream') {
    const sample = new Uint8Array(Math.min(file.size(), GUESSED_FROM));
    file.read(sample, 0, sample.length, 0);
    items = guessLayout(sample, file.size(), meansLittleEndian(flags.convert));
  } else {
    const records = new RecordFile(file, flags);
    const { value: length = 0 } = records.enter(flags.records).next();
    items = guessLayout(records.bytes(Math.min(length, GUESSED_FROM)), length, records.layout.littleEndian);
  }
  // A few counts before the array do not spoil its picture.
  const last = items.at(-1);
  if (last?.kind.TypedArray && (items.length === 1 || last.count === ASSUMED)) return last.kind;
  throw new Error('this does not look like an array of one type; say what it is, as in --type real32');
}

/** A complex value is shown by its modulus. */
function plotted(kind: Kind, piece: NumericArray): Float64Array {
  if (kind.parts === 2)
    return Float64Array.from({ length: piece.length / 2 }, (_, i) =>
      Math.hypot(Number(piece[2 * i]), Number(piece[2 * i + 1])),
    );
  return typeof piece[0] === 'bigint'
    ? Float64Array.from(piece as BigInt64Array, Number)
    : new Float64Array(piece as Float64Array);
}

function plot(file: OpenFile, path: string, given: Flags): void {
  const form = formOf(file, given);
  checkVariable(form, given);
  const record = form === 'unformatted' && !given.records ? longestRecord(file, given) : undefined;
  const flags = { ...given, records: record ? parseSelection(String(record)) : given.records };
  const guessed = !flags.type && (form === 'unformatted' || form === 'stream');
  const source = openSource(file, form, guessed ? { ...flags, type: guessKind(file, form, flags) } : flags);
  const shape = shapeOf(source);
  const count = sizeOfShape(shape);
  if (count === 0) throw new Error('there are no values to plot');
  const nx = shape.find((extent) => extent > 1) ?? 1;
  const chart: Chart = nx < count ? new HeatMap(nx, count / nx) : new LineChart(count);
  withProgress('reading', (onProgress) => {
    for (const [piece, done] of source.pieces()) {
      chart.add(plotted(source.kind, piece));
      onProgress({ done, total: 1 });
    }
  });
  const image = chart.draw();
  withOutput(path, { ...flags, binary: true }, (output) => output.write(image, 0, image.length, 0));

  const { least, most, nonFinite, isEmpty } = chart.range;
  const what = `${record ? `record ${record}, ` : ''}${source.kind.name}(${shape.join(',')})${guessed ? ' (the type is a guess)' : ''}`;
  const span = `${isEmpty ? 'no finite values' : `range ${brief(least)} to ${brief(most)}`}${nonFinite > 0 ? `; ${nonFinite} not finite, in red` : ''}`;
  const facts = {
    output: path,
    record,
    type: source.kind.name,
    guessed,
    shape,
    range: isEmpty ? null : [least, most],
    nonFinite,
  };
  report({ facts, lines: [`wrote ${path}: ${what}, ${span}`] }, flags.json, path);
}

export function addPlot(program: Command): void {
  const command = program
    .command('plot')
    .description('draw a record or an array as a PNG: a heat map if it has two extents or more, else a line')
    .argument('<file>', "the file, or '-' for standard input")
    .argument('[out]', "the image, or '-' for standard output (default: the file's name with .png added)")
    .option('-o, --output <file>', 'the same as [out]')
    .option('-f, --fmt <format>', 'format of text input');
  addLayoutFlags(addSourceFlags(command))
    .option('--force', 'overwrite the image')
    .option('--json', 'report as JSON')
    .addHelpText(
      'after',
      examples(
        'plot fort.10',
        'plot fort.10 t.png --records 3 --type real32 --shape 640,480',
        'plot run.nc --variable t',
      ),
    )
    .action((input: string, out: string | undefined, flags: Flags) => {
      const path = out ?? flags.output ?? (input === '-' ? '-' : `${input}.png`);
      if (/\.(jpe?g|gif|svg|pdf|eps)$/i.test(path)) throw new Error(`plot writes only PNG; name '${path}' with .png`);
      checkOverwrite(path, flags.force);
      withInput(input, (file) => plot(file, path, flags));
    });
}
