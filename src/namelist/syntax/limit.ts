import { wholeNumber } from '../../errors/arguments.js';
import { OBJECT_WEIGHT } from '../../settings/limits.js';
import { settings, TABLE } from '../../settings/settings.js';
import { errorAt, type Span } from './lines.js';
import type { Token } from './scanner.js';

/** The objects that it takes to keep a group, or one part of an assigned name. */
export const OBJECTS_PER_NAME = 8;

export function checkedLimit(maxElements: unknown): number {
  return maxElements === undefined ? settings.limits.elements : wholeNumber('maxElements', maxElements, 1);
}

/** Keeps a few bytes of input from asking for more time or memory than the caller allows. */
export class ElementLimit {
  private values = 0;
  private elements = 0;
  private objects = 0;
  /** It does not fall with `most`, which would then refuse a text of just that many elements. */
  private readonly mostObjects: number;
  private readonly mend: string;

  constructor(readonly most: number) {
    this.mostObjects = Math.floor(Math.max(most, TABLE.limits.elements.initial) / OBJECT_WEIGHT);
    // The option overrides the setting, so with it the setting is no help.
    this.mend = `if that is meant, raise maxElements${most === settings.limits.elements ? ' or limits.elements' : ''}`;
  }

  countValues({ values }: { readonly values: readonly Token[] }): void {
    for (const value of values) {
      this.values += value.repeat;
      this.check(this.values, value);
    }
  }

  countElements(count: number, span: Span): void {
    this.elements += count;
    this.check(this.elements, span);
  }

  /** Tokens that are kept, structures, and the arrays that nest within arrays. */
  countObjects(count: number, span: Span): void {
    this.objects += count;
    if (this.objects <= this.mostObjects) return;
    throw errorAt(span, `this takes more than ${this.mostObjects} objects to hold; ${this.mend}`, 'TOO_MANY_ELEMENTS');
  }

  check(count: number, span: Span): void {
    if (count <= this.most) return;
    throw errorAt(span, `this makes more than ${this.most} elements; ${this.mend}`, 'TOO_MANY_ELEMENTS');
  }
}
