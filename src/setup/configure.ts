// Where settings come from: `configure`, the environment and, under Node, a file.
// The later source wins, and each change also chooses the back end.
import { checkOptions } from '../errors/arguments.js';
import { backend, chooseBackend } from '../kernels/backend.js';
import { isLogged, log } from '../settings/log.js';
import { adoptSettings, Setting, type Settings, TABLE, valuesFrom } from '../settings/settings.js';

/** @internal A checked value, and where it came from. */
export interface Assignment {
  readonly setting: Setting;
  readonly value: unknown;
  readonly source: string;
}

let assignments = new Map<Setting, Assignment>();

/** @internal */
export function assignment(setting: Setting, value: unknown, source: string, name = source): Assignment {
  return { setting, value: setting.check(name, value), source };
}

/** @internal */
export function assignmentTo(setting: Setting, among = assignments): Assignment {
  return among.get(setting) ?? { setting, value: setting.initial, source: 'default' };
}

/** @internal The later wins. If it throws, nothing has changed. */
export function assign(changes: readonly Assignment[]): void {
  const wanted = new Map([...assignments, ...changes.map((change) => [change.setting, change] as const)]);
  const values = valuesFrom((setting) => assignmentTo(setting, wanted).value);
  chooseBackend(values, (key) => assignmentTo(TABLE[key], wanted).source);
  assignments = wanted;
  adoptSettings(values);
  if (!isLogged('info')) return;
  const { name, reason } = backend();
  log('info', `the back end is ${name}${reason ? `, since ${reason}` : ''}`);
}

function assignmentsIn(table: object, given: unknown, section?: string): Assignment[] {
  checkOptions(section ? `${section} in configure()` : 'configure()', given, Object.keys(table));
  return Object.entries(table).flatMap(([key, row]) => {
    const value = (given as Record<string, unknown>)[key];
    if (value === undefined) return [];
    if (!(row instanceof Setting)) return assignmentsIn(row, value, key);
    return [assignment(row, value, 'configure()', `${section ? `${section}.` : ''}${key} in configure()`)];
  });
}

/** Changes the settings that are given, and keeps the others. If it throws, nothing has changed. */
export function configure(changes: Settings): void {
  assign(assignmentsIn(TABLE, changes));
}
