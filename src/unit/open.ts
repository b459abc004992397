import { withSpecifiers } from '../edit/modes.js';
import { wholeNumber } from '../errors/arguments.js';
import { FortranIOError, located } from '../errors/errors.js';
import { settings } from '../settings/settings.js';
import type { Opened } from '../storage/file-system.js';
import { fileIdentity, openFile, scratchFile } from '../storage/files.js';
import { host } from '../storage/host.js';
import { MemoryFile } from '../storage/memory-file.js';
import { quietly } from '../storage/os-error.js';
import { checkedSource, fileNameOf } from '../storage/source.js';
import type { Item } from '../types/items.js';
import { Connection, type Identity } from './connection.js';
import { byteOrderFromEnvironment, preconnectedDescriptor, preconnectedNumbers } from './environment.js';
import type { FormattedControl, FormattedUnit, Unit } from './interfaces.js';
import { checkedSpecifiers, conflict, type OpenOptions, type Specifiers } from './options.js';
import { FormattedForm } from './statements/forms.js';
import { ConnectedUnit } from './unit.js';
import { connectedUnit, newUnitNumber, register, unregister } from './unit-table.js';

type Source = string | Uint8Array | null;

/** Preconnections that have been used, each with its unit if it got one. Once closed, such a number is like any other. */
const preconnected = new Map<number, ConnectedUnit | undefined>();

function sourceOf(file: unknown, { unit, status }: Specifiers): Source {
  if (file === null || (file === undefined && status === 'scratch')) return null;
  if (status === 'scratch') throw conflict('a scratch file has no name; pass null as the file');
  if (file === undefined && unit !== undefined) return `fort.${unit}`;
  return checkedSource(file);
}

function openSource(source: Source, { status, action, access, shared }: Specifiers): Opened {
  if (typeof source === 'string') {
    const maps = access === 'direct' && settings.mapping && !shared;
    return openFile(source, { status: status === 'scratch' ? 'new' : status, action, maps }, shared || undefined);
  }
  const file = source === null ? scratchFile() : new MemoryFile(source);
  if (status === 'replace' || status === 'new') file.truncate(0);
  return { file, action: action ?? 'readwrite', created: false };
}

function connect(identity: Identity, opened: Opened, specifiers: Specifiers): ConnectedUnit {
  try {
    const unit = new ConnectedUnit(new Connection(identity, opened, specifiers), () => unregister(identity.unit));
    // Bytes in memory need no flush at exit, and must stay collectable.
    if (identity.unit >= 0 || !(opened.file instanceof MemoryFile)) register(unit);
    return unit;
  } catch (error) {
    quietly(() => opened.file.close());
    throw error;
  }
}

/** OPEN on a unit that is connected to the same file changes its modes and nothing else (12.5.6.2). */
function reopen(unit: ConnectedUnit, options: OpenOptions, wanted: Specifiers): ConnectedUnit {
  const { specifiers, action } = unit.connection;
  const now = { ...specifiers, action };
  const fixed = (['form', 'access', 'recl', 'action', 'encoding', 'shared'] as const).find(
    (name) => options[name] !== undefined && wanted[name] !== now[name],
  );
  const changed = wanted.status === 'new' || wanted.status === 'replace' ? 'status' : fixed;
  const how = wanted.status === 'new' ? ", with status 'delete'" : '';
  if (changed)
    throw conflict(`the unit is already connected to this file, so ${changed} cannot change; close it first${how}`);
  if (unit.form instanceof FormattedForm) {
    unit.form.modes = withSpecifiers(unit.form.modes, options);
    unit.form.hasDelim ||= wanted.hasDelim;
  }
  if (wanted.position === 'rewind') unit.rewind();
  if (wanted.position === 'append') unit.position.append();
  return unit;
}

function openUnit(file: unknown, options: OpenOptions): ConnectedUnit {
  const given = checkedSpecifiers(options);
  const number = given.unit ?? newUnitNumber();
  const old = file === undefined ? existingUnit(number) : connectedUnit(number);
  if (old && file === undefined && given.status !== 'scratch') return old.execute(() => reopen(old, options, given));
  const source = sourceOf(file, given);
  const name = typeof source === 'string' ? source : undefined;
  const connected = old?.connection.fileIdentity;
  if (old && name !== undefined && connected !== undefined && connected === fileIdentity(name))
    return old.execute(() => reopen(old, options, given));
  const overriding = given.form === 'unformatted' ? byteOrderFromEnvironment(number) : undefined;
  const specifiers = {
    ...given,
    littleEndian: overriding ?? given.littleEndian,
    status: source === null ? 'scratch' : given.status,
  } as const;
  old?.close();
  if (preconnectedDescriptor(number) !== undefined) preconnected.set(number, undefined);
  return connect({ unit: number, name, path: name }, openSource(source, specifiers), specifiers);
}

/** The unit with this number, which may be a standard stream that has not been used yet. */
function existingUnit(number: number): ConnectedUnit | undefined {
  const unit = connectedUnit(number);
  const descriptor = unit || preconnected.has(number) ? undefined : preconnectedDescriptor(number);
  if (descriptor === undefined) return unit;
  const opened = {
    file: host.standardStream(descriptor),
    action: descriptor === 0 ? 'read' : 'write',
    created: false,
  } as const;
  const name = ['stdin', 'stdout', 'stderr'][descriptor];
  const standard = connect({ unit: number, name, path: undefined }, opened, checkedSpecifiers({}));
  preconnected.set(number, standard);
  return standard;
}

/** @internal The number of the standard stream that is redirected to or from this file, and has not been closed. */
export function redirectedUnit(identity: string | undefined): number | undefined {
  if (identity === undefined) return undefined;
  return preconnectedNumbers().find((number) => {
    const descriptor = preconnectedDescriptor(number);
    const unit = connectedUnit(number);
    const isConnected = unit ? unit === preconnected.get(number) : !preconnected.has(number);
    return descriptor !== undefined && isConnected && host.redirection(descriptor) === identity;
  });
}

/**
 * OPEN. `file` is a path, a file URL, bytes in memory, or `null` for a scratch file. With `undefined` and a `unit`, it
 * is the file that the unit has, or else `fort.n`.
 */
export function open(file: string | URL | Uint8Array | null): FormattedUnit;
export function open<const Options extends OpenOptions>(
  file: string | URL | Uint8Array | null | undefined,
  options: Options & { [Name in Exclude<keyof Options, keyof OpenOptions>]: never },
): Unit<Options>;
export function open(file: unknown, options: OpenOptions = {}): unknown {
  try {
    return openUnit(file, options);
  } catch (error) {
    const named = error instanceof FortranIOError && (typeof file === 'string' || file instanceof URL);
    throw located(error, { file: named ? fileNameOf(file) : undefined, unit: options?.unit });
  }
}

/** The unit with this number. 5, 6 and 0 are standard input, output and error; one that is not open is `fort.n`. */
export function getUnit<U extends Unit = FormattedUnit>(number: number): U {
  const unit = existingUnit(wholeNumber('the unit number', number, -Number.MAX_SAFE_INTEGER, 2 ** 31 - 1));
  if (!unit && number < 0)
    throw new FortranIOError('UNIT_CLOSED', 'no unit is open with this number', { unit: number });
  return (unit ?? open(`fort.${number}`, { unit: number })) as unknown as U;
}

/** PRINT: writes to unit 6, in order with `console.log`. */
export function print(format: string | FormattedControl<'sequential'>, ...items: Item[]): void {
  getUnit(6).write(format, ...items);
}
