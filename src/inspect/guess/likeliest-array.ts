import type { ArrayForm } from '../../arrays/options.js';
import { meansLittleEndian } from '../../settings/byte-order.js';
import type { OpenFile } from '../../storage/open-file.js';
import { ASSUMED, type Kind } from '../../types/kinds.js';
import type { SourceOptions } from '../pieces/array-source.js';
import { RecordFile } from '../records/record-file.js';
import { parseSelection } from '../records/selection.js';
import { GUESSED_FROM, guessLayout } from './guess.js';

/** Of records that differ in length, the first of the longest is the likeliest to be the data. */
function longestRecord(file: OpenFile, options: SourceOptions): number | undefined {
  const records = new RecordFile(file, options);
  let [longest, least, number] = [-1, Number.POSITIVE_INFINITY, 0];
  for (const length of records.enter()) {
    if (length > longest) [longest, number] = [length, records.number];
    least = Math.min(least, length);
  }
  return least < longest ? number : undefined;
}

function guessKind(file: OpenFile, form: ArrayForm, options: SourceOptions): Kind {
  let items: ReturnType<typeof guessLayout> = [];
  if (form === 'stream') {
    const sample = new Uint8Array(Math.min(file.size(), GUESSED_FROM));
    file.read(sample, 0, sample.length, 0);
    items = guessLayout(sample, file.size(), meansLittleEndian(options.convert));
  } else {
    const records = new RecordFile(file, options);
    const { value: length = 0 } = records.enter(options.records).next();
    items = guessLayout(records.bytes(Math.min(length, GUESSED_FROM)), length, records.layout.littleEndian);
  }
  // A few counts before the array do not spoil its picture.
  const last = items.at(-1);
  if (last?.kind.TypedArray && (items.length === 1 || last.count === ASSUMED)) return last.kind;
  throw new Error('this does not look like an array of one type; say what it is, as in type: real32');
}

/** The options with which to read a file's data: those given, and a guess at the record and the type if they are not. */
export function likeliestArray(
  file: OpenFile,
  form: ArrayForm,
  given: SourceOptions,
): { options: SourceOptions; record: number | undefined; guessed: boolean } {
  const record = form === 'unformatted' && !given.records ? longestRecord(file, given) : undefined;
  const options = { ...given, records: record ? parseSelection(String(record)) : given.records };
  const guessed = !options.type && (form === 'unformatted' || form === 'stream');
  if (guessed) options.type = guessKind(file, form, options);
  return { options, record, guessed };
}
