import { checkOptions, choice, wholeNumber } from './arguments.js';

const BACKENDS = ['auto', 'native', 'ts'] as const;
const INSTRUCTION_SETS = ['auto', 'portable', 'avx2', 'avx512', 'neon'] as const;

/** What `configure` takes. None of it changes a byte of any result. */
export interface Settings {
  /** `native` fails if the addon cannot load; `auto` then uses TypeScript. */
  backend: (typeof BACKENDS)[number];
  /** Threads that the addon may use on a large run, the caller's included. 0 is one a core, up to 4. */
  threads: number;
  /** The addon's vector instructions. `auto` takes the best that the processor has. */
  simd: (typeof INSTRUCTION_SETS)[number];
}

const CHECKS: { [Name in keyof Settings]: (source: string, value: unknown) => Settings[Name] } = {
  backend: (source, value) => choice(source, value, BACKENDS),
  threads: (source, value) => wholeNumber(source, /^\d+$/.test(`${value}`) ? Number(value) : value, 0, 64),
  simd: (source, value) => choice(source, value, INSTRUCTION_SETS),
};

export const DEFAULT_SETTINGS: Readonly<Settings> = { backend: 'auto', threads: 0, simd: 'auto' };

function collect(source: (name: string) => string, values: Record<string, unknown>): Partial<Settings> {
  const given = Object.entries(CHECKS).filter(([name]) => (values[source(name)] ?? '') !== '');
  return Object.fromEntries(given.map(([name, check]) => [name, check(source(name), values[source(name)])]));
}

export function checkedSettings(settings: Partial<Settings>): Partial<Settings> {
  checkOptions('configure', settings, Object.keys(CHECKS));
  return collect((name) => name, settings);
}

export function settingsFromEnvironment(environment: Record<string, string | undefined>): Partial<Settings> {
  return collect((name) => `FORTRAN_IO_${name.toUpperCase()}`, environment);
}
