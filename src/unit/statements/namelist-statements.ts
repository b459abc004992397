// READ and WRITE with NML= (12.6.2.3). They start, end and fail as list-directed statements do.

import { MODE_NAMES } from '../../edit/modes.js';
import { checkOptions } from '../../errors/arguments.js';
import { checkedDeclarations, checkGroupName } from '../../namelist/declared/declarations.js';
import { DeclaredInput } from '../../namelist/declared/declared-input.js';
import { DeclaredOutput, declaredEntries, inferredEntries } from '../../namelist/declared/declared-output.js';
import { checkedValues } from '../../namelist/declared/given-values.js';
import { checkedLimit, ElementLimit } from '../../namelist/syntax/limit.js';
import { linesOfUnit } from '../../namelist/syntax/lines.js';
import type { Connection } from '../connection.js';
import type { ReadNamelistOptions, WriteNamelistOptions } from '../interfaces.js';
import { conflict } from '../options.js';
import { FormattedForm, type StatementForm } from './forms.js';
import type { ReadStatement } from './read-statement.js';
import type { WriteStatement } from './write-statement.js';

interface Statements {
  readonly connection: Connection;
  readonly form: StatementForm;
  readonly reading: ReadStatement;
  readonly writing: WriteStatement;
}

function checkedForm({ connection, form }: Statements): FormattedForm {
  if (!(form instanceof FormattedForm) || connection.access === 'direct')
    throw conflict('a namelist needs a formatted unit with sequential or stream access');
  return form;
}

export function readNamelist(
  unit: Statements,
  group: string,
  declarations: unknown,
  options: ReadNamelistOptions,
): object {
  const form = checkedForm(unit);
  checkGroupName(group);
  checkOptions('readNamelist', options, ['defaults', 'maxElements', 'pos', ...MODE_NAMES]);
  const { defaults = {}, maxElements, ...control } = options;
  const variables = checkedDeclarations(declarations);
  const presets = checkedValues(variables, defaults, 'the defaults');
  const limit = new ElementLimit(checkedLimit(maxElements));
  return unit.reading.runWith({ ...control, fmt: '*' }, () =>
    new DeclaredInput(variables, limit, form.encoding, form.statementModes).read(
      linesOfUnit(form.framing, form.encoding),
      group,
      presets,
    ),
  );
}

export function writeNamelist(unit: Statements, group: string, values: unknown, options: WriteNamelistOptions): void {
  const form = checkedForm(unit);
  checkGroupName(group);
  checkOptions('writeNamelist', options, ['declarations', 'pos', ...MODE_NAMES]);
  const { declarations, delim = form.hasDelim ? undefined : 'quote', ...control } = options;
  const variables = declarations === undefined ? undefined : checkedDeclarations(declarations);
  const entries = variables
    ? declaredEntries(variables, checkedValues(variables, values, 'the values'))
    : inferredEntries(values);
  unit.writing.runWith([{ ...control, delim, fmt: '*' }], () =>
    new DeclaredOutput(form.framing.writer, form.encoding, form.statementModes).write(group, entries),
  );
}
