import { type LayoutFit, tryLayouts } from '../records/marked/detect.js';
import type { MarkerLayout } from '../records/marked/markers.js';
import { sampleOf, signatureOf } from '../records/signature.js';
import type { OpenFile } from '../storage/open-file.js';
import { isLittleEndian } from '../unit/options.js';
import { repairDescribed } from './described.js';
import { copyBytes } from './files.js';
import type { LayoutOptions, OnProgress } from './options.js';
import { RecordFile } from './records/record-file.js';
import { Salvage } from './records/salvage.js';
import { ZeroTail } from './records/zero-tail.js';
import type { RecordsRepair, RepairResult } from './results.js';

/** If the first record is the damaged one, the last ones tell the layout. */
function layoutOf(file: OpenFile, options: LayoutOptions): MarkerLayout {
  const fits = tryLayouts(file, { size: options.recordMarker, littleEndian: isLittleEndian(options.convert) });
  const endsInRecords = ({ layout }: LayoutFit): boolean => {
    const { before } = new ZeroTail(file, layout);
    return new Salvage(before, layout).wholeTail() < before.size();
  };
  // Under options that the file's start contradicts, all of it would be dropped as damage.
  const startsWithRecords = fits[0].matched > 0 || tryLayouts(file, {})[0].telling > 0;
  const fromEnd = !startsWithRecords && fits.find(endsInRecords);
  if (fromEnd) return fromEnd.layout;
  const records = new RecordFile(new ZeroTail(file, fits[0].layout).before, options);
  records.checkLayout();
  return records.layout;
}

function repairRecords(file: OpenFile, output: OpenFile, layout: MarkerLayout, onProgress?: OnProgress): RecordsRepair {
  const tail = new ZeroTail(file, layout);
  const salvage = new Salvage(tail.before, layout);
  const total = file.size();
  const dropped: RecordsRepair['dropped'] = [];
  let [kept, written] = [0, 0];
  onProgress?.({ done: 0, total });
  for (const { offset, bytes, records } of salvage.sections((done) => onProgress?.({ done, total }))) {
    if (records === 0) dropped.push({ afterRecord: kept, offset, bytes });
    else written += copyBytes(file, offset, bytes, output, written);
    kept += records;
  }
  if (tail.bytes > 0) dropped.push({ afterRecord: kept, offset: total - tail.bytes, bytes: tail.bytes, zeros: true });
  return { records: kept, dropped };
}

/** Writes what is whole in `file` to `output`, from start to end, so that it may be a pipe. */
export function repairFile(
  file: OpenFile,
  output: OpenFile,
  options: LayoutOptions,
  onProgress?: OnProgress,
): RepairResult {
  if (signatureOf(sampleOf(file))?.name === 'netcdf') return repairDescribed(file, output);
  return repairRecords(file, output, layoutOf(file, options), onProgress);
}
