import { parseNamelist } from 'fortran-io';
import { expect, test, vi } from 'vitest';
import { Scanner } from '../../../src/namelist/syntax/scanner.ts';

const list = (count, make) => Array.from({ length: count }, (_, i) => make(i + 1));
const lines = (count, make) => list(count, make).join('\n');
const named = (count, make) => Object.fromEntries(list(count, (k) => [`v${k}`, make(k)]));

// The text, a path and its new value.
test.each([
  ['changes groups', (n) => [lines(n, () => '&g q=1,2 y=1 /'), 'g', list(n, (k) => ({ q: [k, 0, 0], z: k }))]],
  ['adds groups', (n) => ['&g x=0 /', 'g', list(n, (x) => ({ x }))]],
  ['reshapes variables', (n) => [`&g ${lines(n, (k) => `v${k}=1`)} /`, 'g', named(n, (k) => [k, k])]],
  ['deletes variables', (n) => [`&g ${lines(n, (k) => `v${k}=1`)} /`, 'g', { v1: 2 }]],
  ['changes rows', (n) => [`&g ${lines(n, (k) => `p(${k})='a',1`)} /`, 'g.p', list(n, (k) => ['b', k, true])]],
  ['deletes components', (n) => [`&g d(1:${n})%j=${n}*1 d(1:${n})%k=${n}*2 /`, 'g.d', list(n, (j) => ({ j }))]],
])('a set that %s scans in proportion to the text', (_, make) => {
  const [few, many] = [10, 100].map((count) => {
    const [text, path, value] = make(count);
    const document = parseNamelist(text);
    const next = vi.spyOn(Scanner.prototype, 'next');
    document.set(path, value);
    const tokens = next.mock.calls.length;
    next.mockRestore();
    expect(document.get(path)).toMatchObject(value);
    return tokens;
  });
  expect(many).toBeGreaterThan(few);
  expect(many).toBeLessThan(12 * few);
});
