import type { Command } from 'commander';
import { type LayoutFit, tryLayouts } from '../../records/marked/detect.js';
import type { MarkerLayout } from '../../records/marked/markers.js';
import { sampleOf, signatureOf } from '../../records/signature.js';
import type { OpenFile } from '../../storage/open-file.js';
import { isLittleEndian } from '../../unit/options.js';
import { repairDescribed } from '../support/described-report.js';
import { checkOverwrite, copyBytes, withInput, withOutput } from '../support/files.js';
import { addLayoutFlags, examples, type LayoutFlags } from '../support/flags.js';
import { withProgress } from '../support/progress.js';
import { RecordFile } from '../support/record-file.js';
import { type Findings, report } from '../support/report.js';
import { Salvage } from '../support/salvage.js';
import { counted } from '../support/spelling.js';
import { ZeroTail } from '../support/zero-tail.js';

interface Flags extends LayoutFlags {
  force?: boolean;
  json?: boolean;
}

/** If the first record is the damaged one, the last ones tell the layout. */
function layoutOf(file: OpenFile, flags: Flags): MarkerLayout {
  const fits = tryLayouts(file, { size: flags.recordMarker, littleEndian: isLittleEndian(flags.convert) });
  const endsInRecords = ({ layout }: LayoutFit): boolean => {
    const { before } = new ZeroTail(file, layout);
    return new Salvage(before, layout).wholeTail() < before.size();
  };
  const fromEnd = fits[0].matched === 0 && fits.find(endsInRecords);
  if (fromEnd) return fromEnd.layout;
  const records = new RecordFile(new ZeroTail(file, fits[0].layout).before, flags);
  records.checkLayout();
  return records.layout;
}

function repairRecords(file: OpenFile, output: OpenFile, flags: Flags): Findings {
  const layout = layoutOf(file, flags);
  const tail = new ZeroTail(file, layout);
  const salvage = new Salvage(tail.before, layout);
  const total = file.size();
  const dropped: { afterRecord: number; offset: number; bytes: number; zeros?: true }[] = [];
  let [kept, written] = [0, 0];
  withProgress('repairing', (onProgress) => {
    for (const { offset, bytes, records } of salvage.sections((done) => onProgress({ done, total }))) {
      if (records === 0) dropped.push({ afterRecord: kept, offset, bytes });
      else written += copyBytes(file, offset, bytes, output, written);
      kept += records;
    }
  });
  if (tail.bytes > 0) dropped.push({ afterRecord: kept, offset: total - tail.bytes, bytes: tail.bytes, zeros: true });
  const losses = dropped.map(
    ({ afterRecord, offset, bytes, zeros }) =>
      `dropped ${counted(bytes, 'byte')}${zeros ? ' of zeros' : ''} at offset ${offset}, ${afterRecord > 0 ? `after record ${afterRecord}` : 'before the first record'}`,
  );
  return {
    facts: { records: kept, dropped },
    lines: [`kept ${counted(kept, 'record')}`, ...(losses.length > 0 ? losses : ['dropped nothing'])],
  };
}

export function addRepair(program: Command): void {
  addLayoutFlags(program.command('repair'))
    .description('copy every whole record of a damaged unformatted file, or recover the record count of a NetCDF file')
    .argument('<in>', "the damaged file, which is not changed, or '-' for standard input")
    .argument('<out>', "the new file, or '-' for standard output")
    .option('--force', 'overwrite the output, which may then be the input')
    .option('--json', 'report as JSON')
    .addHelpText('after', examples('repair restart.dat saved.dat', 'repair crashed.nc saved.nc'))
    .action((input: string, path: string, flags: Flags) => {
      checkOverwrite(path, flags.force);
      const findings = withInput(input, (file) =>
        withOutput(path, { ...flags, binary: true }, (output) =>
          signatureOf(sampleOf(file))?.name === 'netcdf'
            ? repairDescribed(file, output)
            : repairRecords(file, output, flags),
        ),
      );
      report(findings, flags.json, path);
    });
}
