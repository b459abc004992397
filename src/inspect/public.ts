// Looking inside a file that came with no description: what it is, what it probably holds, and what of it is whole.
// This is the public interface of fortran-io/inspect, and everything here is kept in every later release.
import { describe } from '../errors/arguments.js';
import { FortranIOError } from '../errors/errors.js';
import { MemoryFile } from '../storage/memory-file.js';
import type { OpenFile } from '../storage/open-file.js';
import { checkedSource, fileNameOf, nameOf, type Source } from '../storage/source.js';
import { checkFile, damageIn } from './check.js';
import { holdsFile, withReplacement, withSeekable } from './files.js';
import { inspectFile } from './inspect.js';
import { checkedLayoutOptions, type LayoutOptions } from './options.js';
import { repairFile } from './repair.js';
import type { CheckResult, InspectResult, RepairResult } from './results.js';

export type { LayoutOptions as InspectOptions } from './options.js';
export type { CheckResult, InspectResult, RepairResult } from './results.js';

/** What `repair` takes when it writes to a path. */
export interface RepairOptions extends LayoutOptions {
  /** Replaces a file that is there, which may then be the damaged one. */
  force?: boolean;
}

/** As the command prints it: with no member that is undefined, and no negative zero. */
function asPrinted<T>(facts: T): T {
  return JSON.parse(JSON.stringify(facts));
}

function reading<T>(source: Source, task: (file: OpenFile) => T): T {
  return asPrinted(withSeekable(source, nameOf(source), task));
}

/** Tells a file's form, and for an unformatted one its layout and records, with a guess at what they hold. */
export function inspect(file: string | URL | Uint8Array, options: LayoutOptions = {}): InspectResult {
  const source = checkedSource(file);
  const layout = checkedLayoutOptions('inspect', options);
  return reading(source, (opened) => inspectFile(opened, layout).facts);
}

/** Finds the first damage in an unformatted, NetCDF or .npy file. A file that cannot be read is not `ok` either. */
export function check(file: string | URL | Uint8Array, options: LayoutOptions = {}): CheckResult {
  const source = checkedSource(file);
  const layout = checkedLayoutOptions('check', options);
  try {
    return reading(source, (opened) => checkFile(opened, layout));
  } catch (error) {
    if (!(error instanceof FortranIOError)) throw error;
    return asPrinted({ ok: false, ...damageIn(error) });
  }
}

function repairInMemory(source: Source, options: LayoutOptions = {}): RepairResult & { contents: Uint8Array } {
  const layout = checkedLayoutOptions('repair with no output', options);
  const output = new MemoryFile(new Uint8Array(0));
  const result = reading(source, (opened) => repairFile(opened, output, layout));
  // A copy, so that its `buffer` holds nothing else.
  return { ...result, contents: output.contents().slice() };
}

function repairToPath(source: Source, path: string, options: RepairOptions = {}): RepairResult {
  const layout = checkedLayoutOptions('repair', options, ['force']);
  const { force = false } = options;
  if (typeof force !== 'boolean') throw new TypeError(`force must be true or false; got ${describe(force)}`);
  if (!force && holdsFile(path)) {
    throw new FortranIOError('FILE_EXISTS', 'the file exists; give force: true to overwrite it', { file: path });
  }
  return reading(source, (opened) => withReplacement(path, path, (output) => repairFile(opened, output, layout)));
}

/** Writes what is whole in a damaged unformatted or NetCDF file to `output`, which appears whole or not at all. */
export function repair(file: string | URL | Uint8Array, output: string | URL, options?: RepairOptions): RepairResult;
/** Gives what is whole in a damaged unformatted or NetCDF file as `contents`, and changes nothing. */
export function repair(
  file: string | URL | Uint8Array,
  options?: LayoutOptions,
): RepairResult & { contents: Uint8Array };
export function repair(file: unknown, second?: string | URL | LayoutOptions, third?: RepairOptions): RepairResult {
  const source = checkedSource(file);
  if (typeof second === 'string' || second instanceof URL) return repairToPath(source, fileNameOf(second), third);
  if (ArrayBuffer.isView(second) || third !== undefined) {
    throw new TypeError(
      `the output of repair must be a path or a file URL, or be left out to get the bytes as contents; got ${describe(second)}`,
    );
  }
  return repairInMemory(source, second);
}
