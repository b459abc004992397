// A statement's variables: as the bytes that Fortran loads and saves, end to end, and as a JavaScript program has them.
import { fillUsual, randomWords } from '../harness/values.js';
import { variablesOf } from './statement.js';

const bytesOf = (array) => Buffer.from(array.buffer, array.byteOffset, array.byteLength);
const byteLength = ({ count, parts, size }) => count * parts * size;

function randomIntegers({ TypedArray, count, digits }, next) {
  if (TypedArray !== BigInt64Array)
    return new TypedArray(count).map(() => ((next() | 0) / 2 ** 31) * (10 ** digits - 1));
  const limit = 10n ** BigInt(digits);
  return new TypedArray(count).map(() => ((BigInt(next() | 0) << 32n) + BigInt(next())) % limit);
}

/** Words from a vocabulary of `distinct`. Unless `filled`, each ends in a blank, which parts it from the next under `*`. */
function randomStrings({ count, width, filled, distinct = 20 }, next) {
  const letter = () => String.fromCharCode(65 + (next() % 26));
  const word = () => Array.from({ length: filled ? width : 1 + (next() % (width - 1)) }, letter).join('');
  const words = Array.from({ length: Math.min(distinct, count) }, () => word().padEnd(width));
  return Buffer.from(Array.from({ length: count }, () => words[next() % words.length]).join(''), 'latin1');
}

function randomValues(variable, next) {
  const { type, count, parts, TypedArray } = variable;
  if (type === 'character') return randomStrings(variable, next);
  if (type === 'logical') return new Int32Array(count).map(() => next() & 1);
  if (type.startsWith('int')) return randomIntegers(variable, next);
  const reals = new TypedArray(count * parts);
  fillUsual(reals, next);
  // None may round up to -1000, which would fill an F9.3 field and touch its neighbour.
  return reals.map((value) => 0.999 * value);
}

export function generateBytes(statement) {
  const next = randomWords();
  return Buffer.concat(variablesOf(statement).map((variable) => bytesOf(randomValues(variable, next))));
}

/** Each variable with its part of `bytes`. */
export function divide(statement, bytes) {
  let end = 0;
  return variablesOf(statement).map((variable) => {
    end += byteLength(variable);
    return [variable, bytes.subarray(end - byteLength(variable), end)];
  });
}

export const blankBytes = (statement) =>
  Buffer.alloc(variablesOf(statement).reduce((sum, variable) => sum + byteLength(variable), 0));

/** One element, for a message or a plain array. */
export function elementOf({ type, size, TypedArray }, bytes, index) {
  if (type === 'character') return bytes.toString('latin1', index * size, (index + 1) * size);
  if (type === 'logical') return bytes.readInt32LE(4 * index) !== 0;
  return new TypedArray(Uint8Array.from(bytes.subarray(index * size, (index + 1) * size)).buffer)[0];
}

/** Numbers are one typed array. Arrays of strings or logicals are a plain array for each repeat, if there are several. */
function decodeVariable(variable, bytes) {
  const { TypedArray, shape, length, count } = variable;
  if (TypedArray) return new TypedArray(new Uint8Array(bytes).buffer);
  const values = Array.from({ length: count }, (_, index) => elementOf(variable, bytes, index));
  if (shape === 'scalar' || count === length) return values;
  return Array.from({ length: count / length }, (_, i) => values.slice(i * length, (i + 1) * length));
}

export const decode = (statement, bytes) =>
  Object.fromEntries(
    divide(statement, bytes).map(([variable, part]) => [variable.name, decodeVariable(variable, part)]),
  );

function encodeVariable({ type }, values) {
  if (type === 'character') return Buffer.from(values.flat().join(''), 'latin1');
  return bytesOf(type === 'logical' ? Int32Array.from(values.flat()) : values);
}

export const encode = (statement, variables) =>
  Buffer.concat(variablesOf(statement).map((variable) => encodeVariable(variable, variables[variable.name])));
