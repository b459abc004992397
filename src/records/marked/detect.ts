import { meansLittleEndian } from '../../settings/byte-order.js';
import type { OpenFile } from '../../storage/open-file.js';
import { getMarker, type MarkerLayout } from './markers.js';

/** Matching pairs of markers that settle the question; chance gives one now and then, but not this many. */
const ENOUGH = 8;
/** Empty records prove nothing, since zeros read as them in every layout. This many are walked at most. */
const MOST_STEPS = 1 << 16;

export interface LayoutFit {
  readonly layout: MarkerLayout;
  /** Records or subrecords, not empty, whose markers agree. */
  readonly matched: number;
  /** Those of them whose last word differs from the marker. One integer over and over passes for any number of records. */
  readonly telling: number;
  /** Whether the walk ended without meeting damage. */
  readonly clean: boolean;
  /** The last leading marker that was read. */
  readonly leading: number;
}

/** Reads markers at rising offsets with few system calls. */
function markerReader(file: OpenFile, layout: MarkerLayout): (offset: number) => number {
  const block = new Uint8Array(1024);
  const view = new DataView(block.buffer);
  let start = 0;
  let length = 0;
  return (offset) => {
    if (offset + layout.size > start + length) {
      start = offset;
      length = file.read(block, 0, block.length, offset);
    }
    return length < layout.size ? Number.NaN : getMarker(view, offset - start, layout);
  };
}

function walk(file: OpenFile, size: number, layout: MarkerLayout): LayoutFit {
  const markerAt = markerReader(file, layout);
  let offset = 0;
  let matched = 0;
  let telling = 0;
  let leading = 0;
  for (let step = 0; offset < size && matched < ENOUGH && step < MOST_STEPS; step++) {
    const continues = leading < 0;
    leading = markerAt(offset);
    const length = Math.abs(leading);
    offset += length + 2 * layout.size;
    const lastWord = offset <= size ? markerAt(offset - 2 * layout.size) : Number.NaN;
    if (!(offset <= size) || markerAt(offset - layout.size) !== (continues ? -length : length)) {
      return { layout, matched, telling, clean: false, leading };
    }
    if (length > 0) matched++;
    if (length > 0 && lastWord !== length) telling++;
  }
  return { layout, matched, telling, clean: true, leading };
}

/** Walks the file in each layout that `given` leaves open. The best fit comes first; in a tie, the default. */
export function tryLayouts(file: OpenFile, given: Partial<MarkerLayout>): LayoutFit[] {
  const size = file.size();
  const sizes = given.size === undefined ? ([4, 8] as const) : [given.size];
  const orders = given.littleEndian === undefined ? [meansLittleEndian(), !meansLittleEndian()] : [given.littleEndian];
  const fits = sizes.flatMap((markerSize) =>
    orders.map((littleEndian) => walk(file, size, { size: markerSize, littleEndian })),
  );
  return fits.sort(
    (a, b) => Math.sign(b.matched) - Math.sign(a.matched) || +b.clean - +a.clean || b.matched - a.matched,
  );
}

/** The layout of an existing sequential unformatted file, within what `given` has settled. */
export function detectLayout(file: OpenFile, given: Partial<MarkerLayout>): MarkerLayout {
  const usual = { size: given.size ?? 4, littleEndian: given.littleEndian ?? meansLittleEndian() };
  if (!file.seekable || (given.size !== undefined && given.littleEndian !== undefined)) return usual;
  const first = walk(file, file.size(), usual);
  if (first.clean && first.matched > 0) return usual;
  const [best] = tryLayouts(file, given);
  return best.matched > 0 ? best.layout : usual;
}
