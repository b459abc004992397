import { type Command, Option } from 'commander';
import { type NamelistDocument, parseNamelist } from '../../public.js';
import { readFully } from '../../storage/source.js';
import { checkOverwrite, withInput, withOutput } from '../files.js';
import { examples } from '../flags/flags.js';

interface Flags {
  decimal?: 'point' | 'comma';
  json?: boolean;
  output?: string;
  force?: boolean;
}

function withDocument<T>(path: string, { decimal }: Flags, task: (document: NamelistDocument) => T): T {
  return withInput(path, (file) => {
    const bytes = new Uint8Array(file.size());
    readFully(file, bytes, 0);
    return task(parseNamelist(bytes, { decimal }));
  });
}

/** What JSON has no number for becomes a string. */
function jsonOf(value: unknown, indent?: number): string {
  const spell = (_: string, each: unknown): unknown =>
    typeof each === 'bigint' || (typeof each === 'number' && !Number.isFinite(each)) ? String(each) : each;
  return JSON.stringify(value, spell, indent);
}

function json(path: string, flags: Flags): void {
  const text = withDocument(path, flags, (document) => {
    for (const name of document.freeTextNames()) console.error(`fortran-io: skipped $${name}, which holds free text`);
    return jsonOf(document, 2);
  });
  if (text === '{}') console.error(`fortran-io: '${path}' has no namelist group, which starts with &name`);
  console.log(text);
}

function get(path: string, name: string, flags: Flags): void {
  const value = withDocument(path, flags, (document) => document.get(name));
  if (value === undefined) {
    const hint = name.includes('.') ? name : `group ${name} (a variable is group.name)`;
    throw new Error(`'${path}' has no ${hint}; \`fortran-io nml json\` shows what it has`);
  }
  console.log(typeof value === 'string' && !flags.json ? value : jsonOf(value));
}

function assignmentsOf(words: string[]): string[][] {
  if (words.length === 2 && !words[0].includes('=')) return [words];
  return words.map((word) => {
    const match = /^([^=]+)=(.*)$/s.exec(word);
    if (!match) throw new Error(`expected group.name=value; got '${word}'`);
    return [match[1].trim(), match[2]];
  });
}

function set(path: string, words: string[], flags: Flags): void {
  const output = flags.output ?? (flags.force ? path : '-');
  checkOverwrite(output, flags.force);
  const bytes = withDocument(path, flags, (document) => {
    for (const [name, text] of assignmentsOf(words)) {
      // An unset shell variable would otherwise wipe the value.
      if (text.trim() === '')
        throw new Error(`${name} is given no value; an empty string is "''", and a null value is '1*'`);
      const isNew = document.get(name) === undefined;
      document.setText(name, text);
      // A misspelt name looks just like a new one.
      if (isNew) console.error(`fortran-io: added ${name}, which the file did not set`);
    }
    return document.toBytes();
  });
  withOutput(output, flags, (file) => file.write(bytes, 0, bytes.length, 0));
}

export function addNml(program: Command): void {
  const nml = program
    .command('nml')
    .description('read or edit a namelist file')
    .addHelpText(
      'after',
      examples(
        'nml json namelist.input',
        "nml get namelist.input 'domains.e_we(2)'",
        'nml set namelist.input domains.time_step=90 --force',
      ),
    );
  const add = (name: string, description: string, example: string): Command =>
    nml
      .command(name)
      .description(description)
      .argument('<file>', "the file, or '-' for standard input")
      .addOption(new Option('--decimal <mode>', 'decimal symbol').choices(['point', 'comma']))
      .addHelpText('after', examples(`nml ${name} namelist.input${example}`));
  add('json', 'print every group as JSON', '').action((path: string, flags: Flags) => json(path, flags));
  add('get', 'print one value, variable or group', " 'domains.e_we(2)'")
    .argument('<path>', "such as 'group.a%b(2)'")
    .option('--json', 'quote a string too')
    .action(get);
  add(
    'set',
    'change values and nothing else, and print the result',
    ` domains.time_step=90 "physics.scheme='ysu'" -o new.input`,
  )
    .argument('<assignments...>', "each as path=value, in Fortran's spelling; or one path and its value")
    .option('-o, --output <file>', 'write the result to a file')
    .option('--force', 'overwrite the output, or with no --output the input')
    .action(set);
}
