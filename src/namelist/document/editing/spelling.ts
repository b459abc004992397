// Values as text, in their shortest exact form.
import { isLogical, isReal } from '../../syntax/constants.js';
import { designatorText, type Part, type Subscript, WHOLE } from '../../syntax/designator.js';
import { Form, type Token } from '../../syntax/scanner.js';
import { isScalar, Real, rowOf, type Scalar, type Tree, Verbatim } from '../values.js';
import { BY_POSITION } from '../variables.js';
import { isCapitals, type Style } from './style.js';

const LINE_LENGTH = 100;
/** Shorter runs of one value are easier to read and edit written out. */
const LEAST_REPEAT = 10;

function realText(value: number, { separator }: Style): string {
  if (!Number.isFinite(value)) return String(value);
  const digits = Object.is(value, -0) ? '-0' : String(value).replace('e+', 'e');
  const text = /[.e]/.test(digits) ? digits : `${digits}.0`;
  return separator === ';' ? text.replace('.', ',') : text;
}

function logicalText(value: boolean, model: string): string {
  const word = /^\.?[tf]\.?$/i.test(model) ? String(value)[0] : String(value);
  const cased = isCapitals(model)
    ? word.toUpperCase()
    : /[TF]/.test(model)
      ? word[0].toUpperCase() + word.slice(1)
      : word;
  return model.replace(/[a-z]+/i, cased);
}

/** Written like `model`, the value that it replaces or follows. A null value is empty. */
export function scalarText(value: Scalar, style: Style, model?: Token): string {
  if (value === null) return '';
  if (value instanceof Verbatim) return value.text;
  if (value instanceof Real) return realText(value.value, style);
  const staysReal = model !== undefined && isReal(model);
  switch (typeof value) {
    case 'number':
      return Number.isSafeInteger(value) && !Object.is(value, -0) && !staysReal
        ? String(value)
        : realText(value, style);
    case 'bigint':
      return staysReal ? `${value}${realText(0, style).slice(1)}` : String(value);
    case 'boolean':
      return logicalText(value, model && isLogical(model) ? model.text : style.logical);
    case 'string': {
      const quote =
        model?.form === Form.String ? model.line.text[model.constantStart - model.line.offset] : style.quote;
      return quote + value.replaceAll(quote, quote + quote) + quote;
    }
    default:
      return `(${realText(value.re, style)}${style.betweenValues}${realText(value.im, style)})`;
  }
}

/** A constant's text and how many times it comes. */
export type Run = [text: string, repeat: number];

export function addRun(runs: Run[], text: string, repeat = 1): void {
  const last = runs.at(-1);
  if (last?.[0] === text) last[1] += repeat;
  else if (repeat > 0) runs.push([text, repeat]);
}

export function runsOf(values: readonly Scalar[], style: Style, model?: Token): Run[] {
  const runs: Run[] = [];
  for (const value of values) addRun(runs, scalarText(value, style, model));
  return runs.flatMap(([text, repeat]): Run[] =>
    text === '' || repeat >= LEAST_REPEAT ? [[text, repeat]] : new Array(repeat).fill([text, 1]),
  );
}

/** A null value is `1*`, which means the same wherever it stands; an empty place depends on the commas around it. */
export function runText([text, repeat]: Run): string {
  return repeat > 1 || text === '' ? `${repeat}*${text}` : text;
}

/** A list of values whose lines start at `column`. */
export function listText(items: readonly string[], style: Style, column: number): string {
  let text = '';
  let length = column;
  for (const [i, item] of items.entries()) {
    const wraps = i > 0 && length + item.length > Math.max(LINE_LENGTH, column + LINE_LENGTH / 2);
    if (wraps) length = column;
    if (i > 0) text += wraps ? style.separator + style.lineEnd + ' '.repeat(column) : style.betweenValues;
    text += item;
    length += item.length + style.betweenValues.length;
  }
  return text;
}

