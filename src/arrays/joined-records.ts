import { FortranIOError, located } from '../errors/errors.js';
import type { MarkedFraming } from '../records/marked/marked-framing.js';
import { allocate, Destination } from '../transfer/destination.js';
import { UNPROVEN_ROWS } from '../transfer/target-reader.js';
import { UnformattedInput } from '../transfer/unformatted/unformatted-input.js';
import type { Kind, NumericArray } from '../types/kinds.js';

/** Reads every record of a file into one array. After a suspension, `proceed` goes on from where it was. */
export class JoinedRecords {
  /** Values in each record, if all have as many. */
  rowLength: number | undefined;
  private readonly input: UnformattedInput;
  private destination: Destination | undefined;
  private recordStart = 0;

  constructor(
    private readonly framing: MarkedFraming,
    private readonly kind: Kind,
    /** The number of values, if the caller has given a shape. Records may then differ in length. */
    private readonly expected: number | undefined,
  ) {
    this.input = new UnformattedInput(framing.reader);
    this.input.begin(framing.layout.littleEndian);
  }

  proceed(): NumericArray {
    const { reader, counter } = this.framing;
    try {
      while (reader.tryBegin()) this.readRecord();
    } catch (error) {
      throw located(error, { record: counter.passed + 1 });
    }
    return (this.destination?.trimmed()[0] ?? this.kind.allocate(0)) as NumericArray;
  }

  private readRecord(): void {
    const { reader, counter } = this.framing;
    this.destination ??= this.newDestination();
    const { destination } = this;
    for (this.input.fill(destination); reader.hasMore(); this.input.fill(destination)) this.grow(destination);
    const length = (destination.index - this.recordStart) / this.kind.parts;
    const first = this.rowLength ?? length;
    reader.finish();
    if (this.expected === undefined && length !== first) {
      const reason = `this record holds ${length} values and the first holds ${first}, so they are not the rows of one array; read them one by one with open, or give a shape to join them`;
      throw new FortranIOError('SHAPE_MISMATCH', reason, { record: counter.passed });
    }
    this.rowLength = first;
    this.recordStart = destination.index;
  }

  private grow(destination: Destination): void {
    const wanted = (this.expected ?? 0) * this.kind.parts;
    const doubled = 2 * destination.index + 1024;
    destination.grow(destination.index < wanted ? Math.min(wanted, doubled) : doubled);
  }

  /** No more than the file can hold, whatever the shape or a marker claims. */
  private newDestination(): Destination {
    const { file, reader, layout } = this.framing;
    const { part, parts } = this.kind;
    const first = reader.remaining();
    let count = (this.expected ?? 0) * parts;
    if (first === undefined || !file.file.seekable) count = Math.min(count, UNPROVEN_ROWS);
    else {
      const size = file.size();
      const ifAlike = Math.floor(size / (first + 2 * layout.size)) * first;
      count = Math.floor((this.expected === undefined ? ifAlike : Math.min(count * part.size, size)) / part.size);
    }
    const destination = new Destination([{ kind: part, values: allocate(part, count) }], count);
    destination.lenient = true;
    return destination;
  }
}
