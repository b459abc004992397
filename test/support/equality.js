// Lets `toEqual` accept two typed arrays by their bytes. It would take seconds over a large pair, element by element.
import { expect } from 'vitest';

const bytes = ({ buffer, byteOffset, byteLength }) => Buffer.from(buffer, byteOffset, byteLength);

/** Arrays whose bytes differ are left to `toEqual`, for which all NaNs are alike. */
function haveSameBytes(a, b) {
  const areAlike = ArrayBuffer.isView(a) && ArrayBuffer.isView(b) && a.constructor === b.constructor;
  return (areAlike && a.byteLength > 0 && b.byteLength > 0 && bytes(a).equals(bytes(b))) || undefined;
}

// A worker runs this file again before each test file.
const ADDED = Symbol.for('fortran-io.haveSameBytes');
if (!globalThis[ADDED]) expect.addEqualityTesters([haveSameBytes]);
globalThis[ADDED] = true;
