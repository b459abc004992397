import type { ArrayForm, Progress } from '../../arrays/options.js';
import { defaultFormat, envelopeOf } from '../../arrays/write-array.js';
import type { MarkedFraming } from '../../records/marked-framing.js';
import type { OpenFile } from '../../storage/open-file.js';
import { sizeOfShape } from '../../types/arguments.js';
import { privateUnit } from '../../unit/internal.js';
import { checkedSpecifiers } from '../../unit/options.js';
import { type ArraySource, shapeOf } from './array-source.js';
import type { LayoutFlags } from './flags.js';

/** Writes an array that comes in pieces, with the bytes that `writeArray` would give. Returns its shape. */
export function writePieces(
  source: ArraySource,
  output: OpenFile,
  form: ArrayForm,
  flags: LayoutFlags & { fmt?: string; variable?: string },
  onProgress: (progress: Progress) => void,
): number[] {
  const { kind } = source;
  const envelope = form === 'netcdf' || form === 'npy' ? envelopeOf(form, kind, shapeOf(source), flags) : undefined;
  const convert = envelope ? (envelope.littleEndian ? 'little_endian' : 'big_endian') : flags.convert;
  const access = form === 'text' || form === 'unformatted' ? 'sequential' : 'stream';
  const specifiers = checkedSpecifiers({
    form: form === 'text' ? 'formatted' : 'unformatted',
    access,
    convert,
    recordMarker: flags.recordMarker,
  });
  const unit = privateUnit(output, specifiers);
  if (envelope) unit.write(envelope.head);
  unit.position.prepareWrite(undefined, undefined);
  // A pipe's leading marker cannot be mended afterwards.
  if (form === 'unformatted' && !output.seekable) {
    (unit.position.framing as MarkedFraming).writer.begin(sizeOfShape(shapeOf(source)) * kind.size);
  }
  unit.form.take(form === 'text' ? (flags.fmt ?? defaultFormat(kind, source.shape ?? [], 'point')) : undefined);
  const out = unit.form.beginOutput([]);
  let count = 0;
  for (const [piece, done] of source.pieces()) {
    out.array(kind, piece);
    count += piece.length / kind.parts;
    onProgress({ done, total: 1 });
  }
  out.finish(true);
  if (envelope) unit.write(envelope.tail);
  unit.flush();
  return source.shape ?? [count];
}
