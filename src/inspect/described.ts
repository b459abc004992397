// What inspect, check and repair do with NetCDF and .npy files.

import { describedArray } from '../arrays/described-array.js';
import { FortranIOError } from '../errors/errors.js';
import { textOf } from '../netcdf/header/attributes.js';
import { CHAR } from '../netcdf/header/external-types.js';
import type { Attribute } from '../netcdf/header/header.js';
import { countRecords, readHeader } from '../netcdf/header/read-header.js';
import { checkRecordCount } from '../netcdf/header/write-header.js';
import { writerOf } from '../netcdf/open.js';
import { type RecordSurvey, surveyRecords } from '../netcdf/survey.js';
import { scratchFile } from '../storage/files.js';
import { MemoryFile } from '../storage/memory-file.js';
import type { OpenFile } from '../storage/open-file.js';
import { checkPresent } from '../transfer/unformatted/stored-array.js';
import { copyBytes } from './files.js';
import type {
  NetCDFInspection,
  NetCDFRepair,
  NpyInspection,
  PlainAttributes,
  WholeNetCDF,
  WholeNpy,
} from './results.js';
import { counted } from './spelling.js';

type Form = 'netcdf' | 'npy';

function attributesOf(attributes: readonly Attribute[]): PlainAttributes {
  const plain = ({ type, values }: Attribute): PlainAttributes[string] =>
    type === CHAR
      ? textOf(values as Uint8Array)
      : Array.from(values as Iterable<number | bigint>, (value) =>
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

function inspectNetCDF(file: OpenFile): NetCDFInspection {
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
  return {
    form: 'netcdf',
    size: file.size(),
    format: `cdf${header.version}`,
    records,
    dimensions,
    variables,
    attributes,
    damage,
  };
}

export function inspectDescribed(file: OpenFile, form: Form): NetCDFInspection | NpyInspection {
  if (form === 'netcdf') return inspectNetCDF(file);
  const { typeName: type, shape, fortranOrder, littleEndian } = describedArray(file, form);
  const convert = littleEndian ? 'little_endian' : 'big_endian';
  return { form, size: file.size(), type, shape: [...shape], fortranOrder, convert };
}

/** Throws if the file is not whole. */
export function checkDescribed(file: OpenFile, form: Form): WholeNetCDF | WholeNpy {
  if (form === 'npy') {
    checkPresent(file, describedArray(file, form));
    return { ok: true, form };
  }
  const survey = surveyRecords(file, readHeader(file));
  const damage = damageOf(survey);
  if (damage) throw new FortranIOError('TRUNCATED_RECORD', damage);
  return { ok: true, form, records: survey.found };
}

/** The output may be a pipe, so the holes are filled in a scratch copy. */
function finishNetCDF(file: OpenFile, output: OpenFile, { stated, found }: RecordSurvey): NetCDFRepair {
  const inMemory = file instanceof MemoryFile || output instanceof MemoryFile;
  const copy = inMemory ? new MemoryFile(new Uint8Array(0)) : scratchFile();
  try {
    copyBytes(file, 0, file.size(), copy, 0);
    writerOf(copy, readHeader(copy)).settle();
    copyBytes(copy, 0, copy.size(), output, 0);
  } finally {
    copy.close();
  }
  return { records: found, stated: stated ?? null, droppedBytes: 0, filled: true };
}

export function repairDescribed(file: OpenFile, output: OpenFile): NetCDFRepair {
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
  return { records: found, stated: stated ?? null, droppedBytes: spareBytes };
}
