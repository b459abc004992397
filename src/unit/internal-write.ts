// WRITE to an internal file (12.4). It needs no unit, so a program that only formats can leave the rest out of its bundle.
import { DEFAULT_MODES, type ModeSpecifiers, withSpecifiers } from '../edit/modes.js';
import { located } from '../errors/errors.js';
import { programOf } from '../format/parse-format.js';
import { RecordCounter } from '../records/framing.js';
import { TextWriter } from '../records/text/text-writer.js';
import { checkStringLength } from '../settings/limits.js';
import { BufferedFile } from '../storage/buffers/buffered-file.js';
import { MemoryFile } from '../storage/memory-file.js';
import { checkNotInStorage } from '../storage/mounts/adapter.js';
import { decodeText } from '../text/encoding.js';
import { writeItems } from '../transfer/write-items.js';
import type { Item } from '../types/items.js';
import { ControlList, checkPlace } from './statements/control-list.js';
import { TextOutput } from './statements/text-output.js';

/** A format, `'*'`, or either with modes. */
export type InternalFormat = string | ({ fmt: string } & ModeSpecifiers);

/** @internal An internal file that has held more than this is not kept for the next call. */
export const LARGEST_KEPT = 1 << 16;

/** Refuses at once what no string could hold. The last line end is not part of the string. */
class StringFile extends MemoryFile {
  override write(source: Uint8Array, start: number, length: number, offset: number): void {
    checkStringLength(offset + length - 1);
    super.write(source, start, length, offset);
  }
}

class InternalWriter {
  /** Whether the last statement left it as good as new. */
  isReusable = false;
  private readonly file = new StringFile(new Uint8Array(0));
  private readonly buffered = new BufferedFile(this.file, { truncates: false, readsAhead: false });
  private readonly counter = new RecordCounter();
  private readonly writer = new TextWriter(this.buffered, this.counter, undefined, false);
  private readonly output = new TextOutput(this.writer, 'default', false);
  private readonly control = new ControlList();

  write(items: readonly unknown[]): string {
    const { control, counter, writer, file } = this;
    control.takeFormatted(items[0]);
    const modes = control.modes ? withSpecifiers(DEFAULT_MODES, control.modes) : DEFAULT_MODES;
    const program = control.fmt === '*' ? undefined : programOf(control.fmt);
    checkPlace(control, 'sequential');
    const out = this.output.begin(program, modes, control.advances);
    try {
      writeItems(out, items, control.first);
      out.finish(control.advances);
      writer.buffer.flush();
    } catch (error) {
      throw located(error, { ...out.place(), record: counter.passed + +writer.inRecord || 1 });
    }
    const bytes = file.contents();
    const ended = !writer.inRecord && bytes.length > 0;
    const text = decodeText(bytes, 0, bytes.length - +ended);
    this.isReusable = ended && bytes.length <= LARGEST_KEPT;
    counter.passed = 0;
    file.truncate(0);
    writer.buffer.moveTo(0);
    return text;
  }
}

/** Kept between calls, since making one costs far more than a short statement. It is taken out while in use. */
let idle: InternalWriter | undefined;

/** WRITE to a string. Records are joined with `\n`, and none follows the last. */
export function format(fmt: InternalFormat, ...items: Item[]): string;
export function format(...items: unknown[]): string {
  checkNotInStorage();
  const writer = idle ?? new InternalWriter();
  idle = undefined;
  const text = writer.write(items);
  if (writer.isReusable) idle = writer;
  return text;
}
