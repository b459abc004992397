/// <reference lib="esnext.disposable" preserve="true" />

import type { ModeSpecifiers } from '../edit/modes.js';
import type { NamelistDeclarations, NamelistResult } from '../namelist/declared/declarations.js';
import type { NamelistValue } from '../namelist/document/values.js';
import type { Inferred, Item, Results, Target, TypedItem } from '../types/items.js';
import type { Access, Convert, Dialect, Form, OpenOptions } from './options.js';

/** Where a statement starts: `rec` on a direct unit, `pos` on a stream. Both count from 1. */
type Place<A extends Access> = A extends 'direct'
  ? { rec?: number; pos?: never }
  : A extends 'stream'
    ? { pos?: number; rec?: never }
    : { rec?: never; pos?: never };

/** With `'no'`, the next statement goes on in the same record. */
type Advance = { advance?: 'yes' | 'no' };

/** A formatted statement's specifiers. `fmt` is a format, or `'*'` for list-directed I/O. */
export type FormattedControl<A extends Access = Access> = { fmt: string } & Place<A> & Advance & ModeSpecifiers;

/** An unformatted statement's specifiers. `convert` applies to the values, not to the record's markers. */
export type UnformattedControl<A extends Access = Access> = Place<A> & Advance & { convert?: Convert };

/** The specifiers of a namelist READ. */
export interface ReadNamelistOptions<Defaulted extends PropertyKey = string> extends ModeSpecifiers {
  /** What the variables hold before the READ. They are copied, and an array may be shorter than is declared. */
  defaults?: { readonly [Name in Defaulted]: NonNullable<NamelistValue> };
  /** The most elements that the group's repeat counts and subscripts may make. Left out, the setting `limits.elements`. */
  maxElements?: number;
  /** On a stream, the byte at which the search for the group starts, from 1. */
  pos?: number;
}

/** The specifiers of a namelist WRITE. */
export interface WriteNamelistOptions extends ModeSpecifiers {
  /** The variables' types, bounds and order, as `readNamelist` takes them. The values then need no tags. */
  declarations?: NamelistDeclarations;
  /** On a stream, the byte at which the group starts, from 1. */
  pos?: number;
}

/** What INQUIRE tells of a file. */
export interface FileInquiry {
  exist: boolean;
  opened: boolean;
  name: string | undefined;
  /** In bytes; undefined if the file is missing or is not a regular one. */
  size: number | undefined;
  read: boolean;
  write: boolean;
}

/** What INQUIRE tells of a unit. What does not apply to its form or access is undefined. */
export interface UnitInquiry extends FileInquiry, ModeSpecifiers {
  unit: number;
  access: Access;
  form: Form;
  action: 'read' | 'write' | 'readwrite';
  recl: number | undefined;
  dialect: Dialect;
  shared: boolean;
  /** The record that comes next, from 1, if that is known. */
  nextrec: number | undefined;
  /** The byte of a stream that comes next, from 1. */
  pos: number | undefined;
  position: 'rewind' | 'append' | 'asis' | undefined;
  encoding: 'default' | 'utf-8' | 'latin1' | undefined;
  convert: 'little_endian' | 'big_endian' | undefined;
  recordMarker: 4 | 8 | undefined;
  /** SIZE= of the last READ, if it had a format: the characters that its fields took, without padding. */
  lastSize: number | undefined;
  /** Since the unit was opened. */
  recordsWritten: number;
  /** Since the unit was opened, with markers, line ends and padding. */
  bytesWritten: number;
}

