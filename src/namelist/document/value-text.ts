// A value given as Fortran text, as on a command line.
import { describe } from '../../errors/arguments.js';
import { FortranIOError } from '../../errors/errors.js';
import { inferredConstant, isReal } from '../syntax/constants.js';
import { Form } from '../syntax/scanner.js';
import { constantText } from './editing/splices.js';
import { Revision } from './revision.js';
import { type Scalar, type Tree, Verbatim } from './values.js';

/** Reals and complex values keep their digits. The rest are spelled as the file spells them. */
export function parseValueText(text: string, { modes, maxElements }: Revision): Tree {
  const refusal = (cause?: unknown): FortranIOError =>
    new FortranIOError('BAD_VALUE', `${describe(text)} is not a value or a list of values; put a string in quotes`, {
      cause,
    });
  let revision: Revision;
  try {
    revision = new Revision(`&g x=\n${text}\n/`, modes, maxElements);
  } catch (error) {
    throw error instanceof FortranIOError && error.code !== 'TOO_MANY_ELEMENTS' ? refusal(error) : error;
  }
  const [{ assignments, terminator }] = revision.groups;
  if (assignments.length > 1 || terminator.end < revision.text.length) throw refusal();
  const values = assignments[0].values.flatMap((token): Scalar[] => {
    const isKept = isReal(token) || token.form === Form.Complex;
    return new Array(token.repeat).fill(
      isKept ? new Verbatim(constantText(revision.text, token)) : inferredConstant(token, modes),
    );
  });
  return values.length === 1 ? values[0] : values;
}
