// Flags that several commands share, parsed into the library's options.
// input-form.ts checks them against the input, and setting-flags.ts has those of the settings.

import { type Command, InvalidArgumentError, Option } from 'commander';
import { ARRAY_FORMS, type ArrayForm } from '../../arrays/options.js';
import type { SourceOptions } from '../../inspect/pieces/array-source.js';
import { type LayoutItem, parseLayout } from '../../inspect/records/layout.js';
import { parseSelection } from '../../inspect/records/selection.js';

/** How to read a file as an array. */
export interface SourceFlags extends SourceOptions {
  from?: ArrayForm;
}

/** Makes a parser's error one that commander reports with the flag's name. */
export function parsing<T>(parse: (text: string) => T): (text: string) => T {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      throw new InvalidArgumentError((error as Error).message);
    }
  };
}

function parseCount(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number.');
}

function parseType(text: string): LayoutItem['kind'] {
  const [item, ...others] = parseLayout(text);
  if (item.kind.TypedArray && item.count === undefined && others.length === 0) return item.kind;
  throw new Error('It must be one numeric type, such as real32, int16 or real*8.');
}

export function byteOrderOption(flags: string, description: string): Option {
  const spellings: Record<string, string> = { big: 'big_endian', little: 'little_endian' };
  const choices = ['little_endian', 'big_endian', 'native', 'swap'];
  return new Option(flags, `${description}: ${choices.join(', ')}`).argParser((text) => {
    const name = spellings[text] ?? text.toLowerCase().replace('-', '_');
    if (choices.includes(name)) return name;
    throw new InvalidArgumentError(`It must be one of ${choices.join(', ')}.`);
  });
}

export function markerOption(flags: string, description: string): Option {
  return new Option(flags, description).argParser((text) => {
    if (text === '4' || text === '8') return Number(text);
    throw new InvalidArgumentError('It must be 4 or 8.');
  });
}

export function addLayoutFlags(command: Command): Command {
  return command
    .addOption(byteOrderOption('--convert <order>', 'byte order, if it is not to be detected'))
    .addOption(markerOption('--record-marker <bytes>', 'marker size, 4 or 8, if it is not to be detected'));
}

export function addSourceFlags(command: Command): Command {
  return command
    .addOption(new Option('--from <form>', 'form of the input, if it is not to be detected').choices(ARRAY_FORMS))
    .option('-t, --type <type>', 'type of the values, such as real32 or integer*4', parsing(parseType))
    .option('-s, --shape <extents>', 'extents, the fastest first, such as 640,480', (text) =>
      text.split(/[,x]/).map(parseCount),
    )
    .option('-r, --records <numbers>', 'unformatted records to take, such as 3 or 1-5,9 or 4-', parsing(parseSelection))
    .addOption(new Option('--record <numbers>').hideHelp())
    .on('option:record', (text) => command.setOptionValue('records', parseSelection(text)))
    .option('--variable <name>', 'NetCDF variable to take, or to write')
    .option('--skip-lines <count>', 'lines of text, such as a title, to skip first', parseCount)
    .addOption(new Option('--decimal <mode>', 'decimal symbol of text input').choices(['point', 'comma']))
    .addOption(new Option('--overflow <mode>', 'what a field of asterisks reads as').choices(['error', 'nan']))
    .addOption(new Option('--empty <mode>', 'what a blank field of text input reads as').choices(['zero', 'nan']))
    .addOption(
      new Option(
        '--encoding <name>',
        'encoding of text input; with utf-8, columns count characters and not bytes',
      ).choices(['default', 'utf-8', 'latin1']),
    );
}

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  fortran-io ${line}`).join('\n')}`;
}
