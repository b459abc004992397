// What each source calls each setting.
import { Setting, TABLE } from './settings.js';

export interface NamedSetting {
  readonly setting: Setting;
  /** For `configure`: `limits.lineLength`. */
  readonly path: string;
  /** In an INI file, after its section: `limits.line_length`. */
  readonly key: string;
  /** `FORTRAN_IO_LIMITS_LINE_LENGTH` */
  readonly variable: string;
  /** `--limits-line-length` */
  readonly flag: string;
}

export const VARIABLE_PREFIX = 'FORTRAN_IO_';

function named(path: string, setting: Setting): NamedSetting {
  const key = path.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
  const words = key.split(/[._]/);
  return {
    setting,
    path,
    key,
    variable: VARIABLE_PREFIX + words.join('_').toUpperCase(),
    flag: `--${words.join('-')}`,
  };
}

export const NAMED_SETTINGS: readonly NamedSetting[] = Object.entries(TABLE).flatMap(([name, row]) =>
  row instanceof Setting
    ? [named(name, row)]
    : Object.entries(row).map(([inner, setting]) => named(`${name}.${inner}`, setting)),
);
