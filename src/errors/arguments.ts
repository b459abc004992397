/** A short account of a value, for messages that say what came. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}...` : value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  const name = value.constructor?.name ?? 'Object';
  return `${/^[AEIO]/.test(name) ? 'an' : 'a'} ${name}`;
}

/** One of `choices`. Case and trailing blanks do not count, as in Fortran's specifiers. */
export function choice<T extends string>(name: string, value: unknown, choices: readonly T[]): T {
  const exact = choices.indexOf(value as T);
  if (exact >= 0) return choices[exact];
  const found = typeof value === 'string' ? choices.indexOf(value.trimEnd().toLowerCase() as T) : -1;
  if (found >= 0) return choices[found];
  const message = `${name} must be one of ${choices.map((c) => `'${c}'`).join(', ')}; got ${describe(value)}`;
  throw typeof value === 'string' ? new RangeError(message) : new TypeError(message);
}

export function optionalChoice<T extends string>(name: string, value: unknown, choices: readonly T[]): T | undefined {
  return value === undefined ? undefined : choice(name, value, choices);
}

export function wholeNumber(name: string, value: unknown, least: number, most = Number.MAX_SAFE_INTEGER): number {
  const number = typeof value === 'bigint' ? Number(value) : value;
  if (typeof number !== 'number') throw new TypeError(`${name} must be a whole number; got ${describe(value)}`);
  if (Number.isInteger(number) && number >= least && number <= most) return number;
  const range = most === Number.MAX_SAFE_INTEGER ? `${least} or more` : `from ${least} to ${most}`;
  throw new RangeError(`${name} must be a whole number, ${range}; got ${describe(value)}`);
}

/** Refuses unknown keys: a mistyped option would otherwise give a different file without a word. */
export function checkOptions(what: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new TypeError(`the options of ${what} must be an object; got ${describe(options)}`);
  }
  for (const key in options) {
    if (key !== known[0] && !known.includes(key) && (options as Record<string, unknown>)[key] !== undefined) {
      throw new TypeError(`${what} has no option '${key}'; it takes ${known.join(', ')}`);
    }
  }
}
