import { FortranIOError } from '../errors/errors.js';
import { convertOf, diagnoseLayout } from '../records/marked/diagnose.js';
import { isMarkerError } from '../records/marked/markers.js';
import { sampleOf, signatureOf } from '../records/signature.js';
import { meansLittleEndian } from '../settings/byte-order.js';
import type { OpenFile } from '../storage/open-file.js';
import { decodeText } from '../text/encoding.js';
import { damageIn } from './check.js';
import { inspectDescribed } from './described.js';
import { guessContents, SURVEYED } from './guess/contents.js';
import type { LayoutOptions, OnProgress } from './options.js';
import { openText } from './pieces/text-source.js';
import { RecordFile } from './records/record-file.js';
import { type RecordRun, RunFolder } from './records/record-runs.js';
import { ZeroTail } from './records/zero-tail.js';
import type { BinaryInspection, Guess, InspectResult, TextInspection } from './results.js';

interface SurveyOptions extends LayoutOptions {
  /** Each group costs a guess, so a caller that shows few asks for few. */
  mostGroups?: number;
  onProgress?: OnProgress;
}

export interface Survey {
  facts: InspectResult;
  /** Whether the file has more groups than can be listed, whatever `mostGroups` is. */
  overflows?: boolean;
}

const LINES_SHOWN = 5;

function foldRecords(
  records: RecordFile,
  size: number,
  onProgress?: OnProgress,
): { folder: RunFolder; damage: FortranIOError | undefined } {
  const folder = new RunFolder();
  const { file, layout } = records.framing;
  let damage: FortranIOError | undefined;
  // A record counts only once its closing marker has been seen.
  let entered: [number, number, number] | undefined;
  onProgress?.({ done: 0, total: size });
  file.input.beforeFetch = () => onProgress?.({ done: file.position, total: size });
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

function inspectRecords(records: RecordFile, size: number, tail: ZeroTail, options: SurveyOptions): Survey {
  const { folder, damage: earlier } = foldRecords(records, size, options.onProgress);
  const count = records.framing.counter.passed;
  const zeros = tail.bytes > 0 ? tail.damage().locate({ record: count + 1 }) : undefined;
  const damage = earlier ? tail.explained(earlier) : zeros;
  const groups = folder.groups
    .slice(0, options.mostGroups)
    .map(({ repeats, runs }) => ({ repeats, runs: runs.map((run) => ({ ...run, guess: guessAt(records, run) })) }));
  const facts: InspectResult = {
    form: 'unformatted',
    size,
    convert: convertOf(records.layout),
    recordMarker: records.layout.size,
    records: count,
    groups,
    damage: damage && damageIn(damage),
  };
  return { facts, overflows: folder.unlisted > 0 };
}

function inspectText(file: OpenFile): TextInspection {
  const { framing } = openText(file, {});
  const { reader } = framing;
  const first: string[] = [];
  while (first.length < LINES_SHOWN && reader.tryBegin()) {
    const length = reader.available(100);
    first.push(decodeText(reader.buffer.bytes, reader.index, reader.index + length).replace(/\p{Cc}/gu, ' '));
    reader.finish();
  }
  const count = first.length + framing.skipRecords(Number.POSITIVE_INFINITY);
  return { form: 'text', size: file.size(), lines: count, first };
}

function inspectBytes(file: OpenFile, diagnosis: string, options: LayoutOptions): BinaryInspection {
  const size = file.size();
  const sample = new Uint8Array(Math.min(size, SURVEYED));
  file.read(sample, 0, sample.length, 0);
  const guess = guessContents(sample, size, meansLittleEndian(options.convert));
  return { form: 'unknown', size, diagnosis, guess };
}

export function inspectFile(file: OpenFile, options: SurveyOptions): Survey {
  if (file.size() === 0) return { facts: { form: 'empty', size: 0, records: 0 } };
  const signature = signatureOf(sampleOf(file))?.name;
  const tail = new ZeroTail(file, new RecordFile(file, options).layout);
  const records = new RecordFile(tail.before, options);
  const diagnosis = diagnoseLayout(tail.before, records.layout);
  if (!diagnosis) return inspectRecords(records, file.size(), tail, options);
  if (signature === 'text') return { facts: inspectText(file) };
  if (signature === 'netcdf' || signature === 'npy') return { facts: inspectDescribed(file, signature) };
  if (signature || !diagnoseLayout(file, new RecordFile(file, {}).layout))
    throw new FortranIOError('UNKNOWN_LAYOUT', diagnosis);
  return { facts: inspectBytes(file, diagnosis, options) };
}
