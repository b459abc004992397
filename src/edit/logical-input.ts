import type { Kind } from '../types/kinds.js';
import { badValue } from './bad-value.js';

/** L editing (13.7.3): blanks, a period if wanted, T or F, and then anything. */
export function parseLogical(text: string, kind: Kind): boolean {
  const match = /^[ \t]*\.?([tf])/i.exec(text);
  if (!match) throw badValue(text, kind);
  return match[1] === 'T' || match[1] === 't';
}
