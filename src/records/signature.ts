import type { OpenFile } from '../storage/open-file.js';
import { Char } from '../types/ascii.js';
import { decodeLatin1 } from '../types/encoding.js';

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

/** Numbers are ASCII, so other characters can only be a small part of a text file, as in a title. */
function looksLikeText(sample: Uint8Array): boolean {
  const mark = (sample[0] << 8) | sample[1];
  const view = new DataView(sample.buffer, sample.byteOffset, sample.length);
  const units =
    mark === 0xfffe || mark === 0xfeff
      ? Array.from({ length: (sample.length >> 1) - 1 }, (_, i) => view.getUint16(2 * i + 2, mark === 0xfffe))
      : [...sample.subarray(mark === 0xefbb ? 3 : 0)];
  while (units.at(-1) === Char.ControlZ) units.pop();
  const isControl = (unit: number): boolean => unit < Char.Blank && (unit < Char.Tab || unit > Char.Return);
  const wide = units.filter((unit) => unit > 126).length;
  return (
    !units.some(isControl) && (wide <= units.length / 10 || (wide < units.length / 2 && units.includes(Char.LineFeed)))
  );
}

export function signatureOf(sample: Uint8Array): Signature | undefined {
  const start = decodeLatin1(sample, 0, Math.min(8, sample.length));
  const found = SIGNATURES.find(([, magic]) => start.startsWith(magic));
  if (found) return { name: found[0], description: found[2] };
  return looksLikeText(sample) ? { name: 'text', description: "text; open it with form: 'formatted'" } : undefined;
}
