import { walkLayouts } from '../records/detect.js';
import type { MarkerLayout } from '../records/markers.js';
import { sampleOf, signatureOf } from '../records/signature.js';
import type { OpenFile } from '../storage/open-file.js';
import { FortranIOError } from '../types/errors.js';
import type { ArrayForm } from './options.js';

/** A first marker that promises up to this many times the file's size suggests a file cut short. */
const PLAUSIBLE_LOSS = 1000;

function unknownLayout(why: string): FortranIOError {
  return new FortranIOError(
    'UNKNOWN_LAYOUT',
    `${why}; say which it is with as: 'text', 'unformatted', 'stream', 'netcdf' or 'npy'`,
  );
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
  const sample = sampleOf(file);
  const signature = signatureOf(sample);
  const walks = walkLayouts(file, given);
  const [best] = walks;
  if (best.matched > 0 && best.clean && length !== size) return 'unformatted';
  if (signature?.name === 'netcdf' || signature?.name === 'npy') return signature.name;
  if (signature && signature.name !== 'text' && length !== size) {
    throw new FortranIOError('UNKNOWN_LAYOUT', `the file looks like ${signature.description}`);
  }
  if (signature?.name === 'text' && (length !== size || /^[\s\d+\-.,EeDd]*\n$/.test(String.fromCharCode(...sample))))
    return 'text';
  if (length === size) return 'stream';
  const isEmptyArray =
    length === undefined ? size === 2 * best.layout.size && best.layout.size === (given.size ?? 4) : length === 0;
  if (best.matched > 0 || (best.clean && isEmptyArray)) return 'unformatted';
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
