import { toBytes } from '../items.js';
import { ALL_TYPES, outputItem, targetFor } from '../values.js';
import { byteOrder, read, textFile, write } from './statements.js';

function openOptions(random) {
  return {
    ...(random.chance(0.4) && { position: random.pick(['append', 'append', 'rewind', 'asis']) }),
    ...(random.chance(0.15) && { status: random.pick(['old', 'old', 'old', 'unknown', 'new']) }),
    ...(random.chance(0.06) && { action: random.pick(['read', 'write', 'readwrite']) }),
    ...(random.chance(0.12) && { recl: random.int(12, 80) }),
  };
}

/**
 * A walk over a file of `records` records. It keeps count of its place so as to go on, most of the time,
 * from the end of the file rather than stop at the error that a transfer there is.
 */
function walk(random, open, records, writeStep, readStep) {
  const steps = [];
  let last = records;
  let at = open.position === 'append' ? last : 0;
  for (let left = random.int(2, 12); left > 0; left--) {
    const stuck = at > last && random.chance(0.93);
    const transfers = ['write', 'write', 'write', 'read', 'read', 'read', 'read', 'endfile', 'flush'];
    const op = random.pick(['backspace', 'backspace', 'rewind', ...(stuck ? [] : transfers)]);
    steps.push(op === 'write' ? writeStep() : op === 'read' ? readStep() : { op });
    if (op === 'write') last = at + 1;
    if (op === 'endfile') last = at;
    at = { rewind: 0, backspace: Math.max(at - 1, 0), flush: at }[op] ?? at + 1;
  }
  return steps;
}

export function textUnit(random) {
  const open = openOptions(random);
  const lines = random.list(0, 4, () => random.maybe(0.85, `${random.digits(4, 4)} ${random.text(0, 8, 'abc ')}`));
  const number = () => outputItem(random, 'int8');
  const writeStep = () =>
    random.weighted(
      [6, () => write('(I4,1X,A)', [number(), outputItem(random, 'character')])],
      [1, () => write('(I4)', [number(), number()])],
      [1, () => write('()', [])],
      [2, () => write('*', random.list(1, 4, number))],
    );
  const readStep = () =>
    random.weighted(
      [4, () => read('(A)', [{ type: 'character', length: 12 }])],
      [2, () => read('(I4)', [{ type: 'int32' }])],
      [1, () => read('*', [{ type: 'int32' }])],
      [2, () => read(random.pick(['()', '*', '(/)']), [])],
    );
  return { open, before: textFile(random, lines), steps: walk(random, open, lines.length, writeStep, readStep) };
}

function framed(payload, convert) {
  const marker = Buffer.from(Int32Array.of(payload.length).buffer);
  const nativeOrder = new Uint8Array(Uint16Array.of(1).buffer)[0] ? 'little_endian' : 'big_endian';
  if (convert !== 'native' && convert !== nativeOrder) marker.reverse();
  return Buffer.concat([marker, payload, marker]).toString('latin1');
}

export function recordUnit(random) {
  const open = { form: 'unformatted', convert: byteOrder(random), ...openOptions(random) };
  const count = () =>
    random.weighted([6, () => undefined], [3, () => random.int(0, 5)], [1, () => random.int(100, 3000)]);
  // The records of a case share a layout, so that most reads fit the record that they meet.
  const layout = random.list(1, 3, () => outputItem(random, random.pick(ALL_TYPES), count()));
  const record = () =>
    layout.map((item) => (item.type === 'character' ? item : outputItem(random, item.type, item.count)));
  const some = (items, probability) => items.slice(0, random.chance(probability) ? random.int(0, 2) : undefined);
  const records = random.list(0, 3, () => framed(Buffer.concat(record().map(toBytes)), open.convert));
  const writeStep = () => write('', some(record(), 0.1));
  const readStep = () =>
    read('', [...some(layout, 0.3).map(targetFor), ...(random.chance(0.04) ? [{ type: 'int64' }] : [])]);
  return { open, before: records.join(''), steps: walk(random, open, records.length, writeStep, readStep) };
}
