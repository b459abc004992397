import { describeCase, firstDifference } from './difference.js';
import { findExcuse } from './excuse.js';
import { generateCase } from './families/index.js';
import { playInFortran } from './interpreter.js';
import { playWithPackage } from './player.js';

// Bounds memory when the count is large and the cases hold long arrays.
const BATCH = 500;

function judge(workspaces, tally, testCase, expected, actual) {
  const difference = firstDifference(expected, actual);
  if (!difference) {
    if (expected.crash) tally.crashes.push(`${describeCase(testCase)}\n  => gfortran: ${expected.crash}`);
    else tally.same++;
    return;
  }
  const known = findExcuse(workspaces, testCase, expected, actual);
  if (known) tally.known[known.name] = (tally.known[known.name] ?? 0) + 1;
  else tally.differences.push(`${describeCase(testCase)}\n  => ${difference.text}`);
}

/** Plays a family's cases through gfortran and the package. Each workspace holds its compiler's interpreter. */
export function compareFamily(workspaces, { family, seed, count, first = 0 }) {
  const tally = { same: 0, known: {}, crashes: [], differences: [] };
  for (let done = 0; done < count; done += BATCH) {
    const length = Math.min(BATCH, count - done);
    const cases = Array.from({ length }, (_, i) => generateCase(family, seed, first + done + i));
    for (const [i, expected] of playInFortran(workspaces.gfortran, cases).entries()) {
      judge(workspaces, tally, cases[i], expected, playWithPackage(workspaces.gfortran, cases[i]));
    }
  }
  return tally;
}
