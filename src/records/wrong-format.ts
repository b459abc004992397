import { FortranIOError } from '../errors/errors.js';
import type { OpenFile } from '../storage/open-file.js';
import { sampleOf, signatureOf } from './signature.js';

/** The error for a file that lacks the magic bytes of `wanted`. It says what the file is instead, if that shows. */
export function wrongFormat(file: OpenFile, wanted: string): FortranIOError {
  const sample = file.seekable ? sampleOf(file) : undefined;
  const signature = sample && signatureOf(sample);
  const looks = signature && `: it looks like ${signature.name === 'text' ? 'text' : signature.description}`;
  const why = sample?.length === 0 ? ': it is empty' : (looks ?? '');
  return new FortranIOError('UNKNOWN_LAYOUT', `this is not ${wanted}${why}`);
}
