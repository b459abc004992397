import { wholeNumber } from '../types/arguments.js';
import type { Assignment } from './grammar.js';
import { errorAt, type Span } from './lines.js';

const DEFAULT_LIMIT = 100_000_000;

export function checkedLimit(maxElements: unknown): number {
  return maxElements === undefined ? DEFAULT_LIMIT : wholeNumber('maxElements', maxElements, 1);
}

/** Keeps a few bytes of input from asking for more time or memory than the caller allows. */
export class ElementLimit {
  private values = 0;
  private elements = 0;

  constructor(readonly most: number) {}

  countValues({ values }: Assignment): void {
    for (const value of values) {
      this.values += value.repeat;
      this.check(this.values, value);
    }
  }

  countElements(count: number, span: Span): void {
    this.elements += count;
    this.check(this.elements, span);
  }

  check(count: number, span: Span): void {
    if (count <= this.most) return;
    throw errorAt(
      span,
      `this makes more than ${this.most} elements; if that is meant, raise maxElements`,
      'TOO_MANY_ELEMENTS',
    );
  }
}
