import { walkLayouts } from '../records/detect.js';
import type { MarkerLayout } from '../records/markers.js';
import type { OpenFile } from '../storage/open-file.js';
import { Char } from '../types/ascii.js';
import { FortranIOError } from '../types/errors.js';
import type { ArrayForm } from './options.js';

const SAMPLE = 1 << 12;
/** A first marker that promises up to this many times the file's size suggests a file cut short. */
const PLAUSIBLE_LOSS = 1000;

/** Numbers are ASCII, so other bytes can only be a small part of a text file, as in a title. */
function looksLikeText(sample: Uint8Array): boolean {
  const isControl = (byte: number): boolean => byte < Char.Blank && (byte < Char.Tab || byte > Char.Return);
  return !sample.some(isControl) && sample.filter((byte) => byte > 126).length <= sample.length / 10;
}

function unknownLayout(why: string): FortranIOError {
  return new FortranIOError('UNKNOWN_LAYOUT', `${why}; say which it is with as: 'text', 'unformatted' or 'stream'`);
}

/** Tells a file's form from its content. `length` is the bytes of the array, if its shape is known. */
export function detectForm(
  file: OpenFile,
  given: Partial<MarkerLayout>,
  valueSize: number,
  length?: number,
): ArrayForm {
  if (!file.seekable) throw unknownLayout('the form of a pipe cannot be detected');
  const size = file.size();
  const sample = new Uint8Array(Math.min(size, SAMPLE));
  file.read(sample, 0, sample.length, 0);
  const walks = walkLayouts(file, given);
  const [best] = walks;
  if (best.matched > 0 && best.clean && length !== size) return 'unformatted';
  if (looksLikeText(sample) && (length !== size || /^[\s\d+\-.,EeDd]*\n$/.test(String.fromCharCode(...sample))))
    return 'text';
  if (length === size) return 'stream';
  if (best.matched > 0 || (best.clean && length === 0)) return 'unformatted';
  // Read as a stream, a record with damaged markers would give wrong numbers without a word.
  const suspect = walks.some(({ leading, layout, clean }) => {
    const claimed = Math.abs(leading);
    const plausible = claimed > 0 && claimed % valueSize === 0 && claimed <= PLAUSIBLE_LOSS * size;
    if (clean || !plausible) return false;
    return length === undefined
      ? claimed + 2 * layout.size >= size || size % (claimed + 2 * layout.size) === 0
      : length % claimed === 0;
  });
  if (!suspect) return 'stream';
  if (length !== undefined) return 'unformatted';
  throw unknownLayout('this is either an unformatted file that is damaged or cut short, or a stream of bare values');
}
