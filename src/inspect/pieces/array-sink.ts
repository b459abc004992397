import type { ArrayForm, DescribedForm, Progress } from '../../arrays/options.js';
import { defaultFormat, headerAndTrailerOf } from '../../arrays/write-array.js';
import { copiedHeaderAndTrailer, type Description } from '../../netcdf/single-variable.js';
import type { MarkedFraming } from '../../records/marked/marked-framing.js';
import type { OpenFile } from '../../storage/open-file.js';
import type { HeaderAndTrailer } from '../../transfer/unformatted/stored-array.js';
import { sizeOfShape } from '../../types/shape.js';
import { privateUnit } from '../../unit/internal.js';
import { checkedSpecifiers } from '../../unit/options.js';
import type { LayoutOptions } from '../options.js';
import { type ArraySource, shapeOf } from './array-source.js';

interface SinkOptions extends LayoutOptions {
  fmt?: string;
  variable?: string;
  /** Of the NetCDF variable that is being copied. */
  description?: Description;
}

function headerAndTrailerFor(source: ArraySource, form: DescribedForm, options: SinkOptions): HeaderAndTrailer {
  const shape = shapeOf(source);
  // This also refuses a byte order or a shape that the form cannot have.
  const plain = headerAndTrailerOf(form, source.kind, shape, options);
  return options.description ? copiedHeaderAndTrailer(options.description, shape, options.variable) : plain;
}

/** Writes an array that comes in pieces, with the bytes that `writeArray` would give. Returns its shape. */
export function writePieces(
  source: ArraySource,
  output: OpenFile,
  form: ArrayForm,
  options: SinkOptions,
  onProgress: (progress: Progress) => void,
): number[] {
  const { kind } = source;
  onProgress({ done: 0, total: 1 });
  const headerAndTrailer = form === 'netcdf' || form === 'npy' ? headerAndTrailerFor(source, form, options) : undefined;
  const convert = headerAndTrailer ? (headerAndTrailer.littleEndian ? 'little_endian' : 'big_endian') : options.convert;
  const access = form === 'text' || form === 'unformatted' ? 'sequential' : 'stream';
  const specifiers = checkedSpecifiers({
    form: form === 'text' ? 'formatted' : 'unformatted',
    access,
    convert,
    recordMarker: options.recordMarker,
  });
  const unit = privateUnit(output, specifiers);
  if (headerAndTrailer) unit.write(headerAndTrailer.header);
  unit.position.prepareWrite(undefined, undefined);
  // A pipe's leading marker cannot be mended afterwards.
  if (form === 'unformatted' && !output.seekable) {
    (unit.position.framing as MarkedFraming).writer.begin(sizeOfShape(shapeOf(source)) * kind.size);
  }
  unit.form.take(form === 'text' ? (options.fmt ?? defaultFormat(kind, source.shape ?? [], 'point')) : undefined);
  const out = unit.form.beginOutput([]);
  let count = 0;
  for (const [piece, done] of source.pieces()) {
    out.array(kind, piece);
    count += piece.length / kind.parts;
    onProgress({ done, total: 1 });
  }
  out.finish(true);
  if (headerAndTrailer) unit.write(headerAndTrailer.trailer);
  unit.flush();
  return source.shape ?? [count];
}
