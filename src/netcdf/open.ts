// NetCDF's classic formats: files that are created or opened, and boxes of their variables that are got or put.
// A writer that is killed leaves a file in which nothing unwritten passes for data.
import { checkOptions, describe, optionalChoice } from '../errors/arguments.js';
import { FortranIOError, located } from '../errors/errors.js';
import { settings } from '../settings/settings.js';
import { replaceFile, statFile } from '../storage/files.js';
import { host } from '../storage/host.js';
import type { OpenFile } from '../storage/open-file.js';
import { inTurn, quietly } from '../storage/os-error.js';
import { checkedSource, nameOf, openExisting, type Source } from '../storage/source.js';
import { readBookmark } from './bookmark.js';
import { DataWriter } from './data-writer.js';
import { Dataset } from './dataset.js';
import { define, type Layout } from './header/define.js';
import type { Header } from './header/header.js';
import { checkSeekable, readHeader } from './header/read-header.js';
import type { NetCDFDefinition, NetCDFFile, OpenNetCDFOptions } from './interfaces.js';
import { surveyRecords } from './survey.js';

/** What is left to do at exit for each file on disk that is open for writing. */
let unclosed: Map<Dataset, (isLast: boolean) => void> | undefined;

function finishAll(isLast: boolean): void {
  inTurn(...Array.from(unclosed?.values() ?? [], (finish) => () => finish(isLast)));
}

function connect(source: Source, file: OpenFile, header: Header, writer: DataWriter | undefined): Dataset {
  const name = nameOf(source);
  const dataset = new Dataset({ name, file, header, writer, onClose: (closed) => unclosed?.delete(closed) });
  if (writer && name !== undefined) {
    if (!unclosed) host.atExit(finishAll);
    unclosed ??= new Map();
    // As with units, it stays open for later exit handlers unless a storage has to be told.
    unclosed.set(dataset, (isLast) => {
      if (isLast || file.callsOut) dataset.close();
      else if (settings.syncOnClose) dataset.sync();
      else writer.settle();
    });
  }
  return dataset;
}

function writeEmpty(file: OpenFile, { header, bytes, size }: Layout, fill: boolean): DataWriter {
  file.truncate(0);
  file.write(bytes, 0, bytes.length, 0);
  file.truncate(size);
  const writer = new DataWriter(file, header, 0, fill);
  writer.begin();
  return writer;
}

/** The file is valid from the moment that it has its name. */
function createOnDisk(path: string, layout: Layout, fill: boolean): void {
  const old = statFile(path);
  checkSeekable(!old || old.size !== undefined);
  const replacement = replaceFile(path);
  try {
    checkSeekable(replacement.file.seekable);
    writeEmpty(replacement.file, layout, fill);
    replacement.commit();
  } catch (error) {
    replacement.discard();
    throw error;
  }
}

/** Creates a NetCDF file, or replaces one, and opens it for reading and writing. */
export function createNetCDF(path: string | URL | Uint8Array, definition: NetCDFDefinition): NetCDFFile {
  const source = checkedSource(path);
  const layout = define(definition);
  const { fill = true } = definition;
  if (typeof fill !== 'boolean') throw new TypeError(`fill must be true or false; got ${describe(fill)}`);
  let file: OpenFile | undefined;
  try {
    if (typeof source === 'string') createOnDisk(source, layout, fill);
    file = openExisting(source, 'readwrite');
    const { header } = layout;
    const writer =
      typeof source === 'string'
        ? new DataWriter(file, header, 0, fill, readBookmark(file, header))
        : writeEmpty(file, layout, fill);
    return connect(source, file, header, writer);
  } catch (error) {
    quietly(() => file?.close());
    throw located(error, { file: nameOf(source) });
  }
}

/** Refuses a file in which writing would bury records, or leave a hole among them. */
export function writerOf(file: OpenFile, header: Header): DataWriter {
  const { found, stated = found, missingBytes, bookmark } = surveyRecords(file, header);
  if (bookmark) return new DataWriter(file, header, stated, true, bookmark);
  const disagreement = `the header counts ${stated} records, but the file holds ${found}; mend it with \`fortran-io repair\` before writing to it`;
  if (missingBytes > 0)
    throw new FortranIOError(
      'TRUNCATED_RECORD',
      `the file lacks ${missingBytes} bytes of its variables; it was cut short`,
    );
  if (found < stated) throw new FortranIOError('TRUNCATED_RECORD', disagreement);
  // One uncounted record is what a killed append leaves.
  if (found > stated + 1) throw new FortranIOError('BAD_HEADER', disagreement);
  return new DataWriter(file, header, stated, true);
}

/** Opens a NetCDF file of a classic format. Only its header is read. */
export function openNetCDF(path: string | URL | Uint8Array, options: OpenNetCDFOptions = {}): NetCDFFile {
  const source = checkedSource(path);
  checkOptions('openNetCDF', options, ['action']);
  const writes = (optionalChoice('action', options.action, ['read', 'write', 'readwrite']) ?? 'read') !== 'read';
  let file: OpenFile | undefined;
  try {
    file = openExisting(source, writes ? 'readwrite' : 'read');
    const header = readHeader(file);
    return connect(source, file, header, writes ? writerOf(file, header) : undefined);
  } catch (error) {
    quietly(() => file?.close());
    throw located(error, { file: nameOf(source) });
  }
}
