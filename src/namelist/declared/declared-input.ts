// Namelist input (13.11.3) into declared variables.

import type { Modes } from '../../edit/modes.js';
import { FortranIOError } from '../../errors/errors.js';
import { suggestion } from '../../errors/suggestion.js';
import { decodeLatin1, type Encoding, encoderOf, fitCharacters } from '../../text/encoding.js';
import { ASSUMED, Category, type Complex, type Kind, type NumericArray, type Values } from '../../types/kinds.js';
import { sizeOfShape } from '../../types/shape.js';
import { separatorOf, typedConstant, withSubstring } from '../syntax/constants.js';
import {
  type Axis,
  emptySection,
  indexAt,
  lastOf,
  type Part,
  rangeOf,
  type Subscript,
  substringRange,
  type Triplet,
} from '../syntax/designator.js';
import { type Assignment, readGroup, skipGroup, startsWithDollar, tooManyValues } from '../syntax/grammar.js';
import type { ElementLimit } from '../syntax/limit.js';
import { decodeBytes, errorAt, type Lines } from '../syntax/lines.js';
import { Form, Scanner, type Token } from '../syntax/scanner.js';
import { type Declared, findDeclared, getOwn, putOwn } from './declarations.js';

/** What one part of a designator picks from its variable, as flat indices. */
interface Selection {
  readonly declared: Declared;
  readonly base: number;
  readonly axes: readonly Axis[];
  readonly count: number;
  readonly substring?: Triplet;
}

/** Groups named in the message about one that is missing. */
const MOST_REMEMBERED = 1000;

function whole(declared: Declared, base = 0): Selection {
  const count = (declared.count ?? 1) - base;
  return { declared, base, axes: [{ count, step: 1 }], count };
}

function section(declared: Declared, subscripts: readonly Subscript[], name: Token): Selection {
  const { bounds } = declared;
  if (subscripts.length !== bounds.length) {
    const rank = bounds.length === 0 ? 'is not an array' : `has rank ${bounds.length}, not ${subscripts.length}`;
    throw errorAt(name, `'${declared.name}' ${rank}`);
  }
  let base = 0;
  let step = 1;
  const axes = bounds.map(([lower, upper], i) => {
    const range = rangeOf(subscripts[i], lower, upper);
    if (range.count === 0) throw emptySection(name);
    const outside = [range.first, lastOf(range)].find((subscript) => subscript < lower || subscript > upper);
    if (outside !== undefined)
      throw errorAt(name, `subscript ${outside} is outside the bounds ${lower}:${upper} of '${declared.name}'`);
    const axis = { count: range.count, step: range.stride * step };
    base += (range.first - lower) * step;
    step *= upper - lower + 1;
    return axis;
  });
  return { declared, base, axes, count: sizeOfShape(axes.map(({ count }) => count)) };
}

function select(declared: Declared, part: Part, mayRunOn: boolean, name: Token): Selection {
  const { subscripts } = part;
  const isString = declared.kind.category === Category.Character;
  if (!subscripts) return whole(declared);
  if (part.substring && !isString)
    throw errorAt(name, `'${declared.name}' is ${declared.kind.name}, which has no substrings`);
  const range = isString && declared.count === undefined && !part.substring && substringRange(subscripts);
  if (range) return { ...whole(declared), substring: range };
  const selection = section(declared, subscripts, name);
  // As in gfortran, values after that of one element go to the elements after it.
  const runsOn = mayRunOn && subscripts.every((subscript) => typeof subscript === 'number');
  return { ...(runsOn ? whole(declared, selection.base) : selection), substring: part.substring };
}

/** One namelist READ. */
export class DeclaredInput {
  private readonly result = {};
  /** The lengths of the arrays with no shape, whose storage grows ahead of them. */
  private readonly lengths = new Map<Declared, number>();
  private values: readonly Token[] = [];
  /** The value in hand, its repeats that are used up, and all the values that are. */
  private next = 0;
  private repeats = 0;
  private taken = 0;
  /** What the value in hand is as each kind, so that its repeats convert it once. */
  private readonly converted = new Map<Kind, unknown>();
  private repeatedText: { token: Token; text: string } | undefined = undefined;
  /** The name being assigned if its variable has no shape, so that only the input says how much room it takes. */
  private unbounded: Token | undefined = undefined;

