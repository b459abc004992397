import { FortranIOError } from '../errors/errors.js';
import { sizeOfShape } from '../types/shape.js';

/** The error for a file that holds `found` elements, where the shape needs another number. `held` says what it holds. */
export function countMismatch(
  found: number,
  held: string,
  shape: readonly number[] | undefined,
  cause?: string,
): FortranIOError {
  const isShort = shape !== undefined && found < sizeOfShape(shape);
  const needed = shape ? `shape [${shape.join(', ')}] needs ${sizeOfShape(shape)}` : 'that is no whole number';
  const advice = `check the shape and type, or ${isShort ? 'the file was cut short' : 'read a part with open'}`;
  return new FortranIOError(
    isShort ? 'END_OF_FILE' : 'SHAPE_MISMATCH',
    `the file holds ${held}, but ${needed}; ${cause ?? advice}`,
  );
}
