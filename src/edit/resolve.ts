// A descriptor, the modes and an item's kind, resolved to the one Field that both the kernels and the general path use.
import { DEFAULT_EXPONENT, Family, type Field } from '../kernels/field.js';
import { Char } from '../text/ascii.js';
import { Category, type Kind } from '../types/kinds.js';
import { type Descriptor, Edit, isBitEdit, OMITTED } from './descriptor.js';
import type { Modes } from './modes.js';

/** By size in bytes: gfortran's list-directed widths, and the widths that DEC Fortran gave a bare I. */
const LIST_WIDTHS = [0, 4, 6, 0, 11, 0, 0, 0, 20];
const DEFAULT_WIDTHS = [0, 7, 7, 0, 12, 0, 0, 0, 23];

/** By size in bytes: w, d and e of list-directed output, and w and d where a descriptor has none. */
const REAL_FORMS: Record<number, { listWidth: number; digits: number; exponentDigits: number; w: number; d: number }> =
  {
    4: { listWidth: 16, digits: 9, exponentDigits: 2, w: 15, d: 7 },
    8: { listWidth: 25, digits: 17, exponentDigits: 3, w: 25, d: 16 },
    16: { listWidth: 45, digits: 36, exponentDigits: 4, w: 42, d: 33 },
  };

/** The width of a number or a logical in list-directed output. */
export function listWidth({ category, size }: Kind): number {
  if (category === Category.Real) return REAL_FORMS[size].listWidth;
  return category === Category.Integer ? LIST_WIDTHS[size] : 1;
}

export function resolveInteger(field: Field, { edit, w, d }: Descriptor, kind: Kind, modes: Modes): void {
  field.family = Family.Integer;
  field.width = w !== OMITTED ? w : ((edit === Edit.List ? LIST_WIDTHS : DEFAULT_WIDTHS)[kind.size] ?? 44);
  field.digits = d === OMITTED || edit === Edit.G ? 1 : d;
  field.plus = +(modes.sign === 'plus');
}

export function resolveReal(field: Field, { edit, w, d, e }: Descriptor, kind: Kind, modes: Modes): void {
  const form = REAL_FORMS[kind.size];
  field.width = w !== OMITTED ? w : edit === Edit.List ? listWidth(kind) : form.w;
  field.digits = w === OMITTED ? form.d : d === OMITTED && edit < Edit.G ? form.digits : d;
  field.single = +(kind.size === 4);
  field.quadruple = kind.size === 16;
  // In a list, blanks would move the later values up.
  field.blankNaN = modes.empty === 'nan' && edit !== Edit.List;
  field.scale = modes.scale;
  field.exponentDigits = e !== OMITTED ? e : w === 0 ? 0 : DEFAULT_EXPONENT;
  field.letter = edit === Edit.D ? Char.D : Char.E;
  field.point = modes.decimal === 'comma' ? Char.Comma : Char.Point;
  field.plus = +(modes.sign === 'plus');
  // gfortran edits a zero width within the list-directed one, and then drops the blanks.
  const room = edit === Edit.List || (w === 0 && edit !== Edit.F) ? listWidth(kind) : field.width;
  field.zeroWithin = modes.leadingZero === 'processor_defined' ? room : modes.leadingZero === 'print' ? 2 ** 30 : 0;
  switch (edit) {
    case Edit.F:
      field.family = Family.Fixed;
      return;
    case Edit.EN:
      field.family = Family.Engineering;
      return;
    case Edit.G:
    case Edit.List:
      resolveGeneral(field, edit === Edit.List, form);
      return;
    default:
      field.family = Family.Exponential;
      if (edit === Edit.ES) field.scale = 1;
  }
}

function resolveGeneral(field: Field, listDirected: boolean, form: (typeof REAL_FORMS)[number]): void {
  field.family = Family.General;
  field.significant = field.digits;
  if (listDirected) {
    field.scale = 1;
    field.exponentDigits = form.exponentDigits;
  }
  if (listDirected || (field.width === 0 && field.digits <= 0)) {
    // Enough to bring back every bit. Only a complex part has one more in its exponential form.
    field.significant = form.digits;
    field.digits = field.significant - +(field.scale > 0 && !(listDirected && field.width === 0));
  }
  field.trailing = field.width === 0 ? 0 : field.exponentDigits > 0 ? field.exponentDigits + 2 : 4;
}

/** For input, where the real descriptors differ only in w and d. */
export function resolveInput(field: Field, descriptor: Descriptor, kind: Kind, modes: Modes): void {
  if (kind.category === Category.Real && !isBitEdit(descriptor.edit)) resolveReal(field, descriptor, kind, modes);
  else resolveInteger(field, descriptor, kind, modes);
  const listDirected = descriptor.edit === Edit.List;
  field.scale = listDirected ? 0 : modes.scale;
  if (listDirected) field.digits = 0;
}
