import { ALL_TYPES, outputItem, REALS } from '../values.js';
import { chooseModes } from './modes.js';
import { write } from './statements.js';

export function listOut(random) {
  const chances = { delim: 0.3, decimal: 0.2, sign: 0.1, round: 0.1 };
  const { open, control } = chooseModes(random, chances, { listDirected: true });
  const item = () => {
    if (random.chance(0.03)) return { type: 'character', values: [''] };
    const count = random.chance(0.2) ? random.int(0, 6) : undefined;
    return outputItem(random, random.pick([...ALL_TYPES, ...REALS, 'character', 'character']), count);
  };
  return { open, steps: [write('*', random.list(0, 5, item), control)] };
}
