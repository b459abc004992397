import type { OpenFile } from '../storage/open-file.js';
import { Char } from '../text/ascii.js';
import { decodeLatin1 } from '../text/encoding.js';

const SAMPLE = 1 << 12;

const SIGNATURES = [
  ['gzip', '\x1f\x8b\x08', 'a gzip file; decompress it first'],
  ['zip', 'PK\x03\x04', 'a zip archive; unpack it first'],
  ['hdf5', '\x89HDF\r\n\x1a\n', 'an HDF5 or NetCDF-4 file; convert NetCDF-4 with `nccopy -k cdf5`'],
  ['netcdf', 'CDF\x01', 'a NetCDF file'],
  ['netcdf', 'CDF\x02', 'a NetCDF file'],
  ['netcdf', 'CDF\x05', 'a NetCDF file'],
  ['npy', '\x93NUMPY', 'a NumPy .npy file'],
] as const;

/** A kind of file that its first bytes give away. */
export interface Signature {
  readonly name: (typeof SIGNATURES)[number][0] | 'text';
  /** What to tell someone who took it for something else. */
  readonly description: string;
}

export function sampleOf(file: OpenFile): Uint8Array {
  const sample = new Uint8Array(SAMPLE);
  return sample.subarray(0, file.read(sample, 0, SAMPLE, 0));
}

/** The sample's characters, if it is text, without a byte-order mark and without the padding that may follow them. */
export function charactersOf(sample: Uint8Array): string {
  const mark = (sample[0] << 8) | sample[1];
  const encoding = mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8';
  let text: string;
  try {
    // A sample may end within a character.
    text = new TextDecoder(encoding, { fatal: true }).decode(sample, { stream: sample.length === SAMPLE });
  } catch {
    text = decodeLatin1(sample, 0, sample.length);
  }
  let end = text.length;
  while (text.charCodeAt(end - 1) === Char.ControlZ) end--;
  return text.slice(0, end);
}

/** Numbers are ASCII, so other characters can only be a part of a text file, as in a title. */
function looksLikeText(sample: Uint8Array): boolean {
  // A power cut can leave zeros after the last line.
  const text = charactersOf(sample).replace(/(?<=[\d.\s]{8}\n)\0+$/, '');
  if (/[^\t-\r -\uffff]/.test(text)) return false;
  const wide = text.replace(/[\t-~]/g, '').length;
  return wide <= text.length / 10 || (wide < text.length / 2 && /[\n\r]/.test(text)) || /\n[\d.\s+-]{3,}$/.test(text);
}

export function signatureOf(sample: Uint8Array): Signature | undefined {
  const start = decodeLatin1(sample, 0, Math.min(8, sample.length));
  const found = SIGNATURES.find(([, magic]) => start.startsWith(magic));
  if (found) return { name: found[0], description: found[2] };
  return looksLikeText(sample) ? { name: 'text', description: "text; open it with form: 'formatted'" } : undefined;
}
