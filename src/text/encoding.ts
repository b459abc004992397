// Characters as bytes: UTF-8, Latin-1, and the ASCII codes that the other layers compare with.
// Nothing here knows of records or formats.
import { FortranIOError } from '../errors/errors.js';
import { checkStringLength } from '../settings/limits.js';

export const ENCODINGS = ['default', 'utf-8', 'latin1'] as const;

/** How a formatted unit's bytes stand for characters. */
export type Encoding = (typeof ENCODINGS)[number];

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export function encodeText(text: string): Uint8Array {
  return encoder.encode(text);
}

function encodeLatin1(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) {
    const code = text.codePointAt(i) as number;
    if (code > 0xff) {
      const reason = `Latin-1 has no '${String.fromCodePoint(code)}' (${codePointName(code)}); write it with encoding: 'utf-8'`;
      throw new FortranIOError('BAD_VALUE', reason);
    }
    bytes[i] = code;
  }
  return bytes;
}

export function codePointName(code: number): string {
  return `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
}

export function encoderOf(encoding: Encoding): typeof encodeText {
  return encoding === 'latin1' ? encodeLatin1 : encodeText;
}

export function decoderOf(encoding: Encoding): typeof decodeText {
  return encoding === 'latin1' ? decodeLatin1 : decodeText;
}

export function isAscii(text: string): boolean {
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) > 127) return false;
  return true;
}

/** Each byte as one character. TextDecoder's 'latin1' is Windows-1252, which would change 27 of them. */
export function decodeLatin1(bytes: Uint8Array, start: number, end: number): string {
  let text = '';
  if (end - start <= 32) {
    const b = bytes;
    let i = start;
    for (; i + 8 <= end; i += 8)
      text += String.fromCharCode(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6], b[i + 7]);
    for (; i + 2 <= end; i += 2) text += String.fromCharCode(b[i], b[i + 1]);
    return i < end ? text + String.fromCharCode(b[i]) : text;
  }
  checkStringLength(end - start);
  for (let i = start; i < end; i += 4096) {
    text += String.fromCharCode.apply(null, bytes.subarray(i, Math.min(end, i + 4096)) as unknown as number[]);
  }
  return text;
}

/** UTF-8 if the bytes are that, else Latin-1. */
export function decodeText(bytes: Uint8Array, start: number, end: number): string {
  if (end - start <= 64) {
    let bits = 0;
    for (let i = start; i < end; i++) bits |= bytes[i];
    if (bits < 128) return decodeLatin1(bytes, start, end);
  }
  checkStringLength(end - start);
  try {
    return decoder.decode(bytes.subarray(start, end));
  } catch {
    return decodeLatin1(bytes, start, end);
  }
}

/** Passes up to `most` characters from index `from`. Spreading a long string into an array would overflow the heap. */
export function passCharacters(text: string, from: number, most: number): { end: number; count: number } {
  let end = from;
  let count = 0;
  for (; count < most && end < text.length; count++) end += (text.codePointAt(end) as number) > 0xffff ? 2 : 1;
  return { end, count };
}

/** `length` characters from index `from`, with blanks for those that are missing. */
export function fitCharacters(text: string, from: number, length: number): string {
  const { end, count } = passCharacters(text, from, length);
  return text.slice(from, end) + ' '.repeat(length - count);
}

export function isContinuationByte(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}
