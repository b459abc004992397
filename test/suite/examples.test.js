import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, runNode } from '../support/child.js';
import { newPath } from '../support/files.js';

const example = (...args) => runNode(args, { cwd: join(ROOT, 'examples') });
const lines = (...list) => `${list.join('\n')}\n`;

test('centroid writes its report', () => {
  const report = newPath();
  expect(example('centroid.js', 'data/particle.txt', report)).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(readFileSync(report, 'utf8')).toBe(
    lines(
      'Particle_A: 4 points',
      '      id      x      y      z',
      '       1   0.00   0.00   0.00',
      '       2   2.00   0.00   1.50',
      '       3   2.00   4.00  -3.00',
      '       4   1.00   6.00   0.50',
      'centroid   1.25   2.50  -0.25',
    ),
  );
});

test('centroid says where its input is bad', () => {
  const { status, stderr } = example('centroid.js', newPath('bad', '2 A\n1 0 0 0\n2 0 O 0\n'), newPath());
  expect(status).toBe(1);
  expect(stderr).toContain('record 3, column 5');
});

test('blocks are found by their length', () => {
  expect(example('blocks.js', newPath()).stdout).toBe(
    lines(
      '3 blocks of 36 bytes',
      'pressure at step 3, t = 1.5:  3.00  3.25  3.50  3.75',
      'pressure at step 1, t = 0.5:  1.00  1.25  1.50  1.75',
    ),
  );
});

test('a fixed-width table is read as columns', () => {
  expect(example('table.js', 'data/stations.txt').stdout).toBe(
    lines(
      '00417  Harbour Wall     3 m   11.8 C',
      '10288  North Ridge   2140 m  -10.4 C',
      '20931  Mill Field     412 m    8.7 C',
      '3 stations; the coldest is North Ridge',
    ),
  );
});
