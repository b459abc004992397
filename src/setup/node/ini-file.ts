import { parse } from 'ini';
import { FortranIOError } from '../../errors/errors.js';
import { suggestion } from '../../errors/suggestion.js';
import { NAMED_SETTINGS } from '../../settings/names.js';
import { SavedText } from '../../storage/saved-text.js';
import { openExisting, readFully } from '../../storage/source.js';
import { decodeText } from '../../text/encoding.js';
import { type Assignment, assignment } from '../configure.js';

const LARGEST_FILE = 1 << 20;

function textOf(path: string, namedBy: string): string {
  try {
    const file = new SavedText(openExisting(path, 'read'));
    try {
      const bytes = new Uint8Array(LARGEST_FILE);
      const length = readFully(file, bytes, 0);
      if (length === LARGEST_FILE) throw new FortranIOError('BAD_VALUE', 'it is too large to be a file of settings');
      return decodeText(bytes, 0, length);
    } finally {
      file.close();
    }
  } catch (error) {
    throw error instanceof FortranIOError ? error.locate({ file: path }, `; it is named by ${namedBy}`) : error;
  }
}

/** Keys come with their sections, as in `log.level`. */
function entriesOf(section: object, prefix = ''): [string, unknown][] {
  return Object.entries(section).flatMap(([name, value]): [string, unknown][] =>
    typeof value === 'object' && value !== null && !Array.isArray(value)
      ? entriesOf(value, prefix === '' && name.trim().toLowerCase() === 'main' ? '' : `${prefix}${name}.`)
      : [[prefix + name, value]],
  );
}

/** `buffer_size`, `buffer-size` and `bufferSize` are one key. */
const fold = (key: string): string => key.toLowerCase().replace(/[-_]/g, '');

/** The settings in an INI file. `namedBy` is the variable or flag that gave its path. */
export function iniAssignments(path: string, namedBy: string): Assignment[] {
  // The parser takes a section that is indented, or has a comment after it, for a key.
  const text = textOf(path, namedBy).replace(/^[ \t\ufeff]*(\[[^\]\r\n]*\])[ \t]*([;#].*)?$/gm, '$1');
  return entriesOf(parse(text)).map(([given, value]) => {
    const found = NAMED_SETTINGS.find(({ key }) => fold(key) === fold(given));
    if (found) return assignment(found.setting, value, path, `${given} in '${path}'`);
    const known = NAMED_SETTINGS.map(({ key }) => ({ name: key }));
    throw new TypeError(`'${given}' in '${path}' is no setting${suggestion(given, known)}`);
  });
}
