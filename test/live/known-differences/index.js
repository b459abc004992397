/**
 * The cases in which the package, on purpose, does not follow gfortran. docs/differences.md lists them for users.
 *
 * An entry has a `name`, a `reason`, and `applies(context)`, which is asked only about a case that differs.
 * It may set further conditions:
 * - `respell(testCase)` says the same thing in a way that gfortran gets right: the package must treat both
 *   spellings alike, and agree with gfortran on the new one;
 * - `avoid(testCase, context)` takes out what gfortran gets wrong: the two must agree on what is left;
 * - `flang: 'agrees'`: flang sides with the package; `flang: 'dissents'`: at least it does not side with gfortran.
 *
 * The context holds:
 * - `testCase`: { family, open, before, steps }, as described in script.js;
 * - `difference`: { kind: 'iostat' | 'value' | 'file', step?, item?, at? };
 * - `played`: the statements up to the one that differs, or all of them if it is the file that does;
 * - `statement`, `theirs`, `ours`: the statement that differs, and its outcome in gfortran and in the package;
 * - `expected`, `actual`: the whole outcomes;
 * - `replay(variant)`: the same pair for another case.
 *
 * Keep each entry narrow: whatever it matches goes untested.
 */
import { fieldInput } from './field-input.js';
import { fieldOutput } from './field-output.js';
import { formatControl } from './format-control.js';
import { listInput } from './list-input.js';
import { units } from './units.js';

export const knownDifferences = [...fieldOutput, ...fieldInput, ...listInput, ...units, ...formatControl];
