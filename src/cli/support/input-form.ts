// Which whole-array form an input has, from the flags or from its bytes.
import { detectForm } from '../../arrays/detect-form.js';
import { type ArrayForm, TEXT_NAMES } from '../../arrays/options.js';
import type { OpenFile } from '../../storage/open-file.js';
import { isLittleEndian } from '../../unit/options.js';
import type { SourceFlags } from './flags.js';

export function formOf(file: OpenFile, flags: SourceFlags): ArrayForm {
  const form = flags.from ?? impliedForm(file, flags);
  if (flags.records && form !== 'unformatted')
    throw new Error(`--records is for unformatted files, and this one is read as ${form}`);
  return form;
}

export function checkVariable(form: ArrayForm, { variable }: SourceFlags): void {
  if (variable !== undefined && form !== 'netcdf')
    throw new Error(`--variable is for NetCDF files, and this one is read as ${form}`);
}

function impliedForm(file: OpenFile, flags: SourceFlags): ArrayForm {
  if (TEXT_NAMES.some((name) => flags[name] !== undefined)) return 'text';
  if (flags.records) return 'unformatted';
  const { type: kind, shape, convert, recordMarker: size } = flags;
  return detectForm(file, { kind, shape, size, littleEndian: isLittleEndian(convert) });
}
