import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cpuQuota } from '../../../src/kernels/node/cpu-quota.ts';
import { newFolder } from '../../support/files.js';

const NONE = Number.POSITIVE_INFINITY;
const V2 = (root = '/') => `30 20 0:26 ${root} @/c\\040g rw shared:4 - cgroup2 cgroup2 rw,nsdelegate`;
const V1 = (options, folder, root = '/') => `31 20 0:27 ${root} @/${folder} rw - cgroup cgroup rw,${options}`;
const v1 = (folder, quota) => ({ [`${folder}/cpu.cfs_quota_us`]: quota, [`${folder}/cpu.cfs_period_us`]: 50000 });

describe.skipIf(process.platform === 'win32')('the CPU quota', () => {
  test.each([
    ['in version 2', 2, ['0::/'], [V2()], { 'c g/cpu.max': '200000 100000' }],
    ['rounded up', 1, ['0::/'], [V2()], { 'c g/cpu.max': '10000 100000' }],
    ['with no limit', NONE, ['0::/a'], [V2()], { 'c g/a/cpu.max': 'max 100000', 'c g/b/cpu.max': '1 1' }],
    [
      'of an outer group',
      2,
      ['0::/a/b/c'],
      [V2()],
      { 'c g/a/cpu.max': '150000 100000', 'c g/a/b/c/cpu.max': '300000 100000' },
    ],
    ['of an inner group', 1, ['0::/a/b'], [V2()], { 'c g/a/cpu.max': '3 1', 'c g/a/b/cpu.max': '1 1' }],
    [
      'in version 1, beside version 2',
      3,
      ['5:cpuset:/x', '4:cpu,cpuacct:/job/step', '0::/'],
      [V1('cpuset', 'set'), V1('cpu,cpuacct', 'cpu'), V2()],
      { ...v1('cpu/job', 150000), ...v1('cpu/job/step', -1), ...v1('cpu/x', 1), ...v1('set', 1) },
    ],
    ['in a container that mounts its own group', 2, ['4:cpu:/box/1'], [V1('cpu', 'cpu', '/box/1')], v1('cpu', 100000)],
    ["with only another group's mount", NONE, ['0::/mine'], [V2('/other')], { 'c g/cpu.max': '1 1' }],
    ['with a damaged file', NONE, ['0::/'], [V2()], { 'c g/cpu.max': 'what' }],
  ])('%s is %d', (_, cores, groups, mounts, files) => {
    const root = newFolder();
    const all = { ...files, cgroup: groups.join('\n'), mountinfo: mounts.join('\n').replaceAll('@', root) };
    for (const [name, content] of Object.entries(all)) {
      mkdirSync(dirname(join(root, name)), { recursive: true });
      writeFileSync(join(root, name), `${content}\n`);
    }
    expect(cpuQuota(root)).toBe(cores);
  });

  test('is none on a system without control groups', () => {
    expect(cpuQuota(newFolder())).toBe(NONE);
  });
});
