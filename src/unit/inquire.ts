import { checkOptions } from '../errors/arguments.js';
import { located } from '../errors/errors.js';
import { fileIdentity, statFile } from '../storage/files.js';
import { fileNameOf } from '../storage/source.js';
import { lengthOfItems, lengthOfTarget } from '../transfer/unformatted/measure.js';
import type { Target, TypedItem } from '../types/items.js';
import type { FileInquiry, UnitInquiry } from './interfaces.js';
import { redirectedUnit } from './open.js';
import { checkedDialect, type Dialect, reclUnit } from './options.js';
import { isControl } from './statements/control-list.js';
import { unitOfFile } from './unit-table.js';

/** INQUIRE by file. If a unit is connected to it, the answer is that unit's. */
export function inquire(file: string | URL): FileInquiry & Partial<UnitInquiry> {
  const name = fileNameOf(file);
  const identity = fileIdentity(name);
  const unit = unitOfFile(identity);
  if (unit && !unit.isBusy) return unit.inquire();
  try {
    const facts = statFile(name);
    // A standard stream knows less of its file than the system does.
    const standard = unit ? undefined : redirectedUnit(identity);
    return {
      exist: !!facts,
      opened: !!unit || standard !== undefined,
      ...(standard !== undefined && { unit: standard }),
      name,
      size: facts?.size,
      read: !!facts?.readable,
      write: !!facts?.writable,
    };
  } catch (error) {
    throw located(error, { file: name });
  }
}

/** INQUIRE(IOLENGTH=): the `recl` that an unformatted record of these items or types needs, in bytes. */
export function iolength(...itemsOrTypes: (TypedItem | Target)[]): number;
/** The same in a dialect's units, which for `'intel'` are 4-byte words. */
export function iolength(options: { dialect?: Dialect }, ...itemsOrTypes: (TypedItem | Target)[]): number;
export function iolength(...list: unknown[]): number {
  if (!isControl(list[0])) return lengthInBytes(list);
  const [options, ...itemsOrTypes] = list as [{ dialect?: unknown }];
  checkOptions('iolength', options, ['dialect']);
  return Math.ceil(lengthInBytes(itemsOrTypes) / reclUnit('unformatted', checkedDialect(options.dialect)));
}

function lengthInBytes(itemsOrTypes: unknown[]): number {
  const lengths = itemsOrTypes.map(lengthOfTarget);
  const unknown = lengths.findIndex(Number.isNaN);
  if (unknown >= 0)
    throw new TypeError(`item ${unknown + 1} has no length of its own; give it a length, shape or count`);
  const items = itemsOrTypes.map((item, i) => (lengths[i] === undefined ? item : []));
  return lengths.reduce<number>((sum, length) => sum + (length ?? 0), lengthOfItems(items, 0));
}
