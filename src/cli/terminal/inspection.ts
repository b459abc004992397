// What `inspect` found, as lines for a person.
import { brief } from '../../arrays/range.js';
import { SURVEYED } from '../../inspect/guess/contents.js';
import type {
  Guess,
  InspectResult,
  NetCDFInspection,
  NpyInspection,
  RecordsInspection,
} from '../../inspect/results.js';
import { counted } from '../../inspect/spelling.js';

function spellGuess({ layout, first, range, partial }: Guess, indent: string): string[] {
  const span =
    range && first.length > 1
      ? `  (${partial ? `in the first ${SURVEYED >> 20} MiB, ` : ''}range ${brief(range[0])} to ${brief(range[1])})`
      : '';
  return [`${indent}guess: ${layout}`, `${indent}       ${first.join(' ')}${span}`];
}

function recordLines(facts: RecordsInspection, howToListMore: string): string[] {
  const { size, convert, recordMarker, records: count, groups, damage } = facts;
  const lines = [
    `sequential unformatted, ${convert.replace('_', '-')}, ${recordMarker}-byte markers, ${counted(count, 'record')}, ${size} bytes`,
  ];
  let listed = 0;
  for (const { repeats, runs } of groups) {
    const each = runs.reduce((sum, run) => sum + run.count, 0);
    const span = (first: number, length: number): string =>
      length === 1 ? `record ${first}` : `records ${first}-${first + length - 1}`;
    const indent = repeats > 1 ? '  ' : '';
    if (repeats > 1)
      lines.push(`${span(listed + 1, repeats * each)}: ${repeats} × ${each} records, the first of them:`);
    for (const { first, count: length, bytes, guess } of runs) {
      lines.push(
        `${indent}${span(first, length)}: ${length > 1 ? `${length} records of ` : ''}${counted(bytes, 'byte')}`,
      );
      if (guess) lines.push(...spellGuess(guess, `${indent}    `));
    }
    listed += repeats * each;
  }
  if (listed < count) lines.push(`and ${counted(count - listed, 'more record')}${howToListMore}`);
  if (damage) lines.push(`DAMAGED at ${damage.message}`);
  return lines;
}

function netcdfLines({ size, format, dimensions, variables, attributes, damage }: NetCDFInspection): string[] {
  const listed = (values: object, indent: string): string[] =>
    Object.entries(values).map(([name, value]) => `${indent}${name} = ${JSON.stringify(value)}`.slice(0, 200));
  const lines = [
    `NetCDF ${format.replace('cdf', 'CDF-')}, ${size} bytes`,
    `dimensions: ${dimensions.map(({ name, length, unlimited }) => `${name} = ${length}${unlimited ? ' (unlimited)' : ''}`).join(', ')}`,
    'variables:',
    ...variables.flatMap((each) => [
      `  ${each.type} ${each.name}(${each.dimensions.join(', ')})`,
      ...listed(each.attributes, '      '),
    ]),
    ...(Object.keys(attributes).length > 0 ? ['attributes:', ...listed(attributes, '  ')] : []),
    ...(damage ? [`DAMAGED: ${damage}`] : []),
  ];
  return lines.map((line) => line.replace(/\p{Cc}/gu, '?'));
}

function npyLine({ size, type, shape, fortranOrder, convert }: NpyInspection): string {
  const order = `${fortranOrder ? 'Fortran' : 'C'} order, ${convert.replace('_', '-')}`;
  return `NumPy .npy, ${type}(${shape.join(',')}), ${order}, ${size} bytes`;
}

export function inspectionLines(facts: InspectResult, howToListMore: string): string[] {
  switch (facts.form) {
    case 'unformatted':
      return recordLines(facts, howToListMore);
    case 'text':
      return [
        `text, ${counted(facts.lines, 'line')}, ${facts.size} bytes`,
        ...facts.first.map((line) => `  | ${line}`),
      ];
    case 'netcdf':
      return netcdfLines(facts);
    case 'npy':
      return [npyLine(facts)];
    case 'unknown':
      return [`binary, ${facts.size} bytes; ${facts.diagnosis}`, ...spellGuess(facts.guess, '    ')];
    case 'empty':
      return ['empty'];
  }
}
