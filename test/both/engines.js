import { configure } from 'fortran-io';
import { loadAddon } from '../../src/kernels/node/loader.ts';

/** Every way to run a kernel on this machine. Loading the addon here makes its absence a failure. */
export const nativeEngines = loadAddon().instructionSets.flatMap((simd) =>
  [1, 3].map((threads) => ({ backend: 'native', simd, threads })),
);

export const FALLBACK = { backend: 'ts' };

/** What `action` gives under these settings, or the message that it throws. */
export function outcome(settings, action) {
  configure(settings);
  try {
    return action();
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
}

/** Compares large results quickly, and shows where they part. */
export function firstDifference(actual, expected) {
  let at = 0;
  while (at < expected.length && Object.is(actual[at], expected[at])) at++;
  if (at === expected.length && actual.length === at) return undefined;
  const near = (values) => String(values.slice(Math.max(0, at - 30), at + 30));
  return { at, actual: near(actual), expected: near(expected) };
}