  constructor(
    private readonly variables: readonly Declared[],
    private readonly limit: ElementLimit,
    private readonly encoding: Encoding,
    private readonly modes: Modes,
  ) {}

  /** `defaults` have been checked. */
  read(lines: Lines, group: string, defaults: object): object {
    const scanner = new Scanner(lines, separatorOf(this.modes));
    const { assignments } = readGroup(scanner, findGroup(scanner, group), this.limit);
    for (const assignment of assignments) this.limit.countValues(assignment);
    for (const { name, storage } of this.variables) if (storage) putOwn(this.result, name, storage);
    this.preset(this.result, this.variables, defaults);
    for (const assignment of assignments) this.assign(assignment, group);
    for (const [{ name, kind }, length] of this.lengths)
      putOwn(this.result, name, (getOwn(this.result, name) as Values).slice(0, length * kind.parts));
    return this.result;
  }

  private preset(holder: object, list: readonly Declared[], defaults: object): object {
    for (const declared of list) {
      const { name, kind, count } = declared;
      const given = getOwn(defaults, name);
      if (given === undefined) continue;
      const copy = (value: unknown): unknown => {
        if (kind.category === Category.Derived) return this.preset({}, kind.components, (value ?? {}) as object);
        return typeof value === 'string' ? this.decoded(fitted(this.encoded(value), kind)) : value;
      };
      if (count === undefined) putOwn(holder, name, copy(given));
      else {
        const { length } = given as Values;
        const array = this.arrayOf(holder, declared, length / kind.parts) as unknown[];
        for (let i = 0; i < length; i++) array[i] = copy((given as Values)[i]);
      }
    }
    return holder;
  }

  private assign(assignment: Assignment, group: string): void {
    const { name, parts, values } = assignment;
    const selections: Selection[] = [];
    for (const [i, part] of parts.entries()) {
      const parent = selections.at(-1)?.declared;
      const list = parent?.kind.components ?? this.variables;
      const declared = findDeclared(list, part.name);
      if (!declared) {
        const lacks = parent ? `'${parent.name}' has no component` : `group ${group} has no variable`;
        throw errorAt(name, `${lacks} '${part.name}'${suggestion(part.name, list)}`, 'UNKNOWN_NAME');
      }
      const mayRunOn = i === parts.length - 1 && selections.every(({ count }) => count === 1);
      selections.push(select(declared, part, mayRunOn, name));
    }
    this.values = values;
    this.unbounded = selections[0].declared.count === Number.POSITIVE_INFINITY ? name : undefined;
    this.next = this.repeats = this.taken = 0;
    this.fill(this.result, selections, 0, name);
    const surplus = values.slice(this.next).find(({ form }) => form !== Form.Null);
    if (surplus) throw tooManyValues(assignment, surplus, this.taken);
  }

  /** Gives values to what `selections` pick from `depth` on, until either run out. */
  private fill(holder: object, selections: readonly Selection[], depth: number, name: Token): void {
    const { declared, base, axes, count, substring } = selections[depth];
    const { kind } = declared;
    for (let position = 0; position < count && this.next < this.values.length; position++) {
      const index = indexAt(base, axes, position);
      const length = this.lengths.get(declared) ?? 0;
      if (declared.count === Number.POSITIVE_INFINITY && index >= length) {
        this.limit.countElements(index + 1 - length, name);
        if (kind.category === Category.Derived) this.limit.countObjects(index + 1 - length, name);
      }
      const array = declared.count === undefined ? undefined : (this.arrayOf(holder, declared, index + 1) as unknown[]);
      const old = array ? array[index] : getOwn(holder, declared.name);
      let value: unknown;
      if (kind.category !== Category.Derived) value = this.take(kind, old, substring, name);
      else {
        value = old ?? {};
        if (depth + 1 < selections.length) this.fill(value as object, selections, depth + 1, name);
        else for (const component of kind.components) this.fill(value as object, [whole(component)], 0, name);
      }
      if (value === undefined) continue;
      if (!array) putOwn(holder, declared.name, value);
      else if (kind.parts === 1) array[index] = value;
      else [array[2 * index], array[2 * index + 1]] = [(value as Complex).re, (value as Complex).im];
    }
  }

