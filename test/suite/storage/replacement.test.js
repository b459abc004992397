import {
  chmodSync,
  chownSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { bytesOf, noise, record } from '../../support/bytes.js';
import { ROOT, runScript, startScript } from '../../support/child.js';
import { workplace } from '../../support/cli.js';
import { rejection } from '../../support/failure.js';
import { newPath } from '../../support/files.js';
import { SLOW } from '../../support/slow.js';
import { failNextClose, smallDisk } from '../../support/system-calls.js';
import { TWINS } from '../../support/twins.js';

const VALUES = noise(Float32Array, 300_000);
const isPosix = process.platform !== 'win32';

function expectUntouched(path) {
  expect(readFileSync(path, 'utf8')).toBe('old');
  expect(readdirSync(dirname(path))).toEqual(['file']);
}

describe.each(TWINS)('$name', ({ write }) => {
  test.each(['text', 'unformatted', 'stream', 'netcdf', 'npy'])('a full disk spares the old file: %s', async (as) => {
    const path = newPath('file', 'old');
    smallDisk(1_000_000);
    expect(await rejection(() => write(path, VALUES, { as }))).toMatchObject({ file: path, cause: { code: 'ENOSPC' } });
    expectUntouched(path);
  });

  test('a failed close spares the old file', async () => {
    const path = newPath('file', 'old');
    failNextClose();
    expect((await rejection(() => write(path, VALUES))).cause.code).toBe('EIO');
    expectUntouched(path);
  });

  test.runIf(isPosix)('permissions, the owner and symbolic links are kept', async () => {
    const path = newPath('file', 'old');
    const folder = dirname(path);
    if (process.getuid() === 0) chownSync(path, 1234, 5678);
    chmodSync(path, 0o2662);
    const { mode, uid, gid } = statSync(path);
    mkdirSync(join(folder, 'in'));
    symlinkSync('../file', join(folder, 'in/link'));
    symlinkSync('in/link', join(folder, 'outer'));
    await write(join(folder, 'outer'), Int8Array.of(65), { as: 'stream' });
    expect(readFileSync(path, 'utf8')).toBe('A');
    expect(statSync(path)).toMatchObject({ mode, uid, gid });
    for (const link of ['outer', 'in/link']) expect(lstatSync(join(folder, link)).isSymbolicLink()).toBe(true);
  });

  test.runIf(isPosix)('a link that leads to nothing yet is followed', async () => {
    const link = newPath('link');
    symlinkSync('target', link);
    await write(link, Int8Array.of(65), { as: 'stream' });
    expect(readFileSync(join(dirname(link), 'target'), 'utf8')).toBe('A');
  });

  test.runIf(existsSync('/dev/full'))('a device is written directly', async () => {
    expect((await rejection(() => write('/dev/full', VALUES))).cause.code).toBe('ENOSPC');
  });
});

const interrupted = (path, how) =>
  `await io.writeArray(${JSON.stringify(path)}, new Float32Array(1e6), { as: 'text', onProgress: ({ done }) => done > 2e6 && ${how} });`;

test('a kill in the middle spares the old file', SLOW, async () => {
  const path = newPath('file', 'old');
  expect((await startScript(interrupted(path, "process.kill(process.pid, 'SIGKILL')")).ended).signal).toBe('SIGKILL');
  expect(readFileSync(path, 'utf8')).toBe('old');
});

test('process.exit in the middle leaves no temporary file', () => {
  const path = newPath('file', 'old');
  expect(runScript(interrupted(path, 'process.exit(7)')).status).toBe(7);
  expectUntouched(path);
});

test
  .runIf(isPosix)
  .each([
    'convert $IN/records $OUT --to text --type real32',
    'convert $IN/records $OUT --record-marker 8',
    'repair $IN/records $OUT',
    'plot $IN/records $OUT --type real32 --shape 600,500',
    'nml set $IN/namelist g.x=2 -o $OUT',
  ])('a size limit spares the old file of %s', SLOW, (command) => {
  const inputs = workplace({ records: record(bytesOf(VALUES)), namelist: `&g x=1 /\n${'!\n'.repeat(9000)}` });
  const path = newPath('file', 'old');
  const env = { IN: inputs.path(''), OUT: path, CLI: join(ROOT, 'dist/cli/main.js') };
  const { status, stderr } = runScript('', { env, shell: `ulimit -f 1; "$0" "$CLI" ${command} --force` });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/file'.*EFBIG/)]);
  expectUntouched(path);
});
