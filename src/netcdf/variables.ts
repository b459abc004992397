// Finding the variable that a caller means.

import { describe } from '../errors/arguments.js';
import { FortranIOError } from '../errors/errors.js';
import type { OpenFile } from '../storage/open-file.js';
import type { StoredArray } from '../transfer/unformatted/stored-array.js';
import { isWritten, notWritten, readBookmark } from './bookmark.js';
import { textOf } from './header/attributes.js';
import { CHAR } from './header/external-types.js';
import { type Header, storedBox, type Variable, wholeBox } from './header/header.js';
import { countRecords, readHeader } from './header/read-header.js';

/** Attributes by which, under the CF conventions, a variable names others that only describe it. */
const REFERENCES = ['bounds', 'climatology', 'coordinates', 'grid_mapping'];
const MOST_LISTED = 40;

function listed(variables: readonly Variable[]): string {
  const names = variables
    .slice(0, MOST_LISTED)
    .map(({ name }) => `'${name}'`)
    .join(', ');
  return variables.length > MOST_LISTED ? `${names} and ${variables.length - MOST_LISTED} more` : names || 'none';
}

export function variableNamed({ variables, variablesByName }: Header, name: unknown): Variable {
  if (typeof name !== 'string') throw new TypeError(`a variable's name must be a string; got ${describe(name)}`);
  const found = variablesByName.get(name) ?? variablesByName.get(name.normalize('NFC'));
  if (found) return found;
  throw new RangeError(`there is no variable '${name}'; the file has ${listed(variables)}`);
}

/** The one variable that is not a coordinate of the others. */
function onlyDataVariable({ variables }: Header): Variable {
  const references = variables
    .flatMap(({ attributes }) => attributes)
    .filter(({ name, type }) => type === CHAR && REFERENCES.includes(name));
  const unreferenced = new Set(variables.map(({ name }) => name));
  for (const { values } of references)
    for (const [name] of textOf(values as Uint8Array).matchAll(/\S+/g)) unreferenced.delete(name);
  const data = variables.filter(
    ({ name, dimensions }) => unreferenced.has(name) && !(dimensions.length === 1 && dimensions[0].name === name),
  );
  const candidates = data.length > 0 ? data : variables;
  if (candidates.length === 1) return candidates[0];
  const reason = `the file holds ${candidates.length} arrays; choose a variable from ${listed(candidates)}`;
  throw new FortranIOError('SHAPE_MISMATCH', candidates.length === 0 ? 'the file has no variables' : reason);
}

export function chosenVariable(header: Header, name: string | undefined): Variable {
  return name === undefined ? onlyDataVariable(header) : variableNamed(header, name);
}

/** The type, shape and place of a variable, or of the only data variable. None of its values are read. */
export function storedVariable(file: OpenFile, name: string | undefined, header = readHeader(file)): StoredArray {
  const variable = chosenVariable(header, name);
  if (!isWritten(readBookmark(file, header), variable, variable.size)) throw notWritten(variable);
  return storedBox(header, variable, wholeBox(variable, countRecords(file, header)));
}
