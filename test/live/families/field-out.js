import { ALL_TYPES, INTEGERS, outputItem, stringValue } from '../values.js';
import { integerDescriptor } from './descriptors.js';
import { chooseModes } from './modes.js';
import { write } from './statements.js';

export function integerOut(random) {
  const { open, control, prefix } = chooseModes(random, { sign: 0.3 });
  const item = outputItem(random, random.pick(INTEGERS));
  return { open, steps: [write(`(${prefix}${integerDescriptor(random)},'|')`, [item], control)] };
}

/** L, A and G on logicals and strings, and items under a descriptor of the wrong type. */
export function textOut(random) {
  const w = random.int(1, 12);
  const general = ['G0', `G${w}.2`];
  const [edit, item] = random.weighted(
    [3, () => [random.pick([`L${w}`, ...general]), outputItem(random, 'logical')]],
    [5, () => [random.pick(['A', `A${w}`, ...general]), { type: 'character', values: [stringValue(random, 0, 12)] }]],
    [1, () => [random.pick(['2A', `A${w}`, ...general]), outputItem(random, 'character', random.int(0, 4))]],
    [1, () => [random.pick(['I8', 'F9.2', 'ES12.3', 'L2']), outputItem(random, random.pick(ALL_TYPES))]],
  );
  return { open: {}, steps: [write(`('|',${edit},'|')`, [item])] };
}
