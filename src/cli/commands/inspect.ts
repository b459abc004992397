import type { Command } from 'commander';
import { FortranIOError } from '../../errors/errors.js';
import { convertOf, diagnoseLayout } from '../../records/marked/diagnose.js';
import { isMarkerError } from '../../records/marked/markers.js';
import { sampleOf, signatureOf } from '../../records/signature.js';
import { meansLittleEndian } from '../../settings/byte-order.js';
import type { OpenFile } from '../../storage/open-file.js';
import { decodeText } from '../../text/encoding.js';
import { type Guess, guessContents, SURVEYED, spellGuess } from '../support/contents.js';
import { inspectDescribed } from '../support/described-report.js';
import { withInput } from '../support/files.js';
import { addLayoutFlags, examples, type LayoutFlags } from '../support/flags.js';
import { withProgress } from '../support/progress.js';
import { RecordFile } from '../support/record-file.js';
import { type RecordRun, RunFolder } from '../support/record-runs.js';
import { type Findings, report } from '../support/report.js';
import { counted } from '../support/spelling.js';
import { openText } from '../support/text-file.js';
import { ZeroTail } from '../support/zero-tail.js';

interface Flags extends LayoutFlags {
  json?: boolean;
  all?: boolean;
}

const GROUPS_SHOWN = 30;
const LINES_SHOWN = 5;

function survey(records: RecordFile, size: number): { folder: RunFolder; damage: FortranIOError | undefined } {
  const folder = new RunFolder();
  const { file, layout } = records.framing;
  let damage: FortranIOError | undefined;
  // A record counts only once its closing marker has been seen.
  let entered: [number, number, number] | undefined;
  withProgress('inspecting', (onProgress) => {
    file.input.beforeFetch = () => onProgress({ done: file.position, total: size });
    try {
      for (const length of records.enter()) {
        if (entered) folder.add(...entered);
        entered = [records.number, file.position - layout.size, length];
      }
    } catch (error) {
      if (!isMarkerError(error)) throw error;
      damage = error;
    }
    file.input.beforeFetch = undefined;
  });
  if (entered && entered[0] !== damage?.record) folder.add(...entered);
  folder.close();
  return { folder, damage };
}

function guessAt(records: RecordFile, { offset, bytes }: RecordRun): Guess | undefined {
  const { reader, file, layout } = records.framing;
  reader.abandon();
  file.seek(offset);
  return bytes > 0 ? guessContents(records.bytes(Math.min(bytes, SURVEYED)), bytes, layout.littleEndian) : undefined;
}

function inspectRecords(records: RecordFile, size: number, tail: ZeroTail, { all, json }: Flags): Findings {
  const { folder, damage: earlier } = survey(records, size);
  const count = records.framing.counter.passed;
  const zeros = tail.bytes > 0 ? tail.damage().locate({ record: count + 1 }) : undefined;
  const damage = earlier ? tail.explained(earlier) : zeros;
  const groups = folder.groups
    .slice(0, all || json ? undefined : GROUPS_SHOWN)
    .map(({ repeats, runs }) => ({ repeats, runs: runs.map((run) => ({ ...run, guess: guessAt(records, run) })) }));
  const convert = convertOf(records.layout);
  const lines = [
    `sequential unformatted, ${convert.replace('_', '-')}, ${records.layout.size}-byte markers, ${counted(count, 'record')}, ${size} bytes`,
  ];
  let listed = 0;
  for (const { repeats, runs } of groups) {
    const each = runs.reduce((sum, run) => sum + run.count, 0);
    const span = (first: number, length: number): string =>
      length === 1 ? `record ${first}` : `records ${first}-${first + length - 1}`;
    const indent = repeats > 1 ? '  ' : '';
    if (repeats > 1)
      lines.push(`${span(listed + 1, repeats * each)}: ${repeats} × ${each} records, the first of them:`);
    for (const { first, count: length, bytes, guess } of runs) {
      lines.push(
        `${indent}${span(first, length)}: ${length > 1 ? `${length} records of ` : ''}${counted(bytes, 'byte')}`,
      );
      if (guess) lines.push(...spellGuess(guess, `${indent}    `));
    }
    listed += repeats * each;
  }
  const more = folder.unlisted > 0 ? '; --all lists more of them' : '; --all lists them';
  if (listed < count) lines.push(`and ${counted(count - listed, 'more record')}${all ? '' : more}`);
  if (damage) lines.push(`DAMAGED at ${damage.message}`);
  const damageFacts = damage && {
    code: damage.code,
    record: damage.record,
    offset: damage.offset,
    message: damage.message,
  };
  const facts = {
    form: 'unformatted',
    size,
    convert,
    recordMarker: records.layout.size,
    records: count,
    groups,
    damage: damageFacts,
  };
  return { facts, lines };
}

function inspectText(file: OpenFile): Findings {
  const { framing } = openText(file, {});
  const { reader } = framing;
  const first: string[] = [];
  while (first.length < LINES_SHOWN && reader.tryBegin()) {
    const length = reader.available(100);
    first.push(decodeText(reader.buffer.bytes, reader.index, reader.index + length).replace(/\p{Cc}/gu, ' '));
    reader.finish();
  }
  const count = first.length + framing.skipRecords(Number.POSITIVE_INFINITY);
  const lines = [`text, ${counted(count, 'line')}, ${file.size()} bytes`, ...first.map((line) => `  | ${line}`)];
  return { facts: { form: 'text', size: file.size(), lines: count, first }, lines };
}

function inspectBytes(file: OpenFile, diagnosis: string, flags: Flags): Findings {
  const size = file.size();
  const sample = new Uint8Array(Math.min(size, SURVEYED));
  file.read(sample, 0, sample.length, 0);
  const guess = guessContents(sample, size, meansLittleEndian(flags.convert));
  const lines = [`binary, ${size} bytes; ${diagnosis}`, ...spellGuess(guess, '    ')];
  return { facts: { form: 'unknown', size, diagnosis, guess }, lines };
}

function inspect(file: OpenFile, flags: Flags): Findings {
  if (file.size() === 0) return { facts: { form: 'empty', size: 0, records: 0 }, lines: ['empty'] };
  const signature = signatureOf(sampleOf(file))?.name;
  const tail = new ZeroTail(file, new RecordFile(file, flags).layout);
  const records = new RecordFile(tail.before, flags);
  const diagnosis = diagnoseLayout(tail.before, records.layout);
  if (!diagnosis) return inspectRecords(records, file.size(), tail, flags);
  if (signature === 'text') return inspectText(file);
  if (signature === 'netcdf' || signature === 'npy') return inspectDescribed(file, signature);
  if (signature || !diagnoseLayout(file, new RecordFile(file, {}).layout))
    throw new FortranIOError('UNKNOWN_LAYOUT', diagnosis);
  return inspectBytes(file, diagnosis, flags);
}

export function addInspect(program: Command): void {
  addLayoutFlags(program.command('inspect'))
    .description("show a file's layout and records, with a guess at what they hold")
    .argument('<file>', "the file, or '-' for standard input")
    .option('--all', `list more than ${GROUPS_SHOWN} runs of records`)
    .option('--json', 'report as JSON')
    .addHelpText('after', examples('inspect fort.10', 'inspect run.nc --json', 'inspect - < restart.dat'))
    .action((path: string, flags: Flags) => {
      report(
        withInput(path, (file) => inspect(file, flags)),
        flags.json,
      );
    });
}
