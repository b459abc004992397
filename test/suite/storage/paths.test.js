import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { directoryStorage, inquire, mount, open, unmount, writeArraySync } from 'fortran-io';
import { describe, expect, onTestFinished, test } from 'vitest';
import { runScript } from '../../support/child.js';
import { newFolder } from '../../support/files.js';

const isPosix = process.platform !== 'win32';
const writeA = (path) => writeArraySync(path, Int8Array.of(65), { as: 'stream' });

describe.runIf(isPosix)("'..' after a symbolic link leads where the system says", () => {
  /** `detour` is `target`, though it reads like `bystander`. */
  function places() {
    const folder = newFolder();
    mkdirSync(`${folder}/real/run`, { recursive: true });
    symlinkSync('real/run', `${folder}/link`);
    writeFileSync(`${folder}/x`, 'bystander');
    onTestFinished(() => expect(readFileSync(`${folder}/x`, 'utf8')).toBe('bystander'));
    return { folder, detour: `${folder}/link/../x`, target: `${folder}/real/x`, bystander: `${folder}/x` };
  }

  test('in a delete', () => {
    const { detour, target } = places();
    open(detour, { status: 'new' }).close({ status: 'delete' });
    expect(existsSync(target)).toBe(false);
  });

  test('in a link to a file that is replaced', () => {
    const { folder, target } = places();
    symlinkSync('link/../x', `${folder}/out`);
    writeA(`${folder}/out`);
    expect(readFileSync(target, 'utf8')).toBe('A');
  });

  test('in a second OPEN of a unit, and in INQUIRE', () => {
    const { detour, target, bystander } = places();
    open(bystander, { unit: 10 });
    expect(inquire(detour).opened).toBe(false);
    const unit = open(detour, { unit: 10 });
    unit.write('(A)', 'new');
    unit.close();
    expect(readFileSync(target, 'utf8')).toBe('new\n');
  });

  test('in the folder of a directoryStorage', () => {
    const { folder, target } = places();
    mount('/detour', directoryStorage(`${folder}/link/..`));
    onTestFinished(() => unmount('/detour'));
    writeA('/detour/x');
    expect(readFileSync(target, 'utf8')).toBe('A');
  });
});

test('a path that ends in a slash makes no file', () => {
  const folder = newFolder();
  expect(() => writeA(`${folder}/results/`)).toThrow(/names a directory/);
  expect(readdirSync(folder)).toEqual([]);
});

test.runIf(isPosix).each([1, 3])('/dev/fd/%i is written where it stands', (n) => {
  const source = `io.writeArraySync('/dev/fd/${n}', Int8Array.of(65), { as: 'stream' });`;
  const result = runScript(source.repeat(2), { shell: `echo title > log; main ${n}>> log` });
  expect([result.stderr, result.file('log')]).toEqual(['', 'title\nAA']);
});

test
  .runIf(isPosix)
  .each([
    ["io.writeArraySync('link', Int8Array.of(65, 10), { as: 'stream' })"],
    ["io.open('/dev/fd/1').write('(A)', 'A')"],
  ])('%s adds to what standard output holds', (source) => {
  const result = runScript(source, { shell: 'ln -s /dev/stdout link; echo title > log; main >> log' });
  expect([result.stderr, result.file('log')]).toEqual(['', 'title\nA\n']);
});
