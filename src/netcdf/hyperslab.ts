import { checkOptions, describe, wholeNumber } from '../errors/arguments.js';
import { kindOfArray, type NumericArray } from '../types/kinds.js';
import { sizeOfShape } from '../types/shape.js';
import { isStrided } from '../types/strided.js';
import { CHAR } from './header/external-types.js';
import { type Box, shapeOf, type Variable } from './header/header.js';
import type { Hyperslab } from './interfaces.js';
import { valuesFor } from './values.js';

function checkedList({ dimensions }: Variable, what: string, list: unknown): number[] | undefined {
  if (list === undefined) return undefined;
  if (!Array.isArray(list)) throw new TypeError(`${what} must be an array; got ${describe(list)}`);
  if (list.length === dimensions.length) return Array.from(list, (entry) => wholeNumber(`each ${what}`, entry, 0));
  throw new RangeError(
    `${what} needs an entry for each of (${dimensions.map(({ name }) => name).join(', ')}); got [${list.join(', ')}]`,
  );
}

/** The box that a caller means, with the defaults of a variable that has this many records. */
export function boxOf(variable: Variable, hyperslab: Hyperslab, records: number): Box {
  checkOptions('a hyperslab', hyperslab, ['start', 'count']);
  const shape = shapeOf(variable, records);
  const start = checkedList(variable, 'start', hyperslab.start) ?? shape.map(() => 0);
  const count = checkedList(variable, 'count', hyperslab.count);
  return { start, count: count ?? shape.map((length, axis) => Math.max(0, length - start[axis])) };
}

export function checkWithin(variable: Variable, { start, count }: Box, records: number): void {
  for (const [axis, length] of shapeOf(variable, records).entries()) {
    if (start[axis] + count[axis] <= length) continue;
    const { name } = variable.dimensions[axis];
    throw new RangeError(
      `start ${start[axis]} and count ${count[axis]} reach beyond '${name}', whose length is ${length}; start counts from 0`,
    );
  }
}

/** So would rows of another length. Each inner array must span the last dimensions exactly. */
function checkNesting(data: unknown, count: readonly number[]): void {
  const sizes = new Set([1, ...count.map((_, axis) => sizeOfShape(count.slice(axis)))]);
  const checkedSize = (one: unknown): number => {
    if (!Array.isArray(one) && !kindOfArray(one)) return isStrided(one) ? sizeOfShape(one.shape) : 1;
    const size = Array.isArray(one)
      ? one.reduce((sum, each) => sum + checkedSize(each), 0)
      : (one as NumericArray).length;
    if (sizes.has(size)) return size;
    throw new RangeError(`arrays must nest as [${count.join(', ')}], slowest first; got one of ${size} values`);
  };
  if (Array.isArray(data)) for (const row of data) checkedSize(row);
}

/** The values of a `put`, and the box that they fill exactly. It may reach beyond the last record. */
export function placed(variable: Variable, data: unknown, hyperslab: Hyperslab): [NumericArray, Box] {
  const box = boxOf(variable, hyperslab, 0);
  checkWithin(variable, box, Number.MAX_SAFE_INTEGER);
  const count = [...box.count];
  const grows = variable.isRecord && hyperslab.count === undefined;
  const values = valuesFor(variable, data, grows && count.length === 1 ? undefined : (count.at(-1) ?? 1));
  if (grows) count[0] = Math.ceil(values.length / (sizeOfShape(count.slice(1)) || 1));
  if (values.length !== sizeOfShape(count)) {
    throw new RangeError(`[${count.join(', ')}] takes ${sizeOfShape(count)} values; got ${values.length}`);
  }
  // A view with the extents the other way round would go in scrambled.
  const extents = isStrided(data) ? data.shape.filter((extent) => extent !== 1) : [];
  const wanted = count.filter((extent) => extent !== 1).reverse();
  if (extents.length > 1 && `${extents}` !== `${wanted}`) {
    throw new RangeError(
      `a shape is in Fortran's order, so it must be [${wanted.join(', ')}]; got [${extents.join(', ')}]`,
    );
  }
  if (wanted.length > 1 && variable.type !== CHAR) checkNesting(data, count);
  return [values, { start: box.start, count }];
}
