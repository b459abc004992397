// Namelist output (13.11.4), laid out as gfortran does it.
import { LIST_DIRECTED } from '../../edit/descriptor.js';
import { integerText } from '../../edit/integer-output.js';
import type { Modes } from '../../edit/modes.js';
import { listWidth, resolveInteger } from '../../edit/resolve.js';
import { describe } from '../../errors/arguments.js';
import { Field } from '../../kernels/field.js';
import type { TextWriter } from '../../records/text/text-writer.js';
import { type Encoding, encoderOf } from '../../text/encoding.js';
import { FieldWriter } from '../../transfer/field-writer.js';
import { complexText, delimitedText } from '../../transfer/list/list-output.js';
import { Tagged } from '../../types/items.js';
import { type Bounds, Category, type Complex, type Kind, kindOfArray, type Values } from '../../types/kinds.js';
import { gather, isStrided } from '../../types/strided.js';
import { separatorOf } from '../syntax/constants.js';
import { checkKind, type Declared, getOwn, namedEntries, vector } from './declarations.js';
import { checkedValue, kindOfValues, untagged } from './given-values.js';

/** A variable, or a component of one element, of an intrinsic type. */
export interface Entry {
  readonly name: string;
  readonly kind: Kind;
  /** In the form of an array, even for a scalar. */
  readonly values: Values;
}

const VALUES_PER_LINE = 6;

function subscriptsAt(bounds: Bounds, index: number): string {
  let rest = index;
  const subscripts = bounds.map(([lower, upper]) => {
    const offset = rest % (upper - lower + 1);
    rest = Math.floor(rest / (upper - lower + 1));
    return lower + offset;
  });
  return bounds.length > 0 ? `(${subscripts})` : '';
}

/** `values` have been checked. */
export function declaredEntries(list: readonly Declared[], values: object, prefix = ''): Entry[] {
  return list.flatMap(({ name, kind, count, bounds }) => {
    const value = getOwn(values, name);
    if (value === undefined) return [];
    const scalar = kind.parts === 2 ? [(value as Complex).re, (value as Complex).im] : [value];
    const all = count === undefined ? scalar : (value as Values);
    if (kind.category !== Category.Derived) return [{ name: prefix + name, kind, values: all }];
    return (all as object[]).flatMap((one, i) =>
      declaredEntries(kind.components, one ?? {}, `${prefix}${name}${subscriptsAt(bounds, i)}%`),
    );
  });
}

/** Entries for values whose tags, or else whose JavaScript types, stand for declarations. */
export function inferredEntries(values: unknown, prefix = ''): Entry[] {
  return namedEntries(prefix ? `'${prefix.slice(0, -1)}'` : 'the values', values).flatMap(([name, given]) => {
    if (given === undefined || given === null) return [];
    const value = isStrided(given) ? gather(given) : given;
    const elements = Array.isArray(value) ? value.flat(Number.POSITIVE_INFINITY) : [value];
    const isArray = Array.isArray(value) || kindOfArray(value) || (value instanceof Tagged && value.isArray);
    const kind = kindOfValues(prefix + name, elements);
    if (!kind) {
      const subscript = (i: number): string => (isArray ? `(${i + 1})` : '');
      return elements.flatMap((one, i) => inferredEntries(untagged(one), `${prefix}${name}${subscript(i)}%`));
    }
    checkKind(name, kind);
    const declared = isArray
      ? vector(name, kind, Number.POSITIVE_INFINITY)
      : { name, kind, count: undefined, bounds: [] };
    return declaredEntries([declared], { [name]: checkedValue(declared, value) }, prefix);
  });
}

/** One namelist WRITE. */
export class DeclaredOutput {
  private readonly fields: FieldWriter;
  private readonly field = new Field();

  constructor(
    private readonly writer: TextWriter,
    encoding: Encoding,
    private readonly modes: Modes,
  ) {
    this.fields = new FieldWriter(writer, encoding === 'utf-8', encoderOf(encoding));
  }

  /** Leaves the last record for the statement to end. */
  write(group: string, entries: readonly Entry[]): void {
    this.writer.writeAscii(`&${group.toUpperCase()}`);
    for (const entry of entries) {
      this.newLine(`${entry.name.toUpperCase()}=`);
      this.values(entry);
    }
    this.newLine('/');
  }

  private values({ name, kind, values }: Entry): void {
    const { writer, modes } = this;
    const separator = separatorOf(modes);
    const undelimited = modes.delim === 'none';
    const count = values.length / kind.parts;
    const textAt = (i: number): string | undefined =>
      i < count
        ? this.text(name, kind, kind.parts === 1 ? values[i] : { re: values[2 * i], im: values[2 * i + 1] })
        : undefined;
    // The name takes the place of a value in the first line, and a complex value takes two places.
    for (let i = 0, onLine = 1, text = textAt(0); text !== undefined; ) {
      let repeat = 1;
      let following = textAt(++i);
      for (; following === text; following = textAt(++i)) repeat++;
      writer.writeAscii(
        repeat === 1 ? text : ` ${repeat}*${kind.category === Category.Real ? leftJustified(text) : text}`,
      );
      if (!undelimited || kind.category !== Category.Character) writer.writeAscii(separator);
      onLine += kind.parts;
      if (onLine >= VALUES_PER_LINE) {
        if (undelimited) writer.writeAscii(separator);
        this.newLine('');
        onLine = 0;
      }
      text = following;
    }
  }

  private text(name: string, kind: Kind, value: unknown): string {
    const { fields, modes } = this;
    if (value === undefined) return '';
    switch (kind.category) {
      case Category.Integer:
        resolveInteger(this.field, LIST_DIRECTED, kind, modes);
        return integerText(BigInt(value as number), this.field)
          .trim()
          .padEnd(listWidth(kind));
      case Category.Real:
        return fields.realText(LIST_DIRECTED, kind, value as number, modes);
      case Category.Complex:
        return complexText(fields, kind.part, value as Complex, modes);
      case Category.Logical:
        return value ? 'T' : 'F';
      default:
        checkOneLine(name, value as string);
        return delimitedText(fields, kind, value, modes);
    }
  }

  private newLine(text: string): void {
    this.writer.nextRecord();
    this.writer.writeAscii(` ${text}`);
  }
}

/** gfortran leaves the blanks before NaN and Infinity, and `2* NaN` then reads back as two null values and one NaN. */
function leftJustified(text: string): string {
  return text.trimStart().padEnd(text.length);
}

export function checkOneLine(name: string, text: string): void {
  if (/[\r\n]/.test(text)) throw new RangeError(`a namelist cannot hold the line end in '${name}': ${describe(text)}`);
}
