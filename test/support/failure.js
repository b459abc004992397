import { FortranIOError } from 'fortran-io';
import { expect } from 'vitest';

/** The FortranIOError that `statement` must throw. */
export function failure(statement) {
  try {
    statement();
  } catch (error) {
    if (error instanceof FortranIOError) return error;
    throw error;
  }
  expect.fail('the statement succeeded, but should have failed');
}

/** The FortranIOError with which a task, blocking or not, must fail. */
export async function rejection(task) {
  try {
    await task();
  } catch (error) {
    if (error instanceof FortranIOError) return error;
    throw error;
  }
  expect.fail('the task succeeded, but should have failed');
}

export const codeOf = (statement) => failure(statement).code;

/** The text from the first caret of an error's excerpt on. */
export function fromCaret({ message }) {
  const [text, carets] = message.split('\n').slice(-2);
  expect(carets).toMatch(/^ +\^+$/);
  return text.slice(carets.indexOf('^'));
}
