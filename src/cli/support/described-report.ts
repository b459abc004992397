// What inspect, check and repair do with NetCDF and .npy files.
import { describedArray } from '../../arrays/described-array.js';
import { FortranIOError } from '../../errors/errors.js';
import { textOf } from '../../netcdf/header/attributes.js';
import { CHAR } from '../../netcdf/header/external-types.js';
import type { Attribute } from '../../netcdf/header/header.js';
import { countRecords, readHeader } from '../../netcdf/header/read-header.js';
import { checkRecordCount } from '../../netcdf/header/write-header.js';
import { writerOf } from '../../netcdf/open.js';
import { type RecordSurvey, surveyRecords } from '../../netcdf/survey.js';
import { scratchFile } from '../../storage/files.js';
import type { OpenFile } from '../../storage/open-file.js';
import { checkPresent } from '../../transfer/unformatted/stored-array.js';
import { copyBytes } from './files.js';
import type { Findings } from './report.js';
import { counted } from './spelling.js';

type Form = 'netcdf' | 'npy';

function attributesOf(attributes: readonly Attribute[]): Record<string, unknown> {
  const plain = ({ type, values }: Attribute): unknown =>
    type === CHAR
      ? textOf(values as Uint8Array)
      : Array.from(values as Iterable<unknown>, (value) =>
          typeof value === 'bigint' || !Number.isFinite(value) ? String(value) : value,
        );
  return Object.fromEntries(attributes.map((attribute) => [attribute.name, plain(attribute)]));
}

function damageOf({ stated, found, spareBytes, missingBytes, bookmark }: RecordSurvey): string | undefined {
  if (bookmark)
    return 'its writer has not finished it; if that is no longer running, `fortran-io repair` keeps what was written and puts fill values in the rest';
  if (missingBytes > 0) return `the file was cut short: ${missingBytes} bytes of its fixed-size variables are missing`;
  if (stated !== undefined && stated !== found) {
    return `the header counts ${counted(stated, 'record')}, but the file holds ${found}; \`fortran-io repair\` mends the count`;
  }
  return spareBytes > 0
    ? `the file ends in ${spareBytes} bytes of an unfinished record; \`fortran-io repair\` drops them`
    : undefined;
}

function inspectNetCDF(file: OpenFile): Findings {
  const header = readHeader(file);
  const records = countRecords(file, header);
  const damage = damageOf(surveyRecords(file, header));
  const dimensions = header.dimensions.map(({ name, length }) => ({
    name,
    length: length || records,
    unlimited: length === 0,
  }));
  const variables = header.variables.map(({ name, type, dimensions: its, attributes }) => ({
    name,
    type: type.name,
    dimensions: its.map((dimension) => dimension.name),
    attributes: attributesOf(attributes),
  }));
  const attributes = attributesOf(header.attributes);
  const listed = (values: object, indent: string): string[] =>
    Object.entries(values).map(([name, value]) => `${indent}${name} = ${JSON.stringify(value)}`.slice(0, 200));
  const lines = [
    `NetCDF CDF-${header.version}, ${file.size()} bytes`,
    `dimensions: ${dimensions.map(({ name, length, unlimited }) => `${name} = ${length}${unlimited ? ' (unlimited)' : ''}`).join(', ')}`,
    'variables:',
    ...variables.flatMap((each) => [
      `  ${each.type} ${each.name}(${each.dimensions.join(', ')})`,
      ...listed(each.attributes, '      '),
    ]),
    ...(header.attributes.length > 0 ? ['attributes:', ...listed(attributes, '  ')] : []),
    ...(damage ? [`DAMAGED: ${damage}`] : []),
  ];
  const facts = {
    form: 'netcdf',
    size: file.size(),
    format: `cdf${header.version}`,
    records,
    dimensions,
    variables,
    attributes,
    damage,
  };
  return { facts, lines: lines.map((line) => line.replace(/\p{Cc}/gu, '?')) };
}

export function inspectDescribed(file: OpenFile, form: Form): Findings {
  if (form === 'netcdf') return inspectNetCDF(file);
  const { typeName: type, shape, fortranOrder, littleEndian } = describedArray(file, form);
  const order = `${fortranOrder ? 'Fortran' : 'C'} order, ${littleEndian ? 'little' : 'big'}-endian`;
  const facts = {
    form,
    size: file.size(),
    type,
    shape,
    fortranOrder,
    convert: littleEndian ? 'little_endian' : 'big_endian',
  };
  return { facts, lines: [`NumPy .npy, ${type}(${shape.join(',')}), ${order}, ${file.size()} bytes`] };
}

/** Throws if the file is not whole. */
export function checkDescribed(file: OpenFile, form: Form): Findings {
  if (form === 'npy') {
    checkPresent(file, describedArray(file, form));
    return { facts: { form }, lines: ['the array is whole'] };
  }
  const survey = surveyRecords(file, readHeader(file));
  const damage = damageOf(survey);
  if (damage) throw new FortranIOError('TRUNCATED_RECORD', damage);
  return {
    facts: { form, records: survey.found },
    lines: [`${counted(survey.found, 'record')}, and every variable is whole`],
  };
}

/** The output may be a pipe, so the holes are filled in a scratch copy. */
function finishNetCDF(file: OpenFile, output: OpenFile, { stated, found }: RecordSurvey): Findings {
  const copy = scratchFile();
  try {
    copyBytes(file, 0, file.size(), copy, 0);
    writerOf(copy, readHeader(copy)).settle();
    copyBytes(copy, 0, copy.size(), output, 0);
  } finally {
    copy.close();
  }
  const lines = [
    `kept ${counted(found, 'record')}; the header counted ${stated ?? 'none'}`,
    'put fill values where nothing had been written',
  ];
  return { facts: { records: found, stated: stated ?? null, droppedBytes: 0, filled: true }, lines };
}

export function repairDescribed(file: OpenFile, output: OpenFile): Findings {
  const header = readHeader(file);
  const survey = surveyRecords(file, header);
  if (survey.bookmark) return finishNetCDF(file, output, survey);
  const { stated, found, spareBytes, missingBytes } = survey;
  if (missingBytes > 0)
    throw new FortranIOError('TRUNCATED_RECORD', `${damageOf(survey)}, and no repair brings them back`);
  checkRecordCount(header.version, found);
  // The signature, and then the count. The output may be a pipe, so they are mended on the way.
  const start = new DataView(new ArrayBuffer(header.version === 5 ? 12 : 8));
  file.read(new Uint8Array(start.buffer), 0, 4, 0);
  if (header.version === 5) start.setBigUint64(4, BigInt(found));
  else start.setUint32(4, found);
  const { byteLength } = start;
  output.write(new Uint8Array(start.buffer), 0, byteLength, 0);
  copyBytes(file, byteLength, file.size() - spareBytes - byteLength, output, byteLength);
  const lines = [
    `kept ${counted(found, 'record')}; the header counted ${stated ?? 'none'}`,
    `dropped ${spareBytes > 0 ? `${counted(spareBytes, 'byte')} of an unfinished record` : 'nothing'}`,
  ];
  return { facts: { records: found, stated: stated ?? null, droppedBytes: spareBytes }, lines };
}