/** An assignment that is yet to be written. */
export interface Draft {
  readonly parts: readonly Part[];
  readonly values: readonly Scalar[];
  /** Whether the values are the components of one element. */
  readonly isRow?: boolean;
}

export function withSubscripts(parts: readonly Part[], subscripts: readonly Subscript[] | undefined): Part[] {
  return parts.with(-1, { name: parts[parts.length - 1].name, subscripts });
}

function rankOf(tree: Tree): number {
  return Array.isArray(tree) ? 1 + tree.reduce((rank: number, one) => Math.max(rank, rankOf(one)), 0) : 0;
}

function holdsRow(tree: Tree): boolean {
  return Array.isArray(tree) && tree.some((one) => Array.isArray(one) && (rowOf(one) !== undefined || holdsRow(one)));
}

/** With each innermost list made a structure, so that it is not taken for a dimension. */
export function withRows(tree: Tree, rank: number): Tree {
  if (!Array.isArray(tree)) return tree;
  return rank === 1 ? new Map([[BY_POSITION, tree]]) : tree.map((one) => withRows(one, rank - 1));
}

function arrayDrafts(parts: readonly Part[], array: Tree[], lower: readonly number[], outer: number[]): Draft[] {
  const dimension = lower.length - outer.length - 1;
  const first = lower[dimension];
  if (dimension > 0) {
    return array.flatMap((row, i) => {
      if (row !== null && !Array.isArray(row))
        throw new TypeError(`'${designatorText(parts)}' mixes arrays and single values`);
      return arrayDrafts(parts, row ?? [], lower, [first + i, ...outer]);
    });
  }
  if (!array.every(isScalar))
    return array.flatMap((one, i) => (one === null ? [] : draftsOf(withSubscripts(parts, [first + i, ...outer]), one)));
  if (array.length === 0) return [];
  const section = [{ first, last: first + array.length - 1, stride: undefined }, ...outer];
  // A bare name suits any lower bound. With one value it would read back as a scalar, and `(:)` does not.
  const isWhole = lower.length === 1 && first === 1;
  return [
    { parts: withSubscripts(parts, isWhole ? (array.length > 1 ? undefined : [WHOLE]) : section), values: array },
  ];
}

/** The assignments that give `parts` a value. An array starts at `lower` if that has its rank, else at 1. */
export function draftsOf(parts: readonly Part[], tree: Tree, lower: readonly number[] = []): Draft[] {
  if (isScalar(tree)) return [{ parts, values: [tree] }];
  if (Array.isArray(tree)) {
    const rank = rankOf(tree);
    if (holdsRow(tree)) return draftsOf(parts, withRows(tree, rank), lower);
    return arrayDrafts(parts, tree, lower.length === rank ? lower : new Array(rank).fill(1), []);
  }
  return [...tree].flatMap(([name, one]) => {
    if (name !== BY_POSITION) return draftsOf([...parts, { name }], one);
    const values = [one].flat();
    if (!values.every(isScalar))
      throw new TypeError(`the values of '${designatorText(parts)}' by position must be a flat list`);
    return values.length > 0 ? [{ parts, values, isRow: parts.at(-1)?.subscripts !== undefined }] : [];
  });
}

export function assignmentText({ parts, values }: Draft, style: Style, model?: Token): string {
  const name = designatorText(parts);
  const lead = (style.capitals ? name.toUpperCase() : name).padEnd(style.nameWidth) + style.equals;
  return lead + listText(runsOf(values, style, model).map(runText), style, style.indent.length + lead.length);
}

/** From its head to its terminator. `indents` are those of the two. */
export function groupText(
  head: string,
  terminator: string,
  drafts: readonly Draft[],
  style: Style,
  indents = ['', ''],
): string {
  const assignments = drafts.map((draft) => assignmentText(draft, style));
  if (style.inline)
    return indents[0] + [head, assignments.join(`${style.separator} `), terminator].filter(Boolean).join(' ');
  const lines = assignments.map((text) => style.indent + text + style.afterValues);
  return [indents[0] + head, ...lines, indents[1] + terminator].join(style.lineEnd);
}
