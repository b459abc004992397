// Numbers pass between the digit routines through these: V8 allocates for each double that crosses a call.
// Nothing is kept in them from one value to the next.

/** The real being written, or the number just read. */
export const OPERAND = new Float64Array(1);

/** A whole number of up to 18 digits: its upper nine in slot 0, its lower nine in slot 1. */
export const DIGITS = new Int32Array(2);

/** A significand being read: a whole number of up to 15 digits, and a fraction that holds any more. */
export const PARTS = new Float64Array(2);
