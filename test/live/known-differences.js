/**
 * The cases in which gfortran breaks the standard and the package, on purpose, does not follow it.
 *
 * An entry is { name, reason, applies }. `applies` is asked only about a case that differs, and is given:
 * - `testCase`: { family, open, before, steps }, as described in script.js;
 * - `expected`, `actual`: the outcomes from gfortran and from the package;
 * - `difference`: { kind: 'iostat' | 'value' | 'file', step?, item?, at? };
 * - `statement`: the step that differs, unless it is the file that does.
 *
 * Keep each predicate narrow: whatever it matches goes untested.
 */
export const knownDifferences = [];
