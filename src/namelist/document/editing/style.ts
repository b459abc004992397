// How a file is written, so that what is added to it looks like the rest.
import { isLogical } from '../../syntax/constants.js';
import type { Assignment, Group } from '../../syntax/grammar.js';
import type { Span } from '../../syntax/lines.js';
import { Form } from '../../syntax/scanner.js';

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

/** A longer lead is that of groups that share a line. */
const LONGEST_INDENT = 200;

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
    indent: leadOf(first.name).slice(0, LONGEST_INDENT).replace(/[^\t]/g, ' '),
    nameWidth: isAligned ? equals.start - name.start - 1 : 0,
    equals: `${before && ' '}=${hasBlank ? ' ' : ''}`,
    afterValues: last.form === Form.Separator ? separator : '',
    capitals: isCapitals(name.text),
  };
}

/** As much of a style as the first of `groups` to show each thing does. */
function shownBy(text: string, groups: readonly Group[], separator: string): Partial<Style> {
  const assignments = groups.flatMap((one) => one.assignments);
  const values = assignments.flatMap((one) => one.values);
  const string = values.find(({ form }) => form === Form.String);
  const logical = values.find(isLogical);
  const list = assignments.find(({ values: [a, b] }) => b && b.end > b.start && a.line === b.line)?.values;
  const shown = groups.find((one) => one.assignments.length > 0);
  return {
    ...(shown && layoutOf(text, shown, shown.assignments[shown.assignments.length - 1], separator)),
    ...(list && { betweenValues: text.slice(list[0].end, list[1].start) === separator ? separator : `${separator} ` }),
    ...(string && { quote: text[string.constantStart] }),
    ...(logical && { logical: logical.text }),
  };
}

export class Styles {
  private readonly common: Style;

  constructor(
    private readonly text: string,
    groups: readonly Group[],
    separator: string,
  ) {
    const plain = plainStyle(separator);
    const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? plain.lineEnd;
    this.common = { ...plain, ...shownBy(text, groups, separator), lineEnd };
  }

  /** The style of `group`, and of the other groups in what that one does not show. */
  of(group: Group | undefined): Style {
    const { text, common } = this;
    return group ? { ...common, ...shownBy(text, [group], common.separator) } : common;
  }
}
