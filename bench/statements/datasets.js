// The benchmark's datasets that are described statements. Each is a function of its size, in the unit `per`.
import { array, rowsOf, scalar, transposed } from './statement.js';

const REAL32 = { type: 'real32' };
const REAL64 = { type: 'real64' };
const integer = (digits) => ({ type: 'int32', digits });
const string = (width, more) => ({ type: 'character', width, ...more });

const dataset = (count, per, describe, more) => ({ layout: 'statement', count, per, describe, ...more });

const ATOM = [integer(4), string(4), string(3), REAL64, REAL64, REAL64];
const atoms = (n) => ({ fmt: '(I5,1X,A4,1X,A3,3F9.3)', items: [rowsOf(ATOM, n)] });
const listRead = (writtenBy) => ({ ...writtenBy, fmt: '*', writtenBy });

export const STATEMENT_DATASETS = {
  commas: dataset(2_400_000, 'value', (n) => listRead({ fmt: '((4(G0,","),G0))', items: [array(REAL32, n)] })),
  atoms: dataset(300_000, 'line', atoms),
  'atoms-list': dataset(300_000, 'line', (n) => listRead(atoms(n))),
  'atoms-tabs': dataset(300_000, 'line', (n) => ({
    fmt: '(I5,T15,F9.3,T33,F9.3)',
    items: [rowsOf([integer(4), REAL64, REAL64], n)],
    writtenBy: atoms(n),
  })),
  six: dataset(200_000, 'line', (n) => ({ fmt: '(6ES14.6)', items: [array(REAL64, 6)], repeats: n })),
  hundred: dataset(12_000, 'line', (n) => ({ fmt: '(*(G0,:,","))', items: [array(REAL64, 100)], repeats: n })),
  complex: dataset(300_000, 'value', (n) => ({ fmt: '*', items: [array({ type: 'complex64' }, n)] })),
  i8: dataset(2_400_000, 'value', (n) => ({ fmt: '(10I8)', items: [array(integer(6), n)] })),
  'binary-rows': dataset(2_000_000, 'row', (n) => ({ items: [rowsOf([integer(9), REAL32, REAL32, REAL32], n)] })),
  transposed: dataset(4000 * 4000, 'value', (n) => ({ items: [transposed(REAL32, Math.sqrt(n))] }), { square: true }),
  small: dataset(1_000_000, 'record', (n) => ({ items: [scalar(integer(9)), array(REAL64, 3)], repeats: n })),
  internal: dataset(300_000, 'line', (n) => ({
    fmt: '(F12.4,I6)',
    items: [scalar(REAL64), scalar(integer(5))],
    repeats: n,
    internal: 18,
  })),
  csv: dataset(1_000_000, 'line', (n) =>
    listRead({
      fmt: '(I0,",",A,",",F0.4,",",F0.4,",",F0.4)',
      items: [rowsOf([integer(6), string(5, { filled: true }), REAL64, REAL64, REAL64], n)],
    }),
  ),
};
