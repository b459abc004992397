// A file's bytes to a table: { summary, heading, rows }, with `problem` where the file is damaged.
import { character, format, inspect, int32, int64, open, openNetCDF, real32, real64 } from 'fortran-io/browser';

const MOST_ROWS = 200;
const MOST_VALUES = 5;
const MOST_CHARACTERS = 200;
const NUMBERS = { real32: [real32, 4], real64: [real64, 8], int32: [int32, 4], int64: [int64, 8] };

const counted = (count, noun) => `${count} ${noun}${count === 1 ? '' : 's'}`;
const ellipsis = (shown, all) => (shown < all ? ' …' : '');
const cut = (text) => text.slice(0, MOST_CHARACTERS) + ellipsis(MOST_CHARACTERS, text.length);

function spell(values, all) {
  const isReal = values instanceof Float32Array || values instanceof Float64Array;
  return format(isReal ? '(*(1PG14.6E3))' : '(*(I0,:,2X))', values) + ellipsis(values.length, all);
}

function preview(record, type, convert) {
  const unit = open(record, { access: 'stream', action: 'read', convert });
  if (type === 'bytes') return format('(*(Z2.2,:,1X))', record.subarray(0, 20)) + ellipsis(20, record.length);
  if (type === 'character') {
    const [text] = unit.read(character(Math.min(record.length, MOST_CHARACTERS + 1)));
    return cut(text.replace(/\p{Cc}/gu, '·'));
  }
  const [target, size] = NUMBERS[type];
  const all = Math.floor(record.length / size);
  return spell(unit.read(target.array(Math.min(all, MOST_VALUES)))[0], all);
}

/** Keeps the records that come before any damage. */
function list(unit, cellsOf) {
  const rows = [];
  let count = 0;
  let problem;
  try {
    for (const record of unit.records()) if (++count <= MOST_ROWS) rows.push([count, ...cellsOf(record)]);
  } catch (error) {
    problem = error.message;
  }
  return { rows, problem, count, shown: count > MOST_ROWS ? `; the first ${MOST_ROWS} are shown` : '' };
}

const span = (first, count) => (count === 1 ? `${first}` : `${first}–${first + count - 1}`);

function guessedRows({ repeats, runs }) {
  const rows = runs.map(({ first, count, bytes, guess }) => [span(first, count), bytes, ...guessCells(guess)]);
  if (repeats === 1) return rows;
  const each = runs.reduce((sum, { count }) => sum + count, 0);
  const again = `the ${each} records above, ${counted(repeats - 1, 'more time')}`;
  return [...rows, [span(runs[0].first + each, (repeats - 1) * each), '', again, '']];
}

const guessCells = (guess) => (guess ? [guess.layout, guess.first.join(' ')] : ['', '']);

function describeUnformatted(bytes, type, { convert, recordMarker, records, groups, damage }) {
  const summary = `unformatted, ${convert.replace('_', '-')}, ${recordMarker}-byte markers, ${counted(records, 'record')}`;
  const table = { summary, problem: damage?.message, isUntyped: true };
  if (type === 'guess') {
    const rows = groups.flatMap(guessedRows);
    const shown = rows.length > MOST_ROWS ? '; the first of them are shown' : '';
    const heading = ['Records', 'Bytes', 'Guess', 'Values'];
    return { ...table, summary: summary + shown, heading, rows: rows.slice(0, MOST_ROWS) };
  }
  const unit = open(bytes, { form: 'unformatted', action: 'read', convert, recordMarker });
  const { rows, shown } = list(unit, (record) => [record.length, preview(record, type, convert)]);
  return { ...table, summary: summary + shown, heading: ['Record', 'Bytes', 'Values'], rows };
}

function describeText(bytes) {
  const { rows, problem, count, shown } = list(open(bytes, { action: 'read' }), (line) => [cut(line)]);
  return { summary: `text, ${counted(count, 'line')}${shown}`, heading: ['Line', 'Text'], rows, problem };
}

function describeNetCDF(bytes, { damage }) {
  const file = openNetCDF(bytes);
  const rows = Object.entries(file.variables).map(([name, { typeName, dimensions, shape }]) => {
    const count = shape.map((length, i) => Math.min(length, i === shape.length - 1 ? MOST_VALUES : 1));
    const all = shape.reduce((product, length) => product * length, 1);
    const start = typeName === 'char' ? file.getStrings(name, { count }).join('') : file.get(name, { count });
    const values = typeName === 'char' ? start + ellipsis(start.length, all) : spell(start, all);
    return [name, `${typeName}(${dimensions.map((each, i) => `${each}=${shape[i]}`).join(', ')})`, values];
  });
  const summary = `NetCDF (${file.format}), ${counted(rows.length, 'variable')}`;
  return { summary, heading: ['Variable', 'Type', 'Values'], rows, problem: damage };
}

/** An unformatted file does not say what its records hold, so `type` does, or leaves it to a guess. */
export function describeFile(bytes, type) {
  const found = inspect(bytes);
  switch (found.form) {
    case 'unformatted':
      return describeUnformatted(bytes, type, found);
    case 'text':
      return describeText(bytes);
    case 'netcdf':
      return describeNetCDF(bytes, found);
    case 'npy':
      return { summary: `NumPy .npy, ${found.type}(${found.shape})`, heading: [], rows: [] };
    case 'unknown': {
      const rows = [guessCells(found.guess)];
      return { summary: counted(found.size, 'byte'), heading: ['Guess', 'Values'], rows, problem: found.diagnosis };
    }
    default:
      return { summary: found.form, heading: [], rows: [] };
  }
}
