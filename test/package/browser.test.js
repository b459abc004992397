import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { NetCDFReader } from 'netcdfjs';
import { expect, test } from 'vitest';
import { sharedBrowser } from './support/chromium.js';
import { ROOT } from './support/commands.js';
import { sharedProject } from './support/projects.js';

const project = sharedProject();
const newPage = sharedBrowser();
const golden = (name) => [...readFileSync(join(ROOT, 'test/golden/output', name))];

async function inBrowser(check, argument) {
  const { outputFiles } = buildSync({ entryPoints: [join(project, 'in-browser.mjs')], bundle: true, write: false });
  const page = await newPage();
  await page.addScriptTag({ content: outputFiles[0].text });
  return page.evaluate(([name, given]) => globalThis.checks[name](given), [check, argument]);
}

test('the page has nothing of Node, and the fallback runs', async () => {
  expect(await inBrowser('platform')).toEqual({
    globals: ['undefined', 'undefined', 'undefined'],
    backend: { name: 'ts', reason: expect.stringContaining('no addons') },
  });
});

test('formats', async () => {
  expect(await inBrowser('formats')).toEqual(['mass:  1.0000E+04', [1.25, 'abc']]);
});

test('namelists', async () => {
  expect(await inBrowser('namelists')).toEqual([{ steps: 4 }, '&a x=2 ! é\n/']);
});

test.each(['big-endian', 'marker8', 'subrecords'])("gfortran's %s records are read", async (name) => {
  expect(await inBrowser('readRecords', golden(`records-${name}.dat`))).toEqual([[3, 4, 'temperature'], 4]);
});

test("records are written as gfortran's", async () => {
  expect(await inBrowser('writeRecords')).toEqual(golden('records-big-endian.dat'));
});

test('large arrays go out and come back, asynchronously', async () => {
  expect(await inBrowser('largeArrays')).toEqual([99_999 / 7, true, true]);
});

test('NetCDF is read, and is written so that another library reads it', async () => {
  const { bytes, second } = await inBrowser('netcdf');
  expect(second).toEqual([3, 4]);
  expect(new NetCDFReader(Uint8Array.from(bytes)).getDataVariable('t').flat()).toEqual([1, 2, 3, 4]);
});

test('paths work on a mount', async () => {
  expect(await inBrowser('mounts')).toEqual([1, 2, 3]);
});

test('any other path is refused with advice', async () => {
  expect(await inBrowser('path')).toMatch(/^FortranIOError: .*Uint8Array/);
});
