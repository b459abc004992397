import { host } from '../storage/host.js';
import type { ConnectedUnit } from './unit.js';

/** The units that are connected, by number. */
const units = new Map<number, ConnectedUnit>();
const unitsByFile = new Map<string | undefined, Set<ConnectedUnit>>();
let lastNewUnit = -9;
let finishesAtExit = false;

/** The preconnected units, and bytes in memory. */
function hasNothingWaiting({ connection }: ConnectedUnit): boolean {
  return connection.identity.path === undefined && (connection.flushesEachStatement || connection.action === 'read');
}

function finishAll(isLast: boolean): void {
  const failures: string[] = [];
  for (const unit of [...units.values()]) {
    try {
      if (!hasNothingWaiting(unit)) unit.finishAtExit(isLast);
    } catch (error) {
      failures.push((error as Error).message);
    }
  }
  if (failures.length > 0) throw new Error(failures.join('\n'));
}

/** NEWUNIT's numbers start at -10, as gfortran's do. */
export function newUnitNumber(): number {
  return --lastNewUnit;
}

export function connectedUnit(number: number): ConnectedUnit | undefined {
  return units.get(number);
}

/** The unit on the file that has this `fileIdentity`. */
export function unitOfFile(identity: string | undefined): ConnectedUnit | undefined {
  if (identity === undefined) return undefined;
  return unitsByFile.get(identity)?.values().next().value;
}

export function register(unit: ConnectedUnit): void {
  const { fileIdentity } = unit.connection;
  units.set(unit.unit, unit);
  unitsByFile.set(fileIdentity, (unitsByFile.get(fileIdentity) ?? new Set()).add(unit));
  if (!finishesAtExit) host.atExit(finishAll);
  finishesAtExit = true;
}

export function unregister(number: number): void {
  const unit = units.get(number);
  if (!unit) return;
  const { fileIdentity } = unit.connection;
  const others = unitsByFile.get(fileIdentity);
  units.delete(number);
  if (others?.delete(unit) && others.size === 0) unitsByFile.delete(fileIdentity);
}
