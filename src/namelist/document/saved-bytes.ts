// A file's bytes as text, and the same bytes again from that text. A byte-order mark stays in the text.

import { FortranIOError } from '../../errors/errors.js';
import { checkStringLength } from '../../settings/limits.js';
import { decodeLatin1, decodeText, encodeText } from '../../text/encoding.js';
import { encodeLatin1 } from '../syntax/lines.js';

export type Encoding = 'utf-8' | 'latin1' | 'utf-16le' | 'utf-16be';

/** Without a mark, UTF-16 shows in the zero beside an ASCII character. */
function utf16Of([first, second]: Uint8Array): Encoding | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : undefined;
}

export function decodeSaved(bytes: Uint8Array): { text: string; encoding: Encoding } {
  const utf16 = utf16Of(bytes);
  if (!utf16) {
    const text = decodeText(bytes, 0, bytes.length);
    if (text.length < bytes.length || !bytes.some((byte) => byte > 127)) return { text, encoding: 'utf-8' };
    if (!text.startsWith('\xef\xbb\xbf')) return { text, encoding: 'latin1' };
    return { text: `\ufeff${decodeLatin1(bytes, 3, bytes.length)}`, encoding: 'latin1' };
  }
  checkStringLength(bytes.length / 2);
  try {
    return { text: new TextDecoder(utf16, { fatal: true, ignoreBOM: true }).decode(bytes), encoding: utf16 };
  } catch (cause) {
    throw new FortranIOError('BAD_NAMELIST', 'the bytes start like UTF-16 text, but are not that throughout', {
      cause,
    });
  }
}

export function checkEncodable(text: string, encoding: Encoding): void {
  const char = encoding === 'latin1' ? /(?!^\ufeff)[^\0-\xff]/u.exec(text) : null;
  if (char)
    throw new RangeError(`the file is in Latin-1, which has no '${char[0]}'; parse its toString() to make it UTF-8`);
}

export function encodeSaved(text: string, encoding: Encoding): Uint8Array {
  if (encoding === 'utf-8') return encodeText(text);
  if (encoding === 'latin1') return encodeLatin1(text.replace(/^\ufeff/, '\xef\xbb\xbf'));
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), encoding === 'utf-16le');
  return new Uint8Array(view.buffer);
}
