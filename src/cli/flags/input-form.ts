// Which whole-array form an input has, from the flags or from its bytes.

import type { ArrayForm } from '../../arrays/options.js';
import { impliedForm } from '../../inspect/pieces/open-source.js';
import type { OpenFile } from '../../storage/open-file.js';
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
