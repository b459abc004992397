import { createRequire } from 'node:module';
import type { Command } from 'commander';
import { brief } from '../../arrays/range.js';
import { likeliestArray } from '../../inspect/guess/likeliest-array.js';
import { shapeOf } from '../../inspect/pieces/array-source.js';
import { openSource } from '../../inspect/pieces/open-source.js';
import type { Image } from '../../plot/canvas.js';
import { plotArray } from '../../plot/plot.js';
import type { OpenFile } from '../../storage/open-file.js';
import { checkOverwrite, withInput, withOutput } from '../files.js';
import { addLayoutFlags, addSourceFlags, examples, type SourceFlags } from '../flags/flags.js';
import { checkVariable, formOf } from '../flags/input-form.js';
import { withProgress } from '../terminal/progress.js';
import { remark, report } from '../terminal/report.js';

interface Flags extends SourceFlags {
  output?: string;
  force?: boolean;
  json?: boolean;
}

function asPng({ width, height, data }: Image): Uint8Array {
  // Loaded only here, so that other commands start without it.
  const { PNG }: typeof import('pngjs') = createRequire(import.meta.url)('pngjs');
  const png = new PNG({ width, height });
  png.data.set(data);
  return PNG.sync.write(png, { colorType: 2 });
}

function plot(file: OpenFile, path: string, flags: Flags): void {
  const form = formOf(file, flags);
  checkVariable(form, flags);
  const { options, record, guessed } = likeliestArray(file, form, flags);
  const source = openSource(file, form, options, remark);
  const shape = shapeOf(source);
  const { image, range } = withProgress('reading', (onProgress) =>
    plotArray(source.kind, shape, source.pieces(), onProgress),
  );
  const png = asPng(image);
  withOutput(path, { ...flags, binary: true }, (output) => output.write(png, 0, png.length, 0));

  const { least, most, nonFinite, isEmpty } = range;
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
