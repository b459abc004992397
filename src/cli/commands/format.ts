import { type Command, Option } from 'commander';
import { Edit } from '../../edit/descriptor.js';
import { FormatControl } from '../../format/control.js';
import { programOf } from '../../format/parse-format.js';
import { Op } from '../../format/program.js';
import { asJson, asText } from '../../inspect/spelling.js';
import { format, type Item, logical, parse, real32, real64 } from '../../public.js';
import { REAL64 } from '../../types/kinds.js';
import { examples } from '../flags/flags.js';

interface Flags {
  real: '4' | '8';
  read?: boolean;
  json?: boolean;
}

const INTEGER = /^[+-]?\d+$/;
const REAL = /^[+-]?((\d+\.?\d*|\.\d+)([edq][+-]?\d+)?|inf|infinity|nan)$/i;
const LOGICAL = /^(t|f|\.?(true|false)\.?)$/i;

/** The descriptor that each of `count` values meets; fewer if the format runs out. */
function editsOf(fmt: string, count: number): Edit[] {
  if (fmt === '*') return [];
  const control = new FormatControl(programOf(fmt));
  const edits: Edit[] = [];
  while (edits.length < count) {
    const { op, edit, values } = control.peek();
    if (op === Op.End && values === 0) break;
    if (op === Op.Data) edits.push(edit);
    if (op === Op.End) control.revert();
    else control.consume();
  }
  return edits;
}

/** A word's type follows from its look, and from its descriptor where the look leaves it open. */
function itemOf(word: string, edit: Edit | undefined, real: typeof real64 | typeof real32): Item {
  if (edit === Edit.A || edit === Edit.AT) return word;
  const wantsReal = edit !== undefined && edit >= Edit.F && edit <= Edit.EX;
  if (INTEGER.test(word) && !wantsReal) return Number.isSafeInteger(Number(word)) ? Number(word) : BigInt(word);
  if (REAL.test(word)) return real(parse(word, '*', real)[0]);
  return LOGICAL.test(word) ? parse(word, '*', logical)[0] : word;
}

function readLines(lines: string[], fmt: string): unknown[] {
  if (lines.length === 0) throw new Error('--read needs a line to read, after the format');
  try {
    return parse(lines.join('\n'), fmt);
  } catch (error) {
    // This command has no flags for the options that the library suggests.
    (error as Error).message = (error as Error).message.replace(/; [^;\n]*\b(fmt|overflow|decimal|encoding):.*/, '');
    throw error;
  }
}

function tryFormat(given: string, words: string[], flags: Flags): string {
  const fmt = /^\s*\(|^\*$/.test(given) ? given : `(${given})`;
  if (flags.read) {
    if (fmt === '*') throw new Error("--read needs a format, whose descriptors give the values' types");
    const values = readLines(words, fmt);
    return flags.json
      ? `[${values.map((value) => asJson(REAL64, value))}]`
      : values.map((value) => asText(REAL64, value)).join(' ');
  }
  const edits = editsOf(fmt, words.length);
  const text = format(fmt, ...words.map((word, i) => itemOf(word, edits[i], flags.real === '4' ? real32 : real64)));
  return flags.json ? JSON.stringify(text.split('\n')) : text;
}

export function addFormat(program: Command): void {
  program
    .command('format')
    .description('try a format on some values')
    .argument('<fmt>', "a format, or '*'")
    .argument('[values...]', 'numbers, logicals and strings; with --read, lines of input')
    .addOption(new Option('--real <bytes>', 'kind of the reals').choices(['4', '8']).default('8'))
    .option('--read', 'read the values from the lines instead')
    .option('--json', 'print the records, or the values read, as a JSON array')
    // So that values such as -1d5 are not taken for flags.
    .allowUnknownOption()
    .addHelpText(
      'after',
      examples("format '(A10,1PE12.4,F12.4)' 'b, b: ' 1e4 1e4", "format --read '(F5.2,1X,A3)' '  125 abc'"),
    )
    .action((fmt: string, words: string[], flags: Flags, command: Command) => {
      const flag = [fmt, ...words].find((word) => /^--[a-z]/.test(word));
      if (flag) command.error(`error: unknown option '${flag}'`);
      console.log(tryFormat(fmt, words, flags));
    });
}
