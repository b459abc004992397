// Values as a person, a JSON parser or a spreadsheet should see them.
import { Category, type Complex, type Kind, type Values } from '../types/kinds.js';

function shortest(value: number, { size }: Kind): string {
  if (Object.is(value, -0)) return '-0';
  for (let digits = 6; size === 4 && digits <= 9 && Number.isFinite(value); digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return String(rounded);
  }
  return String(value);
}

export function elementsOf(kind: Kind, values: Values): Iterable<unknown> {
  if (kind.parts === 1) return values as Iterable<unknown>;
  return Array.from({ length: values.length / 2 }, (_, i) => ({ re: values[2 * i], im: values[2 * i + 1] }));
}

export function asText(kind: Kind, value: unknown): string {
  if (kind.category === Category.Complex) {
    return `(${shortest((value as Complex).re, kind.part)},${shortest((value as Complex).im, kind.part)})`;
  }
  // JSON's escapes keep a file's control characters from acting on the terminal.
  if (typeof value === 'string') return JSON.stringify(value.trimEnd()).replace(/\p{Cc}/gu, '?');
  if (typeof value === 'boolean') return value ? 'T' : 'F';
  return kind.category === Category.Real ? shortest(value as number, kind) : String(value);
}

/** JSON has no NaN or infinity, so those are strings. */
export function asJson(kind: Kind, value: unknown): string {
  if (kind.category === Category.Complex) {
    return `{"re":${asJson(kind.part, (value as Complex).re)},"im":${asJson(kind.part, (value as Complex).im)}}`;
  }
  if (typeof value === 'string') return JSON.stringify(value.trimEnd());
  if (typeof value === 'number' && !Number.isFinite(value)) return `"${value}"`;
  return typeof value === 'boolean' ? String(value) : asText(kind, value);
}

export function asCsv(kind: Kind, value: unknown): string {
  if (kind.category === Category.Complex) return asText(kind, value).slice(1, -1);
  if (typeof value !== 'string') return asJson(kind, value).replaceAll('"', '');
  // A leading apostrophe keeps a spreadsheet from running the text as a formula.
  const text = value.trimEnd().replace(/^(?=\s*[=+\-@]|[\t\r])/, "'");
  return /[",;\r\n\t]|^ /.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