  /** The variable's array, made when it is first needed, with room for `length` elements. */
  private arrayOf(holder: object, declared: Declared, length: number): Values {
    const { name, kind, count } = declared;
    const old = getOwn(holder, name) as Values | undefined;
    const grows = count === Number.POSITIVE_INFINITY;
    if (grows) this.lengths.set(declared, Math.max(length, this.lengths.get(declared) ?? 0));
    if (old && old.length >= length * kind.parts) return old;
    const isDerived = kind.category === Category.Derived;
    if (this.unbounded && !grows) {
      this.limit.countElements(count as number, this.unbounded);
      this.limit.countObjects(isDerived ? 1 + (count as number) : 1, this.unbounded);
    }
    const array = kind.allocate(
      grows ? Math.max(length, Math.min(2 * (old?.length ?? 0), this.limit.most)) : (count as number),
    );
    if (!Array.isArray(array)) array.set((old ?? []) as NumericArray as never);
    else {
      for (let i = 0; i < array.length; i++) array[i] = old?.[i] ?? (isDerived ? {} : undefined);
    }
    putOwn(holder, name, array);
    return array;
  }

  /** The next value; undefined for a null one. */
  private take(kind: Kind, old: unknown, substring: Triplet | undefined, name: Token): unknown {
    const token = this.values[this.next];
    if (this.repeats === 0) this.converted.clear();
    this.taken++;
    if (++this.repeats === token.repeat) {
      this.next++;
      this.repeats = 0;
    }
    if (token.form === Form.Null) return undefined;
    if (substring) return this.substring(kind, old as string | undefined, token, substring, name);
    if (!this.converted.has(kind)) {
      const isString = kind.category === Category.Character;
      const value = isString ? this.decoded(fitted(this.textOf(token), kind)) : typedConstant(token, kind, this.modes);
      this.converted.set(kind, value);
    }
    return this.converted.get(kind);
  }

  private substring(kind: Kind, old: string | undefined, token: Token, range: Triplet, name: Token): string {
    if (this.repeatedText?.token !== token) this.repeatedText = { token, text: this.textOf(token) };
    const { text } = this.repeatedText;
    const before = fitted(this.encoded(old ?? ''), kind);
    const { first = 1, last = Math.max(before.length, kind.size === ASSUMED ? first + text.length - 1 : 0) } = range;
    if (first < 1 || last < first || (kind.size !== ASSUMED && last > kind.size))
      throw errorAt(name, `${first}:${last} is no substring of ${kind.name}`);
    if (kind.size === ASSUMED || this.unbounded) this.limit.countElements(Math.max(last, before.length), name);
    return this.decoded(withSubstring(before, text, first, last));
  }

  // Strings are cut and joined in a form that has one UTF-16 unit for each thing that lengths count.
  private textOf({ text }: Token): string {
    return this.encoding === 'utf-8' ? decodeBytes(text) : text;
  }

  private encoded(text: string): string {
    if (this.encoding === 'utf-8') return text;
    const bytes = encoderOf(this.encoding)(text);
    return decodeLatin1(bytes, 0, bytes.length);
  }

  private decoded(text: string): string {
    return this.encoding === 'default' ? decodeBytes(text) : text;
  }
}

function fitted(text: string, { size }: Kind): string {
  return size === ASSUMED ? text : fitCharacters(text, 0, size);
}

function findGroup(scanner: Scanner, group: string): Token {
  const passed = new Set<string>();
  for (let head = scanner.nextHead(); head; head = skipGroup(scanner, head)) {
    if (startsWithDollar(head) && scanner.isAtEnd()) break;
    if (head.text.toLowerCase() === group.toLowerCase()) return head;
    if (passed.size < MOST_REMEMBERED) passed.add(head.text);
  }
  const others = suggestion(
    group,
    Array.from(passed, (name) => ({ name })),
  );
  throw new FortranIOError(
    'END_OF_FILE',
    `end of file before a group named ${group} (rewind if it comes earlier)${others}`,
  );
}
