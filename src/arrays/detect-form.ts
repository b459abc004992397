// What a file's bytes show beats what its size, or the caller's options, would suggest.

import { FortranIOError } from '../errors/errors.js';
import { type LayoutFit, tryLayouts } from '../records/marked/detect.js';
import { diagnoseLayout } from '../records/marked/diagnose.js';
import type { MarkerLayout } from '../records/marked/markers.js';
import { charactersOf, sampleOf, signatureOf } from '../records/signature.js';
import type { OpenFile } from '../storage/open-file.js';
import { Category, type Kind } from '../types/kinds.js';
import { sizeOfShape } from '../types/shape.js';
import type { ArrayForm } from './options.js';

/** A first marker that promises up to this many times the file's size suggests a file cut short. */
const PLAUSIBLE_LOSS = 1000;
/** Up to this many bytes, integers that start and end with their own length may be chance. */
const FEW_BYTES = 32;

/** What the caller has said of the array and its file. */
export interface Expectation extends Partial<MarkerLayout> {
  kind?: Kind;
  shape?: readonly number[];
}

function unknownLayout(why: string): FortranIOError {
  return new FortranIOError(
    'UNKNOWN_LAYOUT',
    `${why}; say which it is with as: 'text', 'unformatted', 'stream', 'netcdf' or 'npy'`,
  );
}

/** Whether the markers are too good to be values, even of a stream that has just the size of the array. */
function provesRecords({ telling, clean }: LayoutFit, size: number, kind: Kind | undefined): boolean {
  if (!clean) return telling >= 3;
  return telling >= 2 || (telling === 1 && (size > FEW_BYTES || kind?.category !== Category.Integer));
}

/** The bytes of a constant such as 2.81 as `real32` are printable too, and may even hold a line end. */
function provesText(sample: Uint8Array, valueSize: number): boolean {
  const text = charactersOf(sample);
  if (/^(?=.*[\s.,])(?=.*[\dn])([\s\d+\-.,;*()ed]|nan|inf(inity)?)+$/is.test(text)) return true;
  const isConstant = sample.length > valueSize && sample.every((byte, i) => byte === sample[i % valueSize]);
  return !isConstant && /[\n\r]/.test(text) && /[\d ]/.test(text);
}

function isUnmarkedUtf16(sample: Uint8Array): boolean {
  const text = charactersOf(sample);
  return /^\0?([\t-\r -~]\0)+[\t-\r -~]?$/.test(text) && /\d\0[\s.,]\0.*\d\0(\r\0)?\n/s.test(text);
}

/** Read as a stream, a record with damaged markers would give wrong numbers without a word. */
function suggestsDamage(
  { leading, layout, clean }: LayoutFit,
  size: number,
  valueSize: number,
  length?: number,
): boolean {
  const claimed = Math.abs(leading);
  const plausible = claimed > 0 && claimed % valueSize === 0 && claimed <= PLAUSIBLE_LOSS * size;
  if (clean || !plausible) return false;
  const framed = claimed + 2 * layout.size;
  return length === undefined ? framed >= size || size % framed === 0 : length % claimed === 0;
}

/** Tells a file's form from its content. It throws if the file has records that the expected layout cannot read. */
export function detectForm(file: OpenFile, { kind, shape, ...given }: Expectation): ArrayForm {
  if (!file.seekable) throw unknownLayout('the form of a pipe cannot be detected');
  const size = file.size();
  const length = kind && shape && kind.size * sizeOfShape(shape);
  const fitsStream = length === size;
  const fits = tryLayouts(file, given);
  const [best] = fits;
  const [found] = given.size === undefined && given.littleEndian === undefined ? fits : tryLayouts(file, {});
  const isRecords = (fit: LayoutFit): boolean =>
    provesRecords(fit, size, kind) || (!fitsStream && fit.matched > 0 && fit.clean);
  if (isRecords(best)) return 'unformatted';
  const contradicted = found.telling > 0 && (!fitsStream || isRecords(found)) && best.matched < found.matched;
  if (contradicted) throw new FortranIOError('UNKNOWN_LAYOUT', diagnoseLayout(file, best.layout) as string);

  const sample = sampleOf(file);
  const signature = signatureOf(sample);
  if (signature?.name === 'netcdf' || signature?.name === 'npy') return signature.name;
  if (signature && signature.name !== 'text')
    throw new FortranIOError('UNKNOWN_LAYOUT', `the file looks like ${signature.description}`);
  if (signature && (!fitsStream || provesText(sample, kind?.size ?? 1))) return 'text';
  if (isUnmarkedUtf16(sample)) {
    const reason = 'the file looks like UTF-16 text with no byte-order mark; save it as UTF-8';
    throw new FortranIOError('UNKNOWN_LAYOUT', reason);
  }
  if (fitsStream) return 'stream';

  const isEmptyArray =
    length === undefined ? size === 2 * best.layout.size && best.layout.size === (given.size ?? 4) : length === 0;
  if (best.matched > 0 || (best.clean && isEmptyArray)) return 'unformatted';
  if (!fits.some((fit) => suggestsDamage(fit, size, kind?.part.size ?? 1, length))) return 'stream';
  if (length !== undefined) return 'unformatted';
  throw unknownLayout('this is either an unformatted file that is damaged or cut short, or a stream of bare values');
}
