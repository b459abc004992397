import { test } from 'vitest';

/** The options of a test that `npm test` leaves to `npm run test:slow`. */
export const SLOW = { tags: ['slow'] };

/** Two tests: `check` gets a tenth of the count of cases or values in `npm test`, and all of it in the slow one. */
export function shortAndLong(name, count, check, options = {}) {
  test(name, options, () => check(Math.ceil(count / 10)));
  test(`${name}, in a long run`, { ...options, ...SLOW }, () => check(count));
}
