// Opening what is to be looked at, and writing what is made of it. `name` is what errors call a file.
import { located } from '../errors/errors.js';
import { replaceFile, scratchFile, statFile } from '../storage/files.js';
import { ForwardingFile, type OpenFile } from '../storage/open-file.js';
import { untilFull } from '../storage/short-reads.js';
import { openExisting, type Source } from '../storage/source.js';

const COPIED_AT_ONCE = 1 << 20;

/** Copies up to `length` bytes, or to the end, and returns how many. */
export function copyBytes(from: OpenFile, offset: number, length: number, to: OpenFile, at: number): number {
  const bytes = new Uint8Array(Math.min(length, COPIED_AT_ONCE));
  return untilFull(length, (done) => {
    const count = from.read(bytes, 0, Math.min(bytes.length, length - done), offset + done);
    to.write(bytes, 0, count, at + done);
    return count;
  });
}

function openSeekable(source: Source): OpenFile {
  const file = openExisting(source, 'read');
  if (file.seekable) return file;
  const copy = scratchFile();
  copyBytes(file, 0, Number.POSITIVE_INFINITY, copy, 0);
  file.close();
  return copy;
}

/** The task may look back and forth in its input, so a pipe is first copied to a scratch file. */
export function withSeekable<T>(source: Source, name: string | undefined, task: (file: OpenFile) => T): T {
  let file: OpenFile | undefined;
  try {
    file = openSeekable(source);
    return task(file);
  } catch (error) {
    throw located(error, { file: name });
  } finally {
    file?.close();
  }
}

function naming<T>(name: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw located(error, { file: name });
  }
}

/** An error from the output names the output, though it passes through code that is reading the input. */
class NamedOutput extends ForwardingFile {
  constructor(
    file: OpenFile,
    private readonly name: string,
  ) {
    super(file);
  }

  override write(source: Uint8Array, start: number, length: number, offset: number): void {
    naming(this.name, () => super.write(source, start, length, offset));
  }
}

/** Whether writing to the path would replace a file, and not go to a pipe or a device. */
export function holdsFile(path: string): boolean {
  return naming(path, () => statFile(path))?.size !== undefined;
}

/** The file appears whole or not at all. */
export function withReplacement<T>(path: string, name: string, task: (file: OpenFile) => T): T {
  const replacement = naming(name, () => replaceFile(path));
  try {
    const result = task(new NamedOutput(replacement.file, name));
    naming(name, () => replacement.commit());
    return result;
  } catch (error) {
    replacement.discard();
    throw error;
  }
}
