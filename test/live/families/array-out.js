// Runs long enough to reach the bulk kernels, with odd values among the plain ones.
import { COMPLEXES, INTEGERS, outputItem, plainReal, REALS, realValue } from '../values.js';
import { integerDescriptor, realDescriptor } from './descriptors.js';
import { chooseModes } from './modes.js';
import { write } from './statements.js';

const COMMON = ['ES16.8', 'ES24.16E3', 'E15.7', 'D25.17', 'F12.4', 'F0.3', 'G15.7', 'G0', 'EN16.5'];

export function arrayOut(random) {
  const type = random.pick([...INTEGERS, ...REALS, ...REALS, ...REALS, ...COMPLEXES]);
  const listDirected = random.chance(0.15);
  const { open, control, prefix } = chooseModes(random, { round: 0.15, sign: 0.1, decimal: 0.1 }, { listDirected });
  const real = random.chance(0.3) ? plainReal : realValue;
  const items = random.list(1, 2, () => outputItem(random, type, random.int(100, random.pick([400, 3000])), real));
  if (listDirected) return { open, steps: [write('*', items, control)] };

  const descriptor = () => {
    if (INTEGERS.includes(type)) return { scale: '', edit: integerDescriptor(random) };
    return random.chance(0.5) ? { scale: random.maybe(0.2, '1P,'), edit: random.pick(COMMON) } : realDescriptor(random);
  };
  const { scale, edit } = descriptor();
  const other = descriptor().edit;
  const n = random.int(1, 12);
  const layout = random.pick([
    `${n}${edit}`,
    `${n}${edit}`,
    `5000${edit}`,
    `*(${edit})`,
    `*(${edit},:,', ')`,
    `*(${edit},1X)`,
    `${n}(1X,${edit})`,
    `${n}(${edit},2X)`,
    `${n}(${edit},';')`,
    `'row',${n}${edit},' end'`,
    `'head',${other}/(2X,${n}${edit})`,
    `${n}(${edit},1X,${other})`,
    `${n}${edit}/${other}`,
    `T4,${n}${edit},:,'|'`,
  ]);
  const advance = random.chance(0.1) ? { advance: 'no' } : {};
  return {
    open,
    steps: [write(`(${prefix}${scale}${layout})`, items, { ...control, ...advance }), write("('next')", [])],
  };
}
