import { FortranIOError } from '../../errors/errors.js';
import { programOf } from '../../format/parse-format.js';
import type { TextFraming } from '../../records/text/text-framing.js';
import type { ReadBuffer } from '../../storage/buffers/read-buffer.js';
import type { OpenFile } from '../../storage/open-file.js';
import { SavedText } from '../../storage/saved-text.js';
import { type Kind, REAL64 } from '../../types/kinds.js';
import { sizeOfShape } from '../../types/shape.js';
import { privateUnit } from '../../unit/internal.js';
import type { ConnectedUnit } from '../../unit/unit.js';
import { countMismatch } from '../count-mismatch.js';
import { specifiersFor, type TextOptions } from '../options.js';
import { Alignment, hidesAccents } from './alignment.js';
import { TabCells } from './tab-cells.js';
import { WatchedText } from './watched-text.js';

const WHICH_ENCODING =
  "read it with encoding: 'utf-8' if its columns count characters, as when typed, or with encoding: 'default' if they count bytes, as Fortran writes them";

function watcherFor({ fmt = '*', encoding, skipLines = 0 }: TextOptions, kind: Kind): TabCells | Alignment | undefined {
  // The comma of a complex value is neither a decimal one nor a separator.
  if (fmt === '*') return kind.parts === 1 ? new TabCells(skipLines) : undefined;
  const program = programOf(fmt);
  return encoding === undefined && hidesAccents(program) ? new Alignment(program, skipLines) : undefined;
}

/** One pass over a text of values, which also notes what the Fortran rules would misread in silence. */
export class TextFile {
  readonly unit: ConnectedUnit;
  readonly framing: TextFraming;
  readonly buffer: ReadBuffer;
  private readonly watcher: TabCells | Alignment | undefined;

  constructor(
    private readonly file: OpenFile,
    readonly options: TextOptions,
    kind: Kind = REAL64,
  ) {
    this.watcher = watcherFor(options, kind);
    const watched = this.watcher ? new WatchedText(new SavedText(file), this.watcher) : file;
    this.unit = privateUnit(watched, specifiersFor('text', options));
    this.framing = this.unit.position.framing as TextFraming;
    this.buffer = this.framing.reader.buffer;
  }

  /** It may be called again after a suspension. */
  skipLines(): void {
    const { framing } = this;
    const wanted = this.options.skipLines ?? 0;
    framing.skipRecords(wanted - framing.counter.passed);
    const { passed } = framing.counter;
    if (passed < wanted)
      throw new FortranIOError('END_OF_FILE', `skipLines is ${wanted}, but the file has ${passed} lines`);
  }

  skipRest(): void {
    this.framing.skipRecords(Number.POSITIVE_INFINITY);
  }

  /** Whether accents could move the format's fields. */
  get watchesAlignment(): boolean {
    return this.watcher instanceof Alignment;
  }

  /** Whether one has done so, or may yet in the part of a line that has been fetched. */
  get hasShiftedLine(): boolean {
    return this.watcher instanceof Alignment && this.watcher.hasAccents;
  }

  /** At the end of the text, which gave `count` elements: throws unless they can be trusted. */
  checkCount(count: number, shape: readonly number[] | undefined): void {
    const { watcher } = this;
    const { decimal, fmt = '*' } = this.options;
    watcher?.closeLine();
    const cells = watcher instanceof TabCells ? watcher : undefined;
    const doubt = cells?.doubt(decimal);
    if (shape && count !== sizeOfShape(shape)) {
      const isDoubled = count === 2 * sizeOfShape(shape) && decimal === undefined && fmt === '*';
      const guess = isDoubled
        ? "check the shape, or read it with decimal: 'comma' if it has decimal commas"
        : undefined;
      throw countMismatch(count, `${count} values`, shape, doubt ? `in line ${doubt.line}, ${doubt.reason}` : guess);
    }
    if (doubt && (!shape || cells?.mayCancel(decimal)))
      throw new FortranIOError('BAD_VALUE', doubt.reason, { record: doubt.line });
  }

  /**
   * At the end of the text: whether it must be read again with columns that count characters. It throws if that is
   * unclear. A `failure` to read it may come of the same cause.
   */
  countsCharacters(failure?: FortranIOError): boolean {
    const { watcher } = this;
    if (!(watcher instanceof Alignment)) return false;
    watcher.closeLine();
    const { firstShifted: record } = watcher;
    if (record === undefined || (failure?.record ?? record) < record) return false;
    const encoding = watcher.encoding();
    if (encoding === 'default') return false;
    if (encoding === 'utf-8' && this.file.seekable) return true;
    const cause = 'a character of several bytes, such as an accent, moves the fields after it';
    if (failure) throw failure.locate({}, `. In line ${record} ${cause}; ${WHICH_ENCODING}`);
    throw new FortranIOError('BAD_VALUE', `${cause}; ${WHICH_ENCODING}`, { record });
  }
}