/** The statements that every unit has. */
export interface BaseUnit<Record> extends Disposable {
  /** Its number, which is negative unless `open` was given one. */
  readonly unit: number;
  rewind(): void;
  /** Moves back one record, or back before the end of file that was just met. */
  backspace(): void;
  /** Cuts the file off here. */
  endfile(): void;
  /** Moves to just before a record, counted from 1. */
  seekRecord(record: number): void;
  /** Reads each record from here on. */
  records(): Generator<Record, void, undefined>;
  /** Counts the records of the whole file, and stays where it is. */
  countRecords(): number;
  /** Hands what has been written to the operating system. */
  flush(): void;
  /** Flushes, and waits for the disk. */
  sync(): void;
  /** Closing a closed unit does nothing. */
  close(options?: { status?: 'keep' | 'delete' }): void;
  inquire(): UnitInquiry;
  /** What a unit opened on a `Uint8Array` holds now, which may have outgrown that array. Works after `close`. */
  contents(): Uint8Array;
}

type Format<A extends Access> = (A extends 'direct' ? never : string) | FormattedControl<A>;

/** A unit whose records are text. */
export interface FormattedUnit<A extends Access = 'sequential'> extends BaseUnit<string> {
  write(format: Format<A>, ...items: Item[]): void;
  /** With no targets, the format's descriptors give the types, for one pass. */
  read(format: Format<A>): Inferred[];
  read<const Targets extends readonly Target[]>(format: Format<A>, ...targets: Targets): Results<Targets>;
  /** Runs after earlier asynchronous statements. Leave the arrays unchanged until it settles. */
  writeAsync(format: Format<A>, ...items: Item[]): Promise<void>;
  readAsync(format: Format<A>): Promise<Inferred[]>;
  readAsync<const Targets extends readonly Target[]>(format: Format<A>, ...targets: Targets): Promise<Results<Targets>>;
  /** Reads the next group of this name, skipping any others, and leaves the unit after its last line. */
  readNamelist<const Declarations extends NamelistDeclarations, Defaulted extends keyof Declarations = never>(
    group: A extends 'direct' ? never : string,
    declarations: Declarations,
    options?: ReadNamelistOptions<Defaulted>,
  ): NamelistResult<Declarations, Defaulted>;
  /** Writes a group as gfortran does. Variables that are undefined are left out. */
  writeNamelist(
    group: A extends 'direct' ? never : string,
    values: Readonly<Record<string, NamelistValue>>,
    options?: WriteNamelistOptions,
  ): void;
}

/** A unit whose records are the bytes of its values. */
export interface UnformattedUnit<A extends Access = 'sequential'> extends BaseUnit<Uint8Array> {
  write(...items: TypedItem[]): void;
  write(control: UnformattedControl<A>, ...items: TypedItem[]): void;
  read<const Targets extends readonly Target[]>(...targets: Targets): Results<Targets>;
  read<const Targets extends readonly Target[]>(control: UnformattedControl<A>, ...targets: Targets): Results<Targets>;
  /** Runs after earlier asynchronous statements. Leave the arrays unchanged until it settles. */
  writeAsync(...items: TypedItem[]): Promise<void>;
  writeAsync(control: UnformattedControl<A>, ...items: TypedItem[]): Promise<void>;
  readAsync<const Targets extends readonly Target[]>(...targets: Targets): Promise<Results<Targets>>;
  readAsync<const Targets extends readonly Target[]>(
    control: UnformattedControl<A>,
    ...targets: Targets
  ): Promise<Results<Targets>>;
}

type Given<Options, Name extends string, Default> = Name extends keyof Options
  ? Exclude<Options[Name], undefined> | (undefined extends Options[Name] ? Default : never)
  : Default;
type Spelled<A> = A extends 'append' ? 'sequential' : A;
type AccessOf<Options> = Spelled<Given<Options, 'access', 'sequential'>> & Access;
type FormOf<Options> = Given<Options, 'form', AccessOf<Options> extends 'sequential' ? 'formatted' : 'unformatted'>;
type UnitOf<F, A extends Access> = F extends 'formatted' ? FormattedUnit<A> : UnformattedUnit<A>;

/** The unit that `open` gives for these options. */
export type Unit<Options extends OpenOptions = OpenOptions> = UnitOf<FormOf<Options>, AccessOf<Options>>;
