import type { ArrayForm, DescribedForm, Progress } from '../../arrays/options.js';
import { defaultFormat, envelopeOf } from '../../arrays/write-array.js';
import { copyEnvelope, type Description } from '../../netcdf/envelope.js';
import type { MarkedFraming } from '../../records/marked-framing.js';
import type { OpenFile } from '../../storage/open-file.js';
import type { Envelope } from '../../transfer/stored-array.js';
import { sizeOfShape } from '../../types/arguments.js';
import { privateUnit } from '../../unit/internal.js';
import { checkedSpecifiers } from '../../unit/options.js';
import { type ArraySource, shapeOf } from './array-source.js';
import type { LayoutFlags } from './flags.js';

interface SinkFlags extends LayoutFlags {
  fmt?: string;
  variable?: string;
  /** Of the NetCDF variable that is being copied. */
  description?: Description;
}

function envelopeFor(source: ArraySource, form: DescribedForm, flags: SinkFlags): Envelope {
  const shape = shapeOf(source);
  // This also refuses a byte order or a shape that the form cannot have.
  const plain = envelopeOf(form, source.kind, shape, flags);
  return flags.description ? copyEnvelope(flags.description, shape, flags.variable) : plain;
}

/** Writes an array that comes in pieces, with the bytes that `writeArray` would give. Returns its shape. */
export function writePieces(
  source: ArraySource,
  output: OpenFile,
  form: ArrayForm,
  flags: SinkFlags,
  onProgress: (progress: Progress) => void,
): number[] {
  const { kind } = source;
  const envelope = form === 'netcdf' || form === 'npy' ? envelopeFor(source, form, flags) : undefined;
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
