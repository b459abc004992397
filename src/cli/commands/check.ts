import type { Command } from 'commander';
import { FortranIOError } from '../../errors/errors.js';
import { convertOf } from '../../records/marked/diagnose.js';
import { isMarkerError } from '../../records/marked/markers.js';
import { sampleOf, signatureOf } from '../../records/signature.js';
import type { OpenFile } from '../../storage/open-file.js';
import { checkDescribed } from '../support/described-report.js';
import { withInput } from '../support/files.js';
import { addLayoutFlags, examples, type LayoutFlags } from '../support/flags.js';
import { withProgress } from '../support/progress.js';
import { RecordFile } from '../support/record-file.js';
import { type Findings, report } from '../support/report.js';
import { counted } from '../support/spelling.js';
import { ZeroTail } from '../support/zero-tail.js';

interface Flags extends LayoutFlags {
  json?: boolean;
}

/** Throws at the first damage. */
function check(file: OpenFile, flags: Flags): Findings {
  const signature = signatureOf(sampleOf(file))?.name;
  if (signature === 'netcdf' || signature === 'npy') return checkDescribed(file, signature);
  const tail = new ZeroTail(file, new RecordFile(file, flags).layout);
  const { framing, unit, layout } = new RecordFile(tail.before, flags);
  const total = file.size();
  try {
    const records = withProgress('checking', (onProgress) => {
      framing.file.input.beforeFetch = () => onProgress({ done: framing.file.position, total });
      return framing.skipRecords(Number.POSITIVE_INFINITY);
    });
    if (tail.bytes > 0) throw tail.damage();
    return {
      facts: { records, convert: convertOf(layout), recordMarker: layout.size },
      lines: [`${counted(records, 'record')}, all whole`],
    };
  } catch (error) {
    if (!isMarkerError(error)) throw error;
    throw unit.named(tail.explained(error).locate({ record: framing.counter.passed + 1 }));
  }
}

export function addCheck(program: Command): void {
  addLayoutFlags(program.command('check'))
    .description('find the first damage in an unformatted, NetCDF or .npy file; the exit status is 1 if there is any')
    .argument('<file>', "the file, or '-' for standard input")
    .option('--json', 'report as JSON')
    .addHelpText('after', examples('check restart.dat', 'check restart.dat --json'))
    .action((path: string, flags: Flags) => {
      try {
        const { facts, lines } = withInput(path, (file) => check(file, flags));
        report({ facts: { ok: true, ...facts }, lines: [`OK: ${lines}`] }, flags.json);
      } catch (error) {
        if (flags.json && error instanceof FortranIOError) {
          const { code, record, offset, message } = error;
          report({ facts: { ok: false, code, record, offset, message }, lines: [] }, true);
        }
        throw error;
      }
    });
}
