import type { OpenFile } from '../../storage/open-file.js';
import { sampleOf, signatureOf } from '../signature.js';
import { tryLayouts } from './detect.js';
import type { MarkerLayout } from './markers.js';

export function convertOf({ littleEndian }: MarkerLayout): 'little_endian' | 'big_endian' {
  return littleEndian ? 'little_endian' : 'big_endian';
}

/**
 * Why a file does not read in this layout from its very start; undefined if it does, so that damage must lie later.
 * If the byte order `isOverridden` by the environment, no option can change it.
 */
export function diagnoseLayout(file: OpenFile, layout: MarkerLayout, isOverridden = false): string | undefined {
  const [own] = tryLayouts(file, layout);
  const [best] = tryLayouts(file, {});
  if (best.matched > 0 && (best.matched > own.matched || (best.clean && !own.clean))) {
    const options = `convert: '${convertOf(best.layout)}', recordMarker: ${best.layout.size}`;
    const first =
      isOverridden && best.layout.littleEndian !== layout.littleEndian ? ', once GFORTRAN_CONVERT_UNIT is unset' : '';
    return `the file's layout is not the one that was asked for; it reads with ${options}, or with both left out${first}`;
  }
  if (own.matched > 0 || own.clean) return undefined;
  const signature = signatureOf(sampleOf(file));
  if (signature) return `the file looks like ${signature.description}`;
  return "no byte order or marker size fits, so either the first record is damaged or the file has no record markers: try access 'stream' or 'direct'";
}

/** That advice names OPEN's specifiers. This is what to add for someone who called `readArray`. */
export function remarkForArrays(message: string): string {
  const as = message.endsWith("form: 'formatted'") ? 'text' : message.endsWith("'stream' or 'direct'") ? 'stream' : '';
  return as && `; for readArray, that is as: '${as}'`;
}
