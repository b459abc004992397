import { test } from 'vitest';

/** The options of a test that `npm test` leaves to `npm run test:slow`. */
export const SLOW = { tags: ['slow'] };

/** Two tests of random cases: `check` gets a tenth of the runs in `npm test`, and all of them in the slow one. */
export function shortAndLong(name, runs, check, options = {}) {
  test(name, options, () => check(Math.ceil(runs / 10)));
  test(`${name}, in a long run`, { ...options, ...SLOW }, () => check(runs));
}
