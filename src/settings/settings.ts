// The table of settings and their values now, with the limits, the log and the byte order that follow from them.
// Where the values come from is the job of setup/, which this table drives.
import { choice, describe } from '../errors/arguments.js';
import { checkedBoolean, checkedCount, checkedSize, spellSize } from './spellings.js';

/** Bytes: a number, or text such as `'4MiB'`. */
export type Size = number | string;

/** What `configure` takes. */
export interface Settings {
  /** `native` fails if the addon cannot load; `auto` then uses TypeScript. */
  backend?: 'auto' | 'native' | 'ts';
  /** Threads that the addon may use on a large run, the caller's included. 0 is one a core, up to 4 and within any CPU quota. */
  threads?: number;
  /** The addon's vector instructions. `auto` takes the best that the processor has. */
  simd?: 'auto' | 'portable' | 'avx2' | 'avx512' | 'neon';
  /** How much a unit gathers before it writes, and how far it reads ahead. */
  bufferSize?: Size;
  /** Whether the addon serves direct-access reads from a memory mapping. */
  mapping?: boolean;
  /** Whether closing a file that was written waits for the disk. */
  syncOnClose?: boolean;
  /** That of unformatted data, where `convert` is left out and the file does not show its own. */
  byteOrder?: 'native' | 'swap' | 'little_endian' | 'big_endian';
  /** Input past one of these is refused. */
  limits?: {
    /** Characters in a format, and its items once the repeats that take no value are written out. */
    formatLength?: Size;
    /** Groups within groups of a format. */
    formatNesting?: number;
    /** The width of an edit descriptor, and the number in X, T and P. */
    fieldWidth?: Size;
    /** How much of one line may have to be held in memory. */
    lineLength?: Size;
    /** Elements that repeat counts and subscripts may make. */
    elements?: number;
  };
  /** An empty name stands for the default. */
  folders?: {
    /** For scratch files. By default, the system's temporary folder. */
    scratch?: string;
    /** For what a `memoryStorage` holds beyond its limit. By default, the system's temporary folder. */
    spill?: string;
  };
  /** Messages on standard error. */
  log?: {
    /** Each level includes those before it. */
    level?: 'silent' | 'error' | 'warn' | 'info' | 'debug';
  };
}

/** @internal A row of the table. */
export class Setting<Value = unknown> {
  constructor(
    readonly about: string,
    /** What to call its value in a synopsis. */
    readonly form: string,
    readonly initial: Value,
    /** `source` names the value in an error. */
    readonly check: (source: string, value: unknown) => Value,
  ) {}

  spell(value: unknown): string {
    return this.form === 'size' ? spellSize(value as number) : String(value);
  }
}

const oneOf = <const Name extends string>(about: string, initial: NoInfer<Name>, names: readonly Name[]) =>
  new Setting(about, names.join('|'), initial, (source, value) => choice(source, value, names));

const flag = (about: string, initial: boolean) => new Setting(about, 'boolean', initial, checkedBoolean);

const count = (about: string, initial: number, least: number, most?: number) =>
  new Setting(about, 'count', initial, (source, value) => checkedCount(source, value, least, most));

const size = (about: string, initial: number, least: number, most: number) =>
  new Setting(about, 'size', initial, (source, value) => checkedSize(source, value, least, most));

const folder = (about: string) =>
  new Setting(about, 'folder', '', (source, value) => {
    if (typeof value === 'string' && !value.includes('\0')) return value;
    throw new TypeError(`${source} must be the path of a folder; got ${describe(value)}`);
  });

/** @internal */
export const LOG_LEVELS = ['silent', 'error', 'warn', 'info', 'debug'] as const;

/** Has the compiler check the table against the public type. */
type TableFor<Given> = {
  [Name in keyof Given]-?: NonNullable<Given[Name]> extends object
    ? TableFor<NonNullable<Given[Name]>>
    : Setting<NonNullable<Given[Name]>>;
};

const KiB = 2 ** 10;
const MiB = 2 ** 20;

/** @internal */
export const TABLE = {
  backend: oneOf('the addon, or TypeScript', 'auto', ['auto', 'native', 'ts']),
  threads: count("the addon's threads; 0 is one a core, up to 4", 0, 0, 64),
  simd: oneOf("the addon's vector instructions", 'auto', ['auto', 'portable', 'avx2', 'avx512', 'neon']),
  // The default stays in a core's cache between its filling and its use.
  bufferSize: size("each unit's buffer", 256 * KiB, KiB, 256 * MiB),
  mapping: flag('map files for direct-access reads', true),
  syncOnClose: flag('wait for the disk when closing a written file', false),
  byteOrder: oneOf('default for unformatted data', 'native', ['native', 'swap', 'little_endian', 'big_endian']),
  limits: {
    formatLength: size('longest format', MiB, 2, 8 * MiB),
    formatNesting: count('deepest nesting of a format', 256, 1, 1000),
    fieldWidth: size('widest field', 16 * MiB, 1, 128 * MiB),
    lineLength: size('most of one line in memory', 64 * MiB, KiB, 500 * MiB),
    elements: count('most elements from repeat counts and subscripts', 100_000_000, 1),
  },
  folders: {
    scratch: folder('folder for scratch files'),
    spill: folder('folder for what a memory storage spills'),
  },
  log: {
    level: oneOf('messages on standard error', 'warn', LOG_LEVELS),
  },
} satisfies TableFor<Settings>;

type ValuesOf<Table> = {
  readonly [Name in keyof Table]: Table[Name] extends Setting<infer Value> ? Value : ValuesOf<Table[Name]>;
};

/** @internal Every setting, checked. */
export type SettingValues = ValuesOf<typeof TABLE>;

/** @internal The table's shape, with a value in place of each row. */
export function valuesFrom(valueFor: (setting: Setting) => unknown): SettingValues {
  const fill = (table: object): object =>
    Object.fromEntries(
      Object.entries(table).map(([name, row]) => [name, row instanceof Setting ? valueFor(row) : fill(row)]),
    );
  return fill(TABLE) as SettingValues;
}

/** @internal Each change replaces the object, so a cache can tell by its identity. */
export let settings: SettingValues = valuesFrom(({ initial }) => initial);

/** @internal */
export function adoptSettings(values: SettingValues): void {
  settings = values;
}
