import { FortranIOError } from '../../errors/errors.js';
import { kernels } from '../../kernels/backend.js';
import { MarkedFraming } from '../../records/marked/marked-framing.js';
import type { MarkerLayout } from '../../records/marked/markers.js';
import { BufferedFile } from '../../storage/buffers/buffered-file.js';
import type { OpenFile } from '../../storage/open-file.js';
import { Category, type Kind } from '../../types/kinds.js';
import { fitLayout, type LayoutItem, lengthOf, parseLayout } from './layout.js';
import type { RecordFile } from './record-file.js';
import { parseSelection, type Selection } from './selection.js';

const PIECE_BYTES = 1 << 20;

/** A layout, and the records that it is for; all if there is no selection. */
export interface RecordLayout {
  readonly selection: Selection | undefined;
  readonly items: LayoutItem[];
}

/** '1-3: character*80', or just 'real*4(*)'. */
export function parseRecordLayout(text: string): RecordLayout {
  const [, records, items] = /^(?:([\d\s,-]+):)?(.*)$/s.exec(text) as RegExpExecArray;
  return { selection: records === undefined ? undefined : parseSelection(records), items: parseLayout(items) };
}

/** How many bytes are reversed together. */
function swapWidth({ category, part }: Kind): number {
  return category === Category.Character ? 1 : part.size;
}

function swapInPlace(bytes: Uint8Array, width: number): void {
  if (width === 16) for (let at = 0; at < bytes.length; at += 16) bytes.subarray(at, at + 16).reverse();
  else if (width > 1) kernels.swapBytes(bytes, bytes, 0, width);
}

/** Sections of a record as [bytes, swap width]. Every byte must be accounted for, or some would be left unswapped. */
function sectionsOf(layouts: readonly RecordLayout[], record: number, length: number): [number, number][] {
  const layout = layouts.find(({ selection }) => selection?.has(record)) ?? layouts.find(({ selection }) => !selection);
  if (!layout) {
    const reason =
      "to change the byte order, say what the record holds, as in layout 'real*8(*)' or layout '1: integer*4, character*16'; `fortran-io inspect` makes a guess";
    throw new FortranIOError('UNKNOWN_LAYOUT', reason);
  }
  const items = fitLayout(layout.items, length);
  if (lengthOf(items) < length) {
    throw new FortranIOError(
      'SHAPE_MISMATCH',
      `the record holds ${length} bytes, but the layout accounts for ${lengthOf(items)}`,
    );
  }
  return items.map((item) => [lengthOf([item]), swapWidth(item.kind)]);
}

/** Copies records into another marker size or byte order, and returns how many. */
export function copyRecords(
  source: RecordFile,
  selection: Selection | undefined,
  layouts: readonly RecordLayout[],
  output: OpenFile,
  layout: MarkerLayout,
): number {
  const { reader } = source.framing;
  const { writer, file, counter } = new MarkedFraming(
    new BufferedFile(output, { truncates: false, readsAhead: false }),
    layout,
  );
  const swaps = layout.littleEndian !== source.layout.littleEndian;
  const piece = new Uint8Array(PIECE_BYTES);
  file.startWriting();
  for (const length of source.enter(selection)) {
    writer.begin(length);
    for (const [bytes, width] of swaps && length > 0
      ? source.within(() => sectionsOf(layouts, source.number, length))
      : [[length, 1]]) {
      for (let left = bytes; left > 0; left -= PIECE_BYTES) {
        const now = piece.subarray(0, Math.min(left, PIECE_BYTES));
        for (let done = 0; done < now.length; ) done += reader.readSome(now, done, now.length - done);
        swapInPlace(now, width);
        writer.write(now);
      }
    }
    writer.finish();
  }
  file.flush();
  return counter.written;
}
