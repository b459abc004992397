// How a file is written, so that what is added to it looks like the rest.
import { isLogical } from './constants.js';
import type { Assignment, Group } from './grammar.js';
import type { Span } from './lines.js';
import { Form } from './scanner.js';

export interface Style {
  readonly lineEnd: string;
  readonly separator: string;
  /** The separator with any blank after it. */
  readonly betweenValues: string;
  /** Whether a group's assignments share a line. */
  readonly inline: boolean;
  readonly indent: string;
  /** Names are padded to this, where the equals signs are aligned. */
  readonly nameWidth: number;
  readonly equals: string;
  readonly afterValues: string;
  readonly capitals: boolean;
  readonly quote: string;
  /** A logical to take the spelling from. */
  readonly logical: string;
}

export function plainStyle(separator: string): Style {
  return {
    lineEnd: '\n',
    separator,
    betweenValues: `${separator} `,
    inline: false,
    indent: '  ',
    nameWidth: 0,
    equals: ' = ',
    afterValues: '',
    capitals: false,
    quote: "'",
    logical: '.true.',
  };
}

export function isCapitals(text: string): boolean {
  return text !== text.toLowerCase() && text === text.toUpperCase();
}

/** The text of the line before a span. */
export function leadOf({ line, start }: Span): string {
  return line.text.slice(0, start - line.offset);
}

function layoutOf(text: string, group: Group, model: Assignment, separator: string): Partial<Style> {
  const { name, equals, values, last } = model;
  const before = name.line === equals.line ? text.slice(name.end, equals.start) : '';
  const hasBlank = /[ \t]/.test(text[equals.end]) && (values[0].line === equals.line || before !== '');
  const first = group.assignments.find((one) => one.name.line === name.line) ?? model;
  const isAligned = before.length > 1 && !before.includes('\t') && first === model;
  return {
    inline: group.head.line === group.terminator.line,
    indent: leadOf(first.name).replace(/[^\t]/g, ' '),
    nameWidth: isAligned ? equals.start - name.start - 1 : 0,
    equals: `${before && ' '}=${hasBlank ? ' ' : ''}`,
    afterValues: last.form === Form.Separator ? separator : '',
    capitals: isCapitals(name.text),
  };
}

/** The style of `group`, and of the other groups in what that one does not show. */
export function styleOf(text: string, groups: readonly Group[], group: Group | undefined, separator: string): Style {
  const plain = plainStyle(separator);
  const nearest = group ? [group, ...groups] : groups.toReversed();
  const assignments = nearest.flatMap((one) => one.assignments);
  const values = assignments.flatMap((one) => one.values);
  const string = values.find(({ form }) => form === Form.String);
  const list = assignments.find(({ values: [a, b] }) => b && b.end > b.start && a.line === b.line)?.values;
  const shown = nearest.find((one) => one.assignments.length > 0);
  return {
    ...plain,
    ...(shown && layoutOf(text, shown, shown.assignments[shown.assignments.length - 1], separator)),
    lineEnd: /\r\n?|\n/.exec(text)?.[0] ?? plain.lineEnd,
    betweenValues: list && text.slice(list[0].end, list[1].start) === separator ? separator : plain.betweenValues,
    quote: string ? text[string.constantStart] : plain.quote,
    logical: values.find(isLogical)?.text ?? plain.logical,
  };
}
