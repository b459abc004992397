import type { OpenFile } from '../storage/open-file.js';
import { type Bookmark, readBookmark, recordsBegun } from './bookmark.js';
import { type Header, inFileOrder, padded, recordsWithin } from './header/header.js';
import { statedRecords } from './header/read-header.js';

/** How a header's record count compares with the file's size. */
export interface RecordSurvey {
  /** What the header says; undefined if it says that the count is unknown. */
  readonly stated: number | undefined;
  /** Whole records in the file. With no record variables the size tells nothing, and this is the stated count. */
  readonly found: number;
  /** Bytes of an unfinished record after those. */
  readonly spareBytes: number;
  /** Bytes of fixed-size variables that lie beyond the end of the file, which no repair brings back. */
  readonly missingBytes: number;
  /** Of a file that has holes. Then `found` counts every record that was begun. */
  readonly bookmark?: Bookmark;
}

export function surveyRecords(file: OpenFile, header: Header): RecordSurvey {
  const size = file.size();
  const stated = statedRecords(file, header);
  const bookmark = readBookmark(file, header);
  if (bookmark) {
    const found = Math.max(stated ?? 0, recordsBegun(header, bookmark.written));
    return { stated, found, spareBytes: 0, missingBytes: 0, bookmark };
  }
  const [first] = header.recordVariables;
  const { recordSize } = header;
  const used = (stated ?? 0) * recordSize;
  // Some writers pad the last of a lone variable's records, and records of a byte or two would fit in that.
  const paddedEnds = [padded(used), used - recordSize + padded(recordSize)];
  const agrees = !first || (used > 0 && paddedEnds.includes(size - first.begin));
  const found = agrees ? (stated ?? 0) : recordsWithin(header, size);
  const lastFixed = inFileOrder(header).findLast(({ isRecord }) => !isRecord);
  return {
    stated,
    found,
    spareBytes: agrees ? 0 : Math.max(0, size - first.begin - found * recordSize),
    missingBytes: lastFixed ? Math.max(0, lastFixed.begin + lastFixed.size - size) : 0,
  };
}
