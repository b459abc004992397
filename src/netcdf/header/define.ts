// A caller's definition, checked and laid out as a header.
import { checkOptions, describe, optionalChoice, wholeNumber } from '../../errors/arguments.js';
import { encodeText } from '../../text/encoding.js';
import type { NetCDFDefinition, NetCDFFormat, NetCDFVariableDefinition } from '../interfaces.js';
import { naming } from '../values.js';
import { attributeOf } from './attributes.js';
import { checkedType, type ExternalType, LAST_CLASSIC_CODE } from './external-types.js';
import {
  type Attribute,
  type Dimension,
  type Header,
  type HeaderParts,
  inFileOrder,
  LARGEST_HEADER,
  MOST_DIMENSIONS,
  MOST_ENTRIES,
  newHeader,
  newVariable,
  padded,
  type Variable,
  type Version,
} from './header.js';
import { encodeHeader } from './write-header.js';

const NAME = /^[\w\P{ASCII}][^/\p{Cc}]*(?<! )$/u;
const LONGEST_NAME = 256;
const LARGEST_INT32 = 2 ** 31 - 1;
/** The last three are what a variable of an open file has besides, so that it can serve as a definition. */
const VARIABLE_KEYS = ['type', 'dimensions', 'attributes', 'typeName', 'shape', 'fillValue'];

export interface Layout {
  readonly header: Header;
  readonly bytes: Uint8Array;
  /** The size of the file with no records. */
  readonly size: number;
}

/** The entries of `dimensions`, `variables` or `attributes`, under names as the specification has them. */
function named<Value>(what: string, given: Readonly<Record<string, Value>> = {}): [string, Value][] {
  if (typeof given !== 'object' || given === null || Symbol.iterator in given) {
    throw new TypeError(`${what} must be an object with a property for each; got ${describe(given)}`);
  }
  const entries = new Map<string, Value>();
  for (const [key, value] of Object.entries(given)) {
    const name = key.normalize('NFC');
    if (!NAME.test(name) || encodeText(name).length > LONGEST_NAME) {
      const rule = `starts with a letter, digit or underscore, has no slash, control character or trailing blank, and has at most ${LONGEST_NAME} bytes`;
      throw new RangeError(`${describe(key)} cannot be among the ${what}: a name ${rule}`);
    }
    if (entries.has(name)) throw new RangeError(`two ${what} are called '${name}'`);
    if (value !== undefined) entries.set(name, value);
  }
  return [...entries];
}

function dimensionsOf(given: NetCDFDefinition['dimensions']): Dimension[] {
  const dimensions = named('dimensions', given).map(([name, length]) => ({
    name,
    length: length === 'unlimited' ? 0 : wholeNumber(`dimension '${name}', unless it is 'unlimited',`, length, 1),
  }));
  const [first, second] = dimensions.filter(({ length }) => length === 0);
  if (second) throw new RangeError(`only one dimension can be unlimited; got '${first.name}' and '${second.name}'`);
  return dimensions;
}

function attributesOf(given: NetCDFDefinition['attributes'], owner?: ExternalType): Attribute[] {
  return named('attributes', given).map(([name, value]) =>
    naming(`attribute '${name}'`, () => attributeOf(name, value, owner)),
  );
}

function variableOf(name: string, given: NetCDFVariableDefinition, known: ReadonlyMap<string, Dimension>): Variable {
  checkOptions('a variable', given, VARIABLE_KEYS);
  const type = checkedType('it', given.type);
  const names = given.dimensions ?? [];
  if (!Array.isArray(names)) throw new TypeError(`dimensions must be an array of names; got ${describe(names)}`);
  if (names.length > MOST_DIMENSIONS) throw new RangeError(`it can have ${MOST_DIMENSIONS} dimensions at most`);
  const dimensions = Array.from(names, (wanted, axis) => {
    const found = known.get(String(wanted).normalize('NFC'));
    if (!found)
      throw new RangeError(`there is no dimension ${describe(wanted)} among (${[...known.keys()].join(', ')})`);
    if (axis > 0 && found.length === 0) {
      throw new RangeError(
        `'${found.name}' is unlimited, so it must come first; list dimensions slowest first, as ncdump does`,
      );
    }
    return found;
  });
  return newVariable({ name, type, dimensions, attributes: attributesOf(given.attributes, type), begin: 0 });
}

/** What keeps a file from being of its header's version, if anything does. */
function obstacle(header: Header): string | undefined {
  const { version, dimensions, variables, attributes } = header;
  if (version === 5) return undefined;
  const typed = [...variables, ...attributes, ...variables.flatMap((variable) => variable.attributes)];
  const wide = typed.find(({ type }) => type.code > LAST_CLASSIC_CODE);
  if (wide) return `'${wide.name}' is ${wide.type.name}`;
  const long = dimensions.find(({ length }) => length > LARGEST_INT32 - 3);
  if (long) return `'${long.name}' has length ${long.length}`;
  // Only the last may be oversized, since nothing has to be found after it.
  const large = inFileOrder(header)
    .slice(0, -1)
    .find(({ size }) => size > 2 ** (30 + version) - 4);
  if (large) return `'${large.name}' has ${large.size} bytes`;
  const far = version === 1 ? variables.find(({ begin }) => begin > LARGEST_INT32) : undefined;
  return far && `'${far.name}' starts at byte ${far.begin}`;
}

function laidOut(header: Header): Layout {
  let end = encodeHeader(header).length;
  if (end > LARGEST_HEADER)
    throw new RangeError(
      `the header would have ${end} bytes, and the limit is ${LARGEST_HEADER}; put large data in variables`,
    );
  for (const variable of inFileOrder(header)) {
    variable.begin = end;
    end += padded(variable.size);
    if (!Number.isSafeInteger(end)) throw new RangeError(`variable '${variable.name}' is larger than any file`);
  }
  return { header, bytes: encodeHeader(header), size: header.recordVariables[0]?.begin ?? end };
}

export function define(definition: NetCDFDefinition): Layout {
  checkOptions('createNetCDF', definition, ['format', 'dimensions', 'variables', 'attributes', 'fill']);
  const format = optionalChoice('format', definition.format, ['cdf1', 'cdf2', 'cdf5']);
  const dimensions = dimensionsOf(definition.dimensions);
  const attributes = attributesOf(definition.attributes);
  const known = new Map(dimensions.map((each) => [each.name, each]));
  const variables = named('variables', definition.variables).map(([name, given]) =>
    naming(`variable '${name}'`, () => variableOf(name, given, known)),
  );
  return layoutOf({ dimensions, attributes, variables }, format);
}

/** With no `format`, CDF-2 if that can hold it. */
export function layoutOf({ dimensions, attributes, variables }: HeaderParts, format?: NetCDFFormat): Layout {
  const entries = variables.reduce(
    (sum, each) => sum + 1 + each.attributes.length,
    dimensions.length + attributes.length,
  );
  if (entries > MOST_ENTRIES)
    throw new RangeError(`the header would have ${entries} entries, and the limit is ${MOST_ENTRIES}`);
  const layOut = (version: Version): Layout => laidOut(newHeader({ version, dimensions, attributes, variables }));
  const layout = layOut(Number(format?.[3] ?? 2) as Version);
  const why = obstacle(layout.header);
  if (why && format)
    throw new RangeError(`${why}, which format '${format}' cannot hold; use 'cdf5', or leave format out`);
  return why ? layOut(5) : layout;
}
