import { DEFAULT_MODES, withSpecifiers } from '../../edit/modes.js';
import { checkOptions, describe } from '../../errors/arguments.js';
import { checkGroupName, isRecord } from '../declared/declarations.js';
import { separatorOf } from '../syntax/constants.js';
import { draftsOf, groupText } from './editing/spelling.js';
import { plainStyle } from './editing/style.js';
import { groupsOf, type NamelistValue, treeOf } from './values.js';

/** The options of `formatNamelist`. */
export interface FormatNamelistOptions {
  /** With `'comma'`, numbers have decimal commas and values have semicolons between them. */
  decimal?: 'point' | 'comma';
}

type Variables = Readonly<Record<string, NamelistValue>>;

/** The text of a new namelist file, from data in the shape that `toJSON()` gives. An array of groups repeats one. */
export function formatNamelist(
  groups: Readonly<Record<string, Variables | readonly Variables[] | undefined>>,
  options: FormatNamelistOptions = {},
): string {
  checkOptions('formatNamelist', options, ['decimal']);
  if (!isRecord(groups)) throw new TypeError(`formatNamelist takes an object of groups; got ${describe(groups)}`);
  const style = plainStyle(separatorOf(withSpecifiers(DEFAULT_MODES, options)));
  const texts = Object.entries(groups).flatMap(([name, value]) => {
    checkGroupName(name);
    if (value === undefined) return [];
    return groupsOf(name, treeOf(name, value)).map(
      (variables) => `${groupText(`&${name}`, '/', draftsOf([], variables), style)}\n`,
    );
  });
  return texts.join('\n');
}
