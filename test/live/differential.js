import { describeCase, firstDifference } from './difference.js';
import { generateCase } from './families/index.js';
import { playInFortran } from './interpreter.js';
import { knownDifferences } from './known-differences.js';
import { playWithPackage } from './player.js';

// Bounds memory when the count is large and the cases hold long arrays.
const BATCH = 500;

function judge(tally, testCase, expected, actual) {
  const difference = firstDifference(expected, actual);
  if (!difference) {
    if (expected.crash) tally.crashes.push(`${describeCase(testCase)}\n  => gfortran: ${expected.crash}`);
    else tally.same++;
    return;
  }
  const context = { testCase, expected, actual, difference, statement: testCase.steps[difference.step] };
  const known = difference.kind !== 'threw' && knownDifferences.find(({ applies }) => applies(context));
  if (known) tally.known[known.name] = (tally.known[known.name] ?? 0) + 1;
  else tally.differences.push(`${describeCase(testCase)}\n  => ${difference.text}`);
}

/** Plays a family's cases through gfortran and the package. The workspace must hold the compiled interpreter. */
export function compareFamily(workspace, { family, seed, count, first = 0 }) {
  const tally = { same: 0, known: {}, crashes: [], differences: [] };
  for (let done = 0; done < count; done += BATCH) {
    const length = Math.min(BATCH, count - done);
    const cases = Array.from({ length }, (_, i) => generateCase(family, seed, first + done + i));
    for (const [i, expected] of playInFortran(workspace, cases).entries()) {
      judge(tally, cases[i], expected, playWithPackage(workspace, cases[i]));
    }
  }
  return tally;
}
