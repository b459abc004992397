// What goes wrong, and how it is said: the one error class with its codes and IOSTAT numbers.
// Beside it are the checks on arguments, and suggestions for a mistyped name.
/** IOSTAT for each code, as gfortran numbers them. */
const IOSTAT = {
  END_OF_FILE: -1,
  END_OF_RECORD: -2,
  OS_ERROR: 5000,
  FILE_NOT_FOUND: 2,
  FILE_EXISTS: 17,
  OPTION_CONFLICT: 5001,
  AFTER_ENDFILE: 5001,
  NO_SUCH_RECORD: 5002,
  UNIT_CLOSED: 5005,
  UNIT_BUSY: 5001,
  BAD_FORMAT: 5006,
  TYPE_MISMATCH: 5006,
  BAD_ACTION: 5007,
  BAD_VALUE: 5010,
  BAD_NAMELIST: 5010,
  UNKNOWN_NAME: 5010,
  TOO_MANY_ELEMENTS: 5010,
  VALUE_OVERFLOW: 5011,
  LIMIT_EXCEEDED: 5014,
  RECORD_OVERFLOW: 5015,
  SHORT_RECORD: 5016,
  TRUNCATED_RECORD: 5017,
  MARKER_MISMATCH: 5017,
  SHAPE_MISMATCH: 5017,
  UNKNOWN_LAYOUT: 5017,
  BAD_HEADER: 5017,
} as const;

/** What went wrong, in a form that stays the same from release to release. Later releases may add codes. */
export type ErrorCode = keyof typeof IOSTAT;

/** @internal */
export interface ErrorDetails {
  file?: string;
  unit?: number;
  record?: number;
  column?: number;
  offset?: number;
  item?: number;
  element?: number;
  iostat?: number;
  cause?: unknown;
  values?: unknown[];
  size?: number;
  /** Lines shown under the message, such as a format with a caret. */
  excerpt?: string;
}

const PLACES = ['file', 'unit', 'record', 'column', 'offset', 'item', 'element'] as const;

function compose(reason: string, details: ErrorDetails): string {
  const places = PLACES.filter((name) => details[name] !== undefined).map((name) =>
    name === 'file' ? `'${details.file}'` : `${name} ${details[name]}`,
  );
  const line = places.length > 0 ? `${places.join(', ')}: ${reason}` : reason;
  return details.excerpt === undefined ? line : `${line}\n${details.excerpt}`;
}

/** A failed I/O statement: what a Fortran program would learn from IOSTAT and IOMSG, and where it happened. */
export class FortranIOError extends Error {
  readonly code: ErrorCode;
  /** -1 at end of file, -2 at end of record, else gfortran's positive number. */
  readonly iostat: number;
  readonly file?: string;
  readonly unit?: number;
  /** The record or line, from 1. */
  readonly record?: number;
  /** The byte in a formatted record, from 1. */
  readonly column?: number;
  /** The byte in the file, from 0. */
  readonly offset?: number;
  /** The place in the statement's list of items, from 1. */
  readonly item?: number;
  /** The element or row within that item when it holds several, from 1. */
  readonly element?: number;
  /**
   * After a READ's end of file or of record: its results so far, and undefined for the rest. An array is cut to the
   * elements that were read, and `rows` to its whole rows.
   */
  declare readonly values?: unknown[];
  /** With `values`, under a format: SIZE=, the characters that the fields took, without padding. */
  declare readonly size?: number;
  readonly #reason: string;
  readonly #details: ErrorDetails;

  /** @internal */
  constructor(code: ErrorCode, reason: string, details: ErrorDetails = {}) {
    super(compose(reason, details), details.cause === undefined ? undefined : { cause: details.cause });
    this.code = code;
    this.iostat = details.iostat ?? IOSTAT[code];
    this.#reason = reason;
    this.#details = details;
    for (const name of PLACES) {
      if (details[name] !== undefined) Object.assign(this, { [name]: details[name] });
    }
    if (details.size !== undefined) this.size = details.size;
    // Not enumerable, so that printing the error does not print the data.
    if (details.values) Object.defineProperty(this, 'values', { value: details.values });
  }

  /** @internal A copy with what an outer layer knows. Details that are already known stand. */
  locate(outer: ErrorDetails, remark = ''): FortranIOError {
    const known = Object.entries(this.#details).filter(([, value]) => value !== undefined);
    return new FortranIOError(this.code, this.#reason + remark, { ...outer, ...Object.fromEntries(known) });
  }
}

FortranIOError.prototype.name = 'FortranIOError';

/** @internal Adds details to an I/O error, and lets any other pass. */
export function located(error: unknown, details: ErrorDetails): unknown {
  return error instanceof FortranIOError ? error.locate(details) : error;
}

/** @internal `text` with a caret under `start` up to `end`, cut to fit a terminal. */
export function caretExcerpt(text: string, start: number, end = start + 1): string {
  const from = start > 70 ? start - 40 : 0;
  const shown = text.slice(from, from + 100).replace(/\p{Cc}/gu, ' ');
  const lead = from > 0 ? '...' : '';
  const carets = '^'.repeat(Math.max(1, Math.min(end, from + 100) - start));
  const tail = from + 100 < text.length ? '...' : '';
  return `  ${lead}${shown}${tail}\n  ${' '.repeat(lead.length + start - from)}${carets}`;
}
