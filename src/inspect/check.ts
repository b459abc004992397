import type { FortranIOError } from '../errors/errors.js';
import { convertOf } from '../records/marked/diagnose.js';
import { isMarkerError } from '../records/marked/markers.js';
import { sampleOf, signatureOf } from '../records/signature.js';
import type { OpenFile } from '../storage/open-file.js';
import { checkDescribed } from './described.js';
import type { LayoutOptions, OnProgress } from './options.js';
import { RecordFile } from './records/record-file.js';
import { ZeroTail } from './records/zero-tail.js';
import type { Damage, WholeFile } from './results.js';

export function damageIn({ code, record, offset, message }: FortranIOError): Damage {
  return { code, record, offset, message };
}

/** Throws at the first damage. */
export function checkFile(file: OpenFile, options: LayoutOptions, onProgress?: OnProgress): WholeFile {
  const signature = signatureOf(sampleOf(file))?.name;
  if (signature === 'netcdf' || signature === 'npy') return checkDescribed(file, signature);
  const tail = new ZeroTail(file, new RecordFile(file, options).layout);
  const { framing, unit, layout } = new RecordFile(tail.before, options);
  const total = file.size();
  onProgress?.({ done: 0, total });
  framing.file.input.beforeFetch = () => onProgress?.({ done: framing.file.position, total });
  try {
    const records = framing.skipRecords(Number.POSITIVE_INFINITY);
    if (tail.bytes > 0) throw tail.damage();
    return { ok: true, records, convert: convertOf(layout), recordMarker: layout.size };
  } catch (error) {
    if (!isMarkerError(error)) throw error;
    throw unit.named(tail.explained(error).locate({ record: framing.counter.passed + 1 }));
  }
}
