import { brief, Range } from '../../arrays/range.js';
import { StreamFraming } from '../../records/stream-framing.js';
import { BufferedFile } from '../../storage/buffers/buffered-file.js';
import { MemoryFile } from '../../storage/memory-file.js';
import { Destination } from '../../transfer/destination.js';
import { UnformattedInput } from '../../transfer/unformatted/unformatted-input.js';
import { ASSUMED, type NumericArray } from '../../types/kinds.js';
import { lengthOf, spellLayout } from '../records/layout.js';
import type { Guess } from '../results.js';
import { asText } from '../spelling.js';
import { GUESSED_FROM, guessLayout } from './guess.js';

/** Bytes of a record that its range is taken from. */
export const SURVEYED = 1 << 23;
const SHOWN = 5;

/** `sample` is the start of a record of `length` bytes. */
export function guessContents(sample: Uint8Array, length: number, littleEndian: boolean): Guess {
  const items = guessLayout(sample.subarray(0, GUESSED_FROM), length, littleEndian);
  const { reader } = new StreamFraming(
    new BufferedFile(new MemoryFile(sample), { truncates: false, readsAhead: true }),
  );
  const input = new UnformattedInput(reader);
  input.begin(littleEndian);
  input.enter();
  const range = new Range();
  const first: string[] = [];
  const fixed = lengthOf(items.filter(({ count }) => count !== ASSUMED));
  for (const { kind, count = 1 } of items) {
    const rows = count === ASSUMED ? Math.floor((sample.length - fixed) / kind.size) : count;
    const values = kind.allocate(rows);
    input.fill(new Destination([{ kind, values }], rows));
    if (kind.TypedArray) range.add(values as NumericArray);
    for (const value of values.slice(0, SHOWN)) {
      const text = typeof value === 'number' ? brief(value) : asText(kind, value);
      first.push(text.length > 64 ? `${text.slice(0, 60)}..."` : text);
    }
    if (rows > SHOWN) first.push('...');
  }
  const definite = items.map(({ kind, count }) => ({
    kind,
    count: count === ASSUMED ? (length - fixed) / kind.size : count,
  }));
  const guess: Guess = {
    layout: spellLayout(definite),
    first: first.length > 16 ? [...first.slice(0, 15), '...'] : first,
  };
  if (!range.isEmpty) guess.range = [range.least, range.most];
  if (guess.range && sample.length < length) guess.partial = true;
  return guess;
}
