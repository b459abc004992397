import { byteLength } from '../items.js';
import { ALL_TYPES, outputItem, plainReal, targetFor } from '../values.js';
import { byteOrder, read, write } from './statements.js';

function formatted(random) {
  const [fmt, width] = random.pick([
    ['(I4,F9.3)', 13],
    ['(I4,2X,ES12.4)', 18],
    ['(T11,I4,T1,F9.3)', 14],
    ['(I4/F9.3)', 9],
  ]);
  const items = () => [outputItem(random, 'int8'), outputItem(random, 'real64', undefined, plainReal)];
  return { open: { form: 'formatted' }, fmt, width, items };
}

function unformatted(random) {
  const count = () =>
    random.weighted([6, () => undefined], [3, () => random.int(1, 5)], [1, () => random.int(100, 1500)]);
  const layout = random.list(1, 3, () => outputItem(random, random.pick(ALL_TYPES), count()));
  const width = layout.reduce((sum, item) => sum + byteLength(item), 0);
  const items = () =>
    layout.map((item) => (item.type === 'character' ? item : outputItem(random, item.type, item.count)));
  return { open: { form: 'unformatted', convert: byteOrder(random) }, fmt: '', width, items };
}

export function directUnit(random) {
  const { open, fmt, width, items } = random.chance(0.5) ? formatted(random) : unformatted(random);
  const recl = Math.max(1, width + (random.chance(0.05) ? -1 : random.pick([0, 0, 1, 7])));
  const some = () => items().slice(0, random.chance(0.2) ? random.int(0, 1) : undefined);
  const written = [];
  const writeStep = () => {
    written.push(random.int(1, 6));
    return write(fmt, some(), { rec: written.at(-1) });
  };
  const steps = random.list(2, 9, () =>
    random.weighted(
      [20, writeStep],
      [written.length > 0 ? 20 : 0, () => read(fmt, some().map(targetFor), { rec: random.pick(written) })],
      // Holes, records past the end, and what a direct unit refuses.
      [2, () => read(fmt, items().map(targetFor), { rec: random.int(1, 8) })],
      [1, () => ({ op: random.pick(['flush', 'flush', 'endfile', 'backspace']) })],
    ),
  );
  return { open: { ...open, access: 'direct', recl }, steps };
}
