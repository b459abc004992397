import { DEFAULT_MODES, MODE_NAMES, type ModeSpecifiers, type Modes, withSpecifiers } from '../edit/modes.js';
import { checkOptions, describe, optionalChoice, wholeNumber } from '../errors/arguments.js';
import { FortranIOError } from '../errors/errors.js';
import { MAX_SUBRECORD } from '../records/marked/markers.js';
import { meansLittleEndian } from '../settings/byte-order.js';
import { ENCODINGS } from '../text/encoding.js';

const CHOICES = {
  status: ['old', 'new', 'replace', 'scratch', 'unknown'],
  action: ['read', 'write', 'readwrite'],
  form: ['formatted', 'unformatted'],
  access: ['sequential', 'direct', 'stream'],
  position: ['asis', 'rewind', 'append'],
  dialect: ['gfortran', 'intel'],
  encoding: ENCODINGS,
  convert: ['native', 'swap', 'little_endian', 'big_endian'],
} as const;

/** Whether records are text or bytes. */
export type Form = (typeof CHOICES.form)[number];
/** How records are reached. */
export type Access = (typeof CHOICES.access)[number];
/** The byte order of unformatted data. */
export type Convert = (typeof CHOICES.convert)[number];

/** Whose conventions unformatted data follows. */
export type Dialect = (typeof CHOICES.dialect)[number];

/** OPEN's specifiers (12.5.6). */
export interface OpenOptions extends ModeSpecifiers {
  /** Left out, the unit gets a negative number, as with NEWUNIT. */
  unit?: number;
  status?: (typeof CHOICES.status)[number];
  /** Left out, whatever the file allows. */
  action?: (typeof CHOICES.action)[number];
  /** Formatted for sequential access, else unformatted. */
  form?: Form;
  /** `'append'` is sequential, at the end of the file. */
  access?: Access | 'append';
  /** Bytes in each direct-access record, or the most in a sequential one. */
  recl?: number;
  position?: (typeof CHOICES.position)[number];
  /** With `'utf-8'`, widths count characters and not bytes. With `'latin1'`, each byte is one character. */
  encoding?: (typeof CHOICES.encoding)[number];
  /** Left out, that of an existing sequential file, else the `byteOrder` setting. */
  convert?: Convert;
  /** Bytes in each record marker. Left out, that of an existing file, else 4. */
  recordMarker?: 4 | 8;
  /** The length above which a sequential unformatted record is split, as with gfortran's -fmax-subrecord-length. */
  maxSubrecord?: number;
  /** With `'intel'`, an unformatted `recl` counts 4-byte words, and true is written as -1. */
  dialect?: Dialect;
  /** For a direct or stream file of which other processes write other parts: nothing is cached, mapped or truncated. */
  shared?: boolean;
}

/** @internal OPEN's specifiers, checked and with their defaults. */
export interface Specifiers {
  readonly unit: number | undefined;
  readonly status: Required<OpenOptions>['status'];
  readonly action: OpenOptions['action'];
  readonly form: Form;
  readonly access: Access;
  /** In bytes, whatever the dialect. */
  readonly recl: number | undefined;
  readonly dialect: Dialect;
  readonly position: Required<OpenOptions>['position'];
  readonly encoding: Required<OpenOptions>['encoding'];
  readonly littleEndian: boolean | undefined;
  readonly recordMarker: 4 | 8 | undefined;
  readonly maxSubrecord: number | undefined;
  readonly shared: boolean;
  readonly modes: Modes;
  /** Namelist output has quotes unless DELIM says otherwise, though the mode's default is none. */
  readonly hasDelim: boolean;
}

const NAMES = [...Object.keys(CHOICES), ...MODE_NAMES, 'unit', 'recl', 'recordMarker', 'maxSubrecord', 'shared'];

/** @internal */
export function conflict(reason: string): FortranIOError {
  return new FortranIOError('OPTION_CONFLICT', reason);
}

