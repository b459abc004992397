import { readFileSync, writeFileSync } from 'node:fs';
import * as io from 'fortran-io';
import { elementSize, fromBytes, isComplex, spell, toBytes, viewOf } from './items.js';

const { int8, int16, int32, int64, real32, real64, logical } = io;
const complexTypes = { complex32: io.complex(real32), complex64: io.complex(real64) };
const TYPES = { int8, int16, int32, int64, real32, real64, logical, ...complexTypes };

/** The package's type for an item. */
export const typeOf = (item) => (item.type === 'character' ? io.character(elementSize(item)) : TYPES[item.type]);

function outputItem(item) {
  const { type, count, values } = item;
  if (count === undefined) return typeOf(item)(isComplex(item) ? { re: values[0], im: values[1] } : values[0]);
  if (type === 'character' || type === 'logical') return typeOf(item)(values);
  const array = viewOf(item).from(values);
  return isComplex(item) ? typeOf(item)(array) : array;
}

const target = (item) => (item.count === undefined ? typeOf(item) : typeOf(item).array(item.count));

function spellResult(item, result) {
  if (item.count !== undefined) return Array.from(result, spell);
  if (result === undefined) return ['unset'];
  const values = (isComplex(item) ? [result.re, result.im] : [result]).map(spell);
  // The interpreter cannot tell its filler from a value with the same bits, so neither may this side.
  const filler = item.type === 'logical' ? [] : fromBytes(item, toBytes(item)).map(spell);
  return values.join() === filler.join() ? ['unset'] : values;
}

function execute(unit, { op, items, modes, ...specifiers }) {
  if (op !== 'read' && op !== 'write') return void unit[op]();
  const control = { ...specifiers, ...modes };
  const head = Object.keys(control).some((name) => name !== 'fmt') ? [control] : Object.values(control);
  if (op === 'write') return void unit.write(...head, ...items.map(outputItem));
  // With no targets a format would read one pass, so Fortran's empty list is an empty array.
  const isEmptyList = items.length === 0 && control.fmt !== undefined && control.fmt !== '*';
  const results = unit.read(...head, ...(isEmptyList ? [new Int32Array(0)] : items.map(target)));
  return items.map((item, k) => spellResult(item, results[k]));
}

function attempt(statement) {
  try {
    return { iostat: 0, message: '', values: statement() };
  } catch (error) {
    if (!(error instanceof io.FortranIOError)) throw error;
    return { iostat: error.iostat, message: error.message.split('\n')[0] };
  }
}

function play({ open, before = '', steps: statements }, path) {
  writeFileSync(path, before, 'latin1');
  let unit;
  const steps = [
    attempt(() => {
      unit = io.open(path, open);
    }),
  ];
  try {
    for (const statement of statements) {
      if (steps.at(-1).iostat > 0) break;
      steps.push(attempt(() => execute(unit, statement)));
    }
  } finally {
    unit?.close();
  }
  return { steps, file: readFileSync(path, 'latin1') };
}

/** What the package makes of a case, in the interpreter's terms. Any exception but a FortranIOError is a crash. */
export function playWithPackage(workspace, testCase) {
  try {
    return play(testCase, workspace.path('package-case'));
  } catch (error) {
    return { crash: error.stack.split('\n').slice(0, 4).join('\n') };
  }
}
