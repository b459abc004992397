import { outputItem } from '../values.js';
import { read, textFile, write } from './statements.js';

const advance = (random) => ({ advance: random.chance(0.75) ? 'no' : 'yes' });

function position(random) {
  const n = random.int(1, 5);
  return random.pick([`${n}X`, `TR${n}`, `TL${n}`, `T${n}`, '/']);
}

function around(random, edit) {
  return `(${random.maybe(0.2, `${position(random)},`)}${edit}${random.maybe(0.15, `,${position(random)}`)})`;
}

function writePiece(random, moves) {
  const [edit, items] = random.weighted(
    [3, () => ['A', [outputItem(random, 'character')]]],
    [3, () => [random.pick(['I4', 'I0', '2I5']), random.list(1, 3, () => outputItem(random, 'int8'))]],
    [1, () => ["'ab'", []]],
  );
  return write(moves ? around(random, edit) : `(${edit})`, items, advance(random));
}

function readPiece(random, moves) {
  const w = random.int(1, 5);
  const [edit, item] = random.pick([
    ['A', { type: 'character', length: w }],
    [`I${w}`, { type: 'int32' }],
    [`F${w}.1`, { type: 'real32' }],
    ['2I1', { type: 'int8', count: w }],
  ]);
  return read(moves ? around(random, edit) : `(${edit})`, [item], advance(random));
}

/** Records built or read in pieces, and what other statements do to an unfinished one. */
export function nonAdvancing(random) {
  const lines = random.list(1, 5, () => random.digits(0, 14));
  const before = textFile(random, lines);
  // Where gfortran mishandles a move, flang must judge, and it can only in a plain run of reads or of writes.
  const writes = (most, moves) => random.list(1, most, () => writePiece(random, moves));
  const reads = (most, moves) => random.list(1, most, () => readPiece(random, moves));
  const move = () => ({ op: random.pick(['rewind', 'backspace']) });
  const listRead = read('*', [{ type: 'int64' }]);
  return random.weighted(
    [4, () => ({ open: {}, steps: writes(6, true) })],
    [1, () => ({ open: {}, steps: [...writes(3), write('*', [outputItem(random, 'int8')])] })],
    [1, () => ({ open: {}, steps: [...writes(3), move(), ...reads(3)] })],
    [6, () => ({ open: random.chance(0.2) ? { pad: 'no' } : {}, before, steps: reads(8, true) })],
    [1, () => ({ open: {}, before, steps: [...reads(3), random.pick([move(), listRead]), ...reads(2)] })],
    [1, () => ({ open: {}, before, steps: [...reads(2), ...writes(2)] })],
  );
}
