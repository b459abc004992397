// What reading and copying do about the attributes that give a NetCDF variable's numbers their meaning.
import { convertExactly } from '../../arrays/described-array.js';
import { FortranIOError } from '../../errors/errors.js';
import { LIKE_THE_VARIABLE, textOf } from '../../netcdf/header/attributes.js';
import { CHAR, type ExternalType, typeOfKind } from '../../netcdf/header/external-types.js';
import { type Attribute, shapeOf, type Variable } from '../../netcdf/header/header.js';
import { countRecords, readHeader } from '../../netcdf/header/read-header.js';
import type { Description } from '../../netcdf/single-variable.js';
import { chosenVariable } from '../../netcdf/variables.js';
import type { OpenFile } from '../../storage/open-file.js';
import { Category, type NumericArray } from '../../types/kinds.js';
import { asText } from '../spelling.js';
import type { ArraySource, Remark } from './array-source.js';

/** The attributes of packing, each with the value that changes nothing. */
const PACKING = new Map([
  ['scale_factor', 1],
  ['add_offset', 0],
]);
/** Under the CF conventions, these are stored as the variable's values are. */
const OF_THE_STORED_TYPE = [...LIKE_THE_VARIABLE, 'actual_range', 'flag_values', 'flag_masks'];

function spelled({ name, type, values }: Attribute): string {
  const first = (): string =>
    Array.from<unknown>(values.subarray(0, 4))
      .map((value) => asText(type.kind, value))
      .join(', ');
  return `${name} = ${type === CHAR ? textOf(values.subarray(0, 40) as Uint8Array) : first()}`;
}

function remarkOnSign({ name, type: { kind }, attributes }: Variable, remark: Remark): void {
  const mark = attributes.find((each) => each.name === '_Unsigned' && each.type === CHAR);
  if (!mark || textOf(mark.values as Uint8Array).toLowerCase() !== 'true') return;
  if (kind.category !== Category.Integer || kind.least >= 0) return;
  const span = 1n << BigInt(8 * kind.size);
  remark(`'${name}' is marked _Unsigned, and these are its stored numbers: add ${span} to each negative one`);
}

function remarkOnPacking(variable: Variable, remark: Remark): void {
  const packing = variable.attributes.filter((each) => PACKING.has(each.name));
  if (packing.every((each) => each.values.every((value) => Number(value) === PACKING.get(each.name)))) return;
  const list = `${packing.map(spelled).join(' and ')} ${packing.length > 1 ? 'are' : 'is'} not applied`;
  remark(`'${variable.name}' is packed, and these are its stored numbers: ${list}`);
}

/** Says where a variable's stored numbers are not its values. */
export function remarkOnStorage(file: OpenFile, name: string | undefined, remark: Remark): void {
  const variable = chosenVariable(readHeader(file), name);
  remarkOnSign(variable, remark);
  remarkOnPacking(variable, remark);
}

/** Undefined if the type would change one of its values. */
function retyped({ name, values }: Attribute, type: ExternalType): Attribute | undefined {
  const target = type.kind.allocate(values.length) as NumericArray;
  return convertExactly(values, target, type.kind) < 0 ? { name, type, values: target } : undefined;
}

/** By convention a byte has no default fill value, since it needs all of its few values. */
function hasDefaultFill({ kind }: ExternalType): boolean {
  return kind.size > 1;
}

/** The attributes that say of a copy in another type what the variable's say of it. */
function attributesAs(variable: Variable, type: ExternalType, remark: Remark): Attribute[] {
  const attributes = variable.attributes.flatMap((attribute) => {
    const { name } = attribute;
    const isStored = attribute.type === variable.type && OF_THE_STORED_TYPE.includes(name);
    if (isStored) return retyped(attribute, type) ?? attribute;
    if (name !== '_FillValue' && name !== '_Unsigned') return attribute;
    // A fill value that the type cannot hold is not among the values either, or the copy fails.
    const fill = name === '_FillValue' && attribute.type === variable.type && retyped(attribute, type);
    if (!fill) remark(`${spelled(attribute)} is left out, since it would not be true of ${type.name}`);
    return fill || [];
  });
  const { type: old, fillValue } = variable;
  if (!hasDefaultFill(old) || fillValue !== old.defaultFill || fillValue === type.defaultFill) return attributes;
  if (attributes.some(({ name }) => name === '_FillValue')) return attributes;
  // What was never written holds the old type's default, which would look like data in the new one.
  const values = old.kind.allocate(1).fill(fillValue as never) as NumericArray;
  return attributes.concat(retyped({ name: '_FillValue', type: old, values }, type) ?? []);
}

/** Refuses a value that the new type's default fill value would turn into a missing one. */
function guarded(source: ArraySource, { name, defaultFill }: ExternalType): ArraySource {
  function* pieces(): Generator<[NumericArray, number]> {
    for (const piece of source.pieces()) {
      if (piece[0].includes(defaultFill as never)) {
        const reason = `the value ${defaultFill} marks a missing one in ${name}; leave type out to take the file's`;
        throw new FortranIOError('TYPE_MISMATCH', reason);
      }
      yield piece;
    }
  }
  return { ...source, pieces };
}

/** What to write to copy a variable, whose values `source` gives, to a NetCDF file of its own. */
export function netcdfCopy(
  file: OpenFile,
  name: string | undefined,
  source: ArraySource,
  remark: Remark,
): { source: ArraySource; description: Description } {
  const header = readHeader(file);
  const variable = chosenVariable(header, name);
  const type = source.kind === variable.type.kind ? variable.type : typeOfKind('the array', source.kind);
  const attributes = type === variable.type ? variable.attributes : attributesAs(variable, type, remark);
  const keepsShape = `${shapeOf(variable, countRecords(file, header)).reverse()}` === `${source.shape}`;
  const dimensionNames = keepsShape ? variable.dimensions.map((each) => each.name) : undefined;
  const takesNewFill =
    type !== variable.type &&
    hasDefaultFill(type) &&
    type.defaultFill !== variable.fillValue &&
    !attributes.some((each) => each.name === '_FillValue');
  return {
    source: takesNewFill ? guarded(source, type) : source,
    description: { type, attributes, globalAttributes: header.attributes, dimensionNames },
  };
}
