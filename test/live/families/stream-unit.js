import { byteLength } from '../items.js';
import { ALL_TYPES, INTEGERS, outputItem, targetFor } from '../values.js';
import { byteOrder, read, textFile, write } from './statements.js';

const position = (random) => random.chance(0.3) && { position: random.pick(['append', 'rewind']) };

export function streamUnit(random) {
  const open = { access: 'stream', form: 'unformatted', convert: byteOrder(random), ...position(random) };
  const before = random.maybe(0.5, random.text(1, 40, 'abc\n\0\x01\x7f'));
  const count = () =>
    random.weighted([6, () => undefined], [3, () => random.int(0, 5)], [1, () => random.int(100, 3000)]);
  const steps = [];
  const anywhere = () => random.chance(0.5) && { pos: random.int(1, 50) };
  const items = () => random.list(0, 3, () => outputItem(random, random.pick(ALL_TYPES), count()));
  const writeAndReadBack = () => {
    const written = items();
    const pos = random.int(1, 50);
    const end = written.reduce((sum, item) => sum + byteLength(item), pos);
    steps.push(write('', written, { pos }), read('', written.map(targetFor), { pos }));
    if (random.chance(0.3)) steps.push(read('', [{ type: 'int8' }], { pos: end }));
  };
  for (let left = random.int(1, 7); left > 0; left--) {
    random.weighted(
      [4, () => steps.push(write('', items(), anywhere()))],
      [2, writeAndReadBack],
      [3, () => steps.push(read('', [{ type: random.pick(INTEGERS) }], anywhere()))],
      [1, () => steps.push({ op: random.pick(['rewind', 'rewind', 'endfile', 'flush']) })],
    );
  }
  return { open, before, steps };
}

export function textStreamUnit(random) {
  const open = { access: 'stream', form: 'formatted', ...position(random) };
  const lines = random.list(0, 4, () => random.digits(0, 9));
  const before = textFile(random, lines);
  // POS must be a place that INQUIRE could have given (12.6.2.11): the start of a line, until the file changes.
  let starts = [1, ...Array.from(before.matchAll(/\n/g), ({ index }) => index + 2)];
  const pos = () => random.chance(0.3) && { pos: random.pick(starts) };
  const control = () => ({ ...pos(), ...(random.chance(0.25) && { advance: 'no' }) });
  const step = () =>
    random.weighted(
      [
        3,
        () =>
          write(random.pick(['(I4)', '(2I5)', '(T3,I0)']), [outputItem(random, 'int8', random.int(1, 3))], control()),
      ],
      [1, () => write('(A)', [{ type: 'character', values: [random.text(1, 6, '123\n')] }], control())],
      [1, () => write('*', [outputItem(random, 'int16')], pos())],
      [4, () => read('(A)', [{ type: 'character', length: random.int(1, 8) }], control())],
      [1, () => read('*', [{ type: 'int64' }], pos())],
      [2, () => ({ op: random.pick(['rewind', 'rewind', 'rewind', 'backspace', 'endfile']) })],
    );
  const steps = random.list(1, 7, () => {
    const next = step();
    if (next.op === 'write' || next.op === 'endfile') starts = [1];
    return next;
  });
  return { open, before, steps };
}
