// Which whole-array form an input has, from the flags or from its bytes.
import { detectForm } from '../../arrays/detect-form.js';
import type { ArrayForm } from '../../arrays/options.js';
import { walkLayouts } from '../../records/detect.js';
import type { OpenFile } from '../../storage/open-file.js';
import { sizeOfShape } from '../../types/arguments.js';
import { isLittleEndian } from '../../unit/options.js';
import type { SourceFlags } from './flags.js';
import { RecordFile } from './record-file.js';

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
  if ([flags.fmt, flags.skipLines, flags.decimal].some((flag) => flag !== undefined)) return 'text';
  if (flags.records) return 'unformatted';
  const { type, shape } = flags;
  const layout = { littleEndian: isLittleEndian(flags.convert), size: flags.recordMarker };
  const length = type && shape && type.size * sizeOfShape(shape);
  const form = detectForm(file, layout, type?.part.size ?? 1, length);
  // Under a wrong byte order or marker size, records would pass for a stream, and their markers for values.
  if (form === 'stream' && length !== file.size() && (flags.convert || flags.recordMarker)) {
    const [best] = walkLayouts(file, {});
    if (best.matched > 0 && best.clean) new RecordFile(file, flags).checkLayout();
  }
  return form;
}
