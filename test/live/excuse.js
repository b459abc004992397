import { firstDifference } from './difference.js';
import { playInFortran } from './interpreter.js';
import { knownDifferences } from './known-differences/index.js';
import { playWithPackage } from './player.js';

const spelling = (testCase) => JSON.stringify(testCase, (_, value) => (typeof value === 'bigint' ? `${value}` : value));

/** Whether two outcomes are alike up to and including the place of `difference`. */
function agreeThrough(difference, a, b) {
  if (a.crash) return false;
  const other = firstDifference(a, b);
  return !other || (difference.kind !== 'file' && (other.kind === 'file' || other.step > difference.step));
}

/** A variant must come out as in gfortran, unless another entry accounts for it. */
function variantPasses(workspaces, entry, context, entries) {
  const { testCase, actual, difference } = context;
  const variant = (entry.respell ?? entry.avoid)(testCase, context);
  if (spelling(variant) === spelling(testCase)) return false;
  const ours = playWithPackage(workspaces.gfortran, variant);
  // A file that neither spelling changed counts as the same file.
  const untouched = ours.file === variant.before && actual.file === testCase.before;
  if (entry.respell && !agreeThrough(difference, untouched ? { ...ours, file: actual.file } : ours, actual))
    return false;
  const [theirs] = playInFortran(workspaces.gfortran, [variant]);
  if (theirs.crash) return false;
  const others = entries.filter((other) => other !== entry);
  return !firstDifference(theirs, ours) || findExcuse(workspaces, variant, theirs, ours, others) !== undefined;
}

/** The known difference that accounts for two outcomes that differ, if any does. */
export function findExcuse(workspaces, testCase, expected, actual, entries = knownDifferences) {
  const difference = firstDifference(expected, actual);
  if (difference.kind === 'threw' || difference.step < 0) return undefined;
  const { step } = difference;
  const context = {
    testCase,
    expected,
    actual,
    difference,
    played: testCase.steps.slice(0, (step ?? Infinity) + 1),
    statement: testCase.steps[step],
    theirs: expected.steps[step + 1],
    ours: actual.steps[step + 1],
    replay: (variant) => [
      playInFortran(workspaces.gfortran, [variant])[0],
      playWithPackage(workspaces.gfortran, variant),
    ],
  };
  return entries.find((entry) => {
    if (!entry.applies(context)) return false;
    if (entry.flang) {
      const [opinion] = playInFortran(workspaces.flang, [testCase]);
      if (entry.flang === 'agrees' && !agreeThrough(difference, opinion, actual)) return false;
      if (entry.flang === 'dissents' && agreeThrough(difference, opinion, expected)) return false;
    }
    return entry.respell || entry.avoid ? variantPasses(workspaces, entry, context, entries) : true;
  });
}
