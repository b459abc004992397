import { readFileSync, statfsSync } from 'node:fs';
import { arch, availableParallelism, cpus, release, totalmem, type } from 'node:os';
import { benchPath } from '../harness/tools.js';

/** Linux's magic numbers, from statfs(2). */
const FILE_SYSTEMS = new Map([
  [0xef53, 'ext4'],
  [0x58465342, 'xfs'],
  [0x9123683e, 'btrfs'],
  [0x01021994, 'tmpfs'],
  [0x794c7630, 'overlayfs'],
  [0x6969, 'nfs'],
]);

export function describeMachine(folder) {
  return {
    cpu: cpus()[0]?.model.trim() ?? 'unknown processor',
    cores: availableParallelism(),
    memoryGiB: Math.round(totalmem() / 2 ** 30),
    system: `${type()} ${release()} ${arch()}`,
    fileSystem: FILE_SYSTEMS.get(statfsSync(folder).type) ?? 'unknown file system',
    node: process.version,
    package: JSON.parse(readFileSync(benchPath('../package.json'), 'utf8')).version,
  };
}

export function machineLine({ cpu, cores, memoryGiB, system, fileSystem, node }) {
  return `${cpu}, ${cores} cores, ${memoryGiB} GiB, ${system}, ${fileSystem}, Node ${node}`;
}
