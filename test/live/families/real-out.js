import { COMPLEXES, outputItem, REALS } from '../values.js';
import { realDescriptor } from './descriptors.js';
import { chooseModes } from './modes.js';
import { write } from './statements.js';

export function realOut(random) {
  const { open, control, prefix } = chooseModes(random, { round: 0.4, sign: 0.15, decimal: 0.1 });
  const { scale, edit } = realDescriptor(random);
  const item = outputItem(random, random.pick(random.chance(0.05) ? COMPLEXES : REALS));
  // The bar shows blanks that trail the field.
  return { open, steps: [write(`(${prefix}${scale}${edit}${random.maybe(0.5, ",'|'")})`, [item], control)] };
}