/** @internal */
export function isLittleEndian(convert: unknown): boolean | undefined {
  const name = optionalChoice('convert', convert, CHOICES.convert);
  return name && meansLittleEndian(name);
}

function checkedMarkerSize(size: unknown): 4 | 8 | undefined {
  if (size === undefined || size === 4 || size === 8) return size;
  throw new RangeError(`recordMarker must be 4 or 8; got ${describe(size)}`);
}

/** @internal */
export function checkedDialect(dialect: unknown): Dialect {
  return optionalChoice('dialect', dialect, CHOICES.dialect) ?? 'gfortran';
}

/** @internal The bytes that RECL and IOLENGTH count as one. */
export function reclUnit(form: Form, dialect: Dialect): number {
  return form === 'unformatted' && dialect === 'intel' ? 4 : 1;
}

function checkAgreement(options: OpenOptions, { status, action, form, access, recl }: Specifiers): void {
  if (access === 'direct' && recl === undefined) throw conflict("access 'direct' needs recl, the bytes in each record");
  if (access === 'stream' && recl !== undefined) throw conflict("access 'stream' has no records, and so no recl");
  if (access === 'direct' && options.position !== undefined) throw conflict("access 'direct' takes rec, not position");
  if (status === 'replace' && action === 'read')
    throw conflict("status 'replace' would empty a file opened to be read");
  const textual = [...MODE_NAMES, 'encoding' as const].find((name) => options[name] !== undefined);
  if (form === 'unformatted' && textual)
    throw conflict(`${textual} is for formatted units, and this one is unformatted`);
}

function checkShareable({ access, status, position }: Specifiers): void {
  if (access === 'sequential')
    throw conflict("a shared unit needs access 'direct' or 'stream', since a sequential WRITE ends the file");
  if (status === 'replace')
    throw conflict("status 'replace' would empty a shared file of what others wrote; remove it before they start");
  if (position === 'append') throw conflict("others move the end of a shared file, so give pos and not 'append'");
}

/** @internal */
export function checkedSpecifiers(options: OpenOptions): Specifiers {
  checkOptions('open', options, NAMES);
  const count = (name: 'unit' | 'recl' | 'maxSubrecord', least: number, most?: number): number | undefined =>
    options[name] === undefined ? undefined : wholeNumber(name, options[name], least, most);
  const given = optionalChoice('access', options.access, [...CHOICES.access, 'append'] as const);
  const access = given === undefined || given === 'append' ? 'sequential' : given;
  const position = optionalChoice('position', options.position, CHOICES.position);
  if (given === 'append' && position !== undefined && position !== 'append')
    throw conflict(`access 'append' starts at the end of the file, so position cannot be '${position}'`);
  const form =
    optionalChoice('form', options.form, CHOICES.form) ?? (access === 'sequential' ? 'formatted' : 'unformatted');
  const dialect = checkedDialect(options.dialect);
  const recl = count('recl', 1);
  const { shared = false } = options;
  if (typeof shared !== 'boolean') throw new TypeError(`shared must be true or false; got ${describe(shared)}`);
  const specifiers: Specifiers = {
    unit: count('unit', 0, 2 ** 31 - 1),
    status: optionalChoice('status', options.status, CHOICES.status) ?? 'unknown',
    action: optionalChoice('action', options.action, CHOICES.action),
    form,
    access,
    recl: recl && recl * reclUnit(form, dialect),
    dialect,
    position: position ?? (given === 'append' ? 'append' : 'asis'),
    encoding: optionalChoice('encoding', options.encoding, CHOICES.encoding) ?? 'default',
    littleEndian: isLittleEndian(options.convert),
    recordMarker: checkedMarkerSize(options.recordMarker),
    maxSubrecord: count('maxSubrecord', 1, MAX_SUBRECORD),
    shared,
    modes: withSpecifiers(DEFAULT_MODES, options),
    hasDelim: options.delim !== undefined,
  };
  checkAgreement(options, specifiers);
  if (shared) checkShareable(specifiers);
  return specifiers;
}
