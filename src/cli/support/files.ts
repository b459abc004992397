import { located } from '../../errors/errors.js';
import { replaceFile, scratchFile, statFile } from '../../storage/files.js';
import { ForwardingFile, type OpenFile } from '../../storage/open-file.js';
import { untilFull } from '../../storage/short-reads.js';
import { openExisting } from '../../storage/source.js';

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

/** Commands look back and forth in their input, so a pipe is first copied to a scratch file. */
function openSeekable(path: string): OpenFile {
  const file = openExisting(path === '-' ? '/dev/stdin' : path, 'read');
  if (file.seekable) return file;
  const copy = scratchFile();
  copyBytes(file, 0, Number.POSITIVE_INFINITY, copy, 0);
  file.close();
  return copy;
}

export function withInput<T>(path: string, task: (file: OpenFile) => T): T {
  let file: OpenFile | undefined;
  try {
    file = openSeekable(path);
    return task(file);
  } catch (error) {
    throw located(error, { file: path === '-' ? 'stdin' : path });
  } finally {
    file?.close();
  }
}

export function checkOverwrite(path: string, force: boolean | undefined): void {
  if (path !== '-' && !force && naming(path, () => statFile(path))?.size !== undefined) {
    throw new Error(`'${path}' exists; pass --force to overwrite it`);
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

/** The file appears whole or not at all. */
export function withOutput<T>(
  path: string,
  options: { force?: boolean; binary?: boolean },
  task: (file: OpenFile) => T,
): T {
  checkOverwrite(path, options.force);
  if (path === '-' && options.binary && process.stdout.isTTY)
    throw new Error('binary output is not for a terminal; redirect it');
  const name = path === '-' ? 'stdout' : path;
  const replacement = naming(name, () => replaceFile(path === '-' ? '/dev/stdout' : path));
  try {
    const result = task(new NamedOutput(replacement.file, name));
    naming(name, () => replacement.commit());
    return result;
  } catch (error) {
    replacement.discard();
    throw error;
  }
}
