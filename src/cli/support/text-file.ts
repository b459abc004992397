import type { TextFraming } from '../../records/text-framing.js';
import type { OpenFile } from '../../storage/open-file.js';
import { FortranIOError } from '../../types/errors.js';
import { privateUnit } from '../../unit/internal.js';
import { checkedSpecifiers } from '../../unit/options.js';
import type { ConnectedUnit } from '../../unit/unit.js';
import type { SourceFlags } from './flags.js';

/** A formatted unit on the file, after the lines that are to be skipped. */
export function openText(
  file: OpenFile,
  { decimal, overflow, skipLines = 0 }: SourceFlags,
): [ConnectedUnit, TextFraming] {
  const unit = privateUnit(file, checkedSpecifiers({ decimal, overflow }));
  const framing = unit.position.framing as TextFraming;
  const passed = framing.skipRecords(skipLines);
  if (passed < skipLines)
    throw new FortranIOError('END_OF_FILE', `--skip-lines is ${skipLines}, but the file has ${passed} lines`);
  return [unit, framing];
}
