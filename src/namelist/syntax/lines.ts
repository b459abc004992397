import { caretExcerpt, type ErrorCode, type ErrorDetails, FortranIOError } from '../../errors/errors.js';
import type { TextFraming } from '../../records/text/text-framing.js';
import { checkHeld } from '../../settings/limits.js';
import { decodeLatin1, decodeText, type Encoding } from '../../text/encoding.js';

export interface Line {
  /** Without its line end. */
  readonly text: string;
  /** Where it starts in a document's text. */
  readonly offset: number;
  readonly record: number | undefined;
  /** Whether its characters are bytes that are yet to be decoded, as on a unit that is not Latin-1. */
  readonly isBytes: boolean;
}

export interface Lines {
  /** Gives the next line, or undefined at the end. */
  (): Line | undefined;
  /** Puts back the lines that `look` takes. A pipe cannot. */
  peek?: <T>(look: () => T) => T;
}

/** A span of text that starts in `line`. Both ends count as the line's `offset` does. */
export interface Span {
  readonly line: Line;
  readonly start: number;
  readonly end: number;
}

export function linesOfText(text: string): Lines {
  return linesFrom(text, text.startsWith('\ufeff') ? 1 : 0, 0);
}

export function linesAfter(text: string, line: Line): Lines {
  const end = line.offset + line.text.length;
  return linesFrom(text, end + (text.startsWith('\r\n', end) ? 2 : 1), line.record ?? 0);
}

function linesFrom(text: string, start: number, recordsBefore: number): Lines {
  const lineEnd = /\r\n?|\n/g;
  let offset = start;
  let record = recordsBefore;
  const lines: Lines = () => {
    if (offset >= text.length) return undefined;
    lineEnd.lastIndex = offset;
    const found = lineEnd.exec(text);
    const line = { text: text.slice(offset, found?.index), offset, record: ++record, isBytes: false };
    offset = found ? lineEnd.lastIndex : text.length;
    return line;
  };
  lines.peek = (look) => {
    const before = [offset, record];
    const result = look();
    [offset, record] = before;
    return result;
  };
  return lines;
}

/** Each line is finished as it is given, so the unit is left after the last one that was needed. */
export function linesOfUnit({ reader, counter, file }: TextFraming, encoding: Encoding): Lines {
  const lines: Lines = () => {
    if (!reader.tryBegin()) return undefined;
    const length = reader.rest();
    checkHeld(reader.column + length, "a namelist's line");
    const text = ' '.repeat(reader.column) + decodeLatin1(reader.buffer.bytes, reader.index, reader.index + length);
    reader.finish();
    return { text, offset: 0, record: counter.passed || undefined, isBytes: encoding !== 'latin1' };
  };
  if (!file.file.seekable) return lines;
  lines.peek = (look) => {
    const [{ position }, { passed }] = [file, counter];
    const result = look();
    reader.abandon();
    file.seek(position);
    counter.passed = passed;
    return result;
  };
  return lines;
}

/** The inverse of `decodeLatin1`. */
export function encodeLatin1(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** Text of one character a byte, as the characters that those bytes spell. */
export function decodeBytes(text: string): string {
  return /[\x80-\xff]/.test(text) ? decodeText(encodeLatin1(text), 0, text.length) : text;
}

export function readable(line: Line, text: string): string {
  return line.isBytes ? decodeBytes(text) : text;
}

/** @internal */
export function placeOf({ line, start, end }: Span): ErrorDetails {
  const [from, to] = [start, end].map((at) => readable(line, line.text.slice(0, at - line.offset)).length);
  const excerpt = caretExcerpt(readable(line, line.text), from, to);
  return { record: line.record, column: start - line.offset + 1, excerpt };
}

export function errorAt(span: Span, reason: string, code: ErrorCode = 'BAD_NAMELIST'): FortranIOError {
  return new FortranIOError(code, reason, placeOf(span));
}

/** gfortran's IOSTAT is that of end of file. The code differs, or a loop over groups would end without a word. */
export function unfinished(span: Span, reason: string): FortranIOError {
  return new FortranIOError('BAD_NAMELIST', reason, { ...placeOf(span), iostat: -1 });
}
