// One format item other than a group (13.3.2).
import { Edit, OMITTED } from '../edit/descriptor.js';
import type { Modes } from '../edit/modes.js';
import { encodeText } from '../text/encoding.js';
import { Instruction, Op } from './program.js';
import type { FormatScanner } from './scanner.js';

/** In both tables, a name comes before any that is a prefix of it. */
const MODE_EDITS: [string, Partial<Modes>][] = [
  ['BN', { blank: 'null' }],
  ['BZ', { blank: 'zero' }],
  ['DC', { decimal: 'comma' }],
  ['DP', { decimal: 'point' }],
  ['LZP', { leadingZero: 'print' }],
  ['LZS', { leadingZero: 'suppress' }],
  ['LZ', { leadingZero: 'processor_defined' }],
  ['RC', { round: 'compatible' }],
  ['RD', { round: 'down' }],
  ['RN', { round: 'nearest' }],
  ['RP', { round: 'processor_defined' }],
  ['RU', { round: 'up' }],
  ['RZ', { round: 'zero' }],
  ['SP', { sign: 'plus' }],
  ['SS', { sign: 'suppress' }],
  ['S', { sign: 'processor_defined' }],
];

const DATA_EDITS: [string, Edit][] = [
  ['I', Edit.I],
  ['F', Edit.F],
  ['ES', Edit.ES],
  ['EN', Edit.EN],
  ['EX', Edit.EX],
  ['E', Edit.E],
  ['A', Edit.A],
  ['G', Edit.G],
  ['D', Edit.D],
  ['L', Edit.L],
  ['B', Edit.B],
  ['O', Edit.O],
  ['Z', Edit.Z],
  ['Q', Edit.Q],
];

function parseSizes(scanner: FormatScanner, item: Instruction): void {
  const { edit } = item;
  item.w = edit === Edit.Q ? OMITTED : (scanner.number() ?? OMITTED);
  if (item.w === OMITTED) return;
  if (edit === Edit.A && item.w === 0) throw scanner.error('the width of A must be positive', item.start);
  if (edit === Edit.A || edit === Edit.L) return;
  if (scanner.accept('.')) {
    item.d = scanner.requiredNumber('a number of digits after the period');
    if (edit === Edit.D) skipExponentDigits(scanner);
    else if (edit > Edit.F && !scanner.comesNext('EN', 'ES', 'EX') && scanner.accept('E')) {
      item.e = scanner.requiredNumber('a number of exponent digits');
    }
  } else if (edit >= Edit.F && (item.w > 0 || edit === Edit.F || edit === Edit.EX)) {
    // Old programs write F5 for F5.0. E0 and its like are left to show every digit, as in gfortran.
    item.d = 0;
  }
}

/** In gfortran the E3 of D14.4E3 has no effect on the field. With a period after it, it is the next descriptor. */
function skipExponentDigits(scanner: FormatScanner): void {
  const { at, taken } = scanner;
  if (scanner.accept('E') && scanner.number() !== undefined && scanner.peek() !== '.') return;
  Object.assign(scanner, { at, taken });
}

function parseData(scanner: FormatScanner, start: number): Instruction | undefined {
  const item = new Instruction(Op.Data, start);
  // With its comma omitted, 'AT20' is A and then T20.
  if (scanner.acceptUnlessCounted('AT')) return Object.assign(item, { edit: Edit.AT });
  if (scanner.acceptUnlessCounted('DT'))
    throw scanner.error('DT needs a Fortran procedure, and is not supported', start);
  const found = DATA_EDITS.find(([name]) => scanner.accept(name));
  if (!found) return undefined;
  item.edit = found[1];
  parseSizes(scanner, item);
  return item;
}

function parseUnrepeatable(scanner: FormatScanner, start: number): Instruction | undefined {
  const char = scanner.peek();
  if (char === "'" || char === '"') return literal(scanner.quoted(), start);
  if (scanner.accept(':')) return new Instruction(Op.Colon, start);
  if (scanner.accept('$') || scanner.accept('\\')) return new Instruction(Op.Dollar, start);
  if (char === 'T') {
    const op = scanner.accept('TL') ? Op.TabLeft : scanner.accept('TR') ? Op.Skip : Op.TabTo;
    if (op === Op.TabTo) scanner.accept('T');
    const w = scanner.requiredNumber('a number of columns');
    if (w === 0) throw scanner.error('a number of columns must be positive', start);
    return Object.assign(new Instruction(op, start), { w });
  }
  const change = MODE_EDITS.find(([name]) => scanner.accept(name))?.[1];
  return change && Object.assign(new Instruction(Op.Mode, start), { change });
}

function literal(text: string, start: number): Instruction {
  return Object.assign(new Instruction(Op.Literal, start), { text: encodeText(text) });
}

/** `count` is the positive number that came before it, if any. */
export function parseItem(scanner: FormatScanner, count: number | undefined, start: number): Instruction {
  if (scanner.accept('X')) return Object.assign(new Instruction(Op.Skip, start), { w: count ?? 1 });
  if (count !== undefined && scanner.accept('H')) return literal(scanner.hollerith(count, start), start);
  const single = parseUnrepeatable(scanner, start);
  if (single && count !== undefined) throw scanner.error('this cannot be repeated; put it in parentheses', start);
  const item = single ?? (scanner.accept('/') ? new Instruction(Op.Slash, start) : parseData(scanner, start));
  if (item) return Object.assign(item, { repeat: count ?? 1 });
  const char = scanner.peek();
  if (char === '') throw scanner.error("a closing ')' is missing");
  if (char === 'P') throw scanner.error('P needs a scale factor before it, as in 1P');
  throw scanner.error(`expected an edit descriptor, found '${scanner.source[scanner.at]}'`);
}
