// Which edit descriptors go with which types (13.7.1).
import { Edit, isBitEdit, isRealEdit } from '../edit/descriptor.js';
import { describe } from '../errors/arguments.js';
import type { FortranIOError } from '../errors/errors.js';
import { formatError, type Instruction, type Program } from '../format/program.js';
import { Category, CHARACTER, INT32, INT64, type Kind, LOGICAL, REAL64 } from '../types/kinds.js';

export function suits(edit: Edit, kind: Kind): boolean {
  switch (kind.category) {
    case Category.Integer:
      return edit <= Edit.Z || edit === Edit.G || edit === Edit.Q;
    case Category.Real:
      return isRealEdit(edit) || edit === Edit.G || isBitEdit(edit);
    case Category.Logical:
      return edit === Edit.L || edit === Edit.G || isBitEdit(edit);
    case Category.Character:
    case Category.Bytes:
      return edit === Edit.A || edit === Edit.AT || edit === Edit.G;
    default:
      return false;
  }
}

/** The pairs that old programs use, beyond the standard's. Only the general path edits them. */
export function suitsByExtension(edit: Edit, { category }: Kind): boolean {
  if (edit === Edit.A) return category === Category.Integer || category === Category.Real;
  if (edit === Edit.L) return category === Category.Integer;
  return isBitEdit(edit) && (category === Category.Character || category === Category.Bytes);
}

/** An integer kind if the number is whole and fits one, else real64. */
export function kindOfWhole(value: number): Kind {
  if (!Number.isInteger(value)) return REAL64;
  return INT32.holds(value) ? INT32 : INT64.holds(value) ? INT64 : REAL64;
}

/** The type that a bare number takes under a descriptor. */
export function kindOfUntagged(value: number, { edit, w }: Instruction): Kind {
  return edit <= Edit.Z || edit === Edit.L || (edit === Edit.G && w === 0) ? kindOfWhole(value) : REAL64;
}

/** The type that a descriptor reads when no target says. */
export function kindOfEdit(edit: Edit): Kind {
  if (edit <= Edit.Z || edit === Edit.Q) return INT64;
  if (edit === Edit.L) return LOGICAL;
  return edit === Edit.A || edit === Edit.AT ? CHARACTER : REAL64;
}

const NEEDS: Partial<Record<Category, string>> = {
  [Category.Integer]: 'an integer',
  [Category.Real]: 'a real',
  [Category.Logical]: 'a logical',
  [Category.Character]: 'a character item',
};

export function mismatch({ source }: Program, instruction: Instruction, kind: Kind, value?: unknown): FortranIOError {
  const { start, end, edit } = instruction;
  const descriptor = source.slice(start, end).replace(/^[\d\s]+/, '');
  const type = kind === CHARACTER ? 'character (a string)' : kind.name;
  const shown = value === undefined || typeof value === 'object' ? '' : `: ${describe(value)}`;
  const reason = `${descriptor} needs ${NEEDS[kindOfEdit(edit).category]}, but the item is ${type}${shown}`;
  return formatError(source, start, end, reason, 'TYPE_MISMATCH');
}
