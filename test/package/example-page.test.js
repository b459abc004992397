import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createNetCDF } from 'fortran-io/netcdf';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { record } from '../support/bytes.js';
import { sharedBrowser } from './support/chromium.js';
import { ROOT } from './support/commands.js';

const newPage = sharedBrowser();
const RECORDS = readFileSync(join(ROOT, 'test/golden/output/records-big-endian.dat'));
const MARKUP = '<img src=x><b>bold</b>';
let server;
let url;

beforeAll(async () => {
  server = spawn(process.execPath, [join(ROOT, 'examples/browser/serve.js'), '0']);
  url = String(await once(server.stdout, 'data')).trim();
});
afterAll(() => void server.kill());

async function examplePage() {
  const page = await newPage();
  await page.goto(url);
  return page;
}

async function drop(page, name, content) {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], fileName));
      return transfer;
    },
    [name, [...Buffer.from(content)]],
  );
  await page.dispatchEvent('#drop', 'drop', { dataTransfer });
  return summaryOf(page, name);
}

const summaryOf = (page, name) => page.locator('#summary', { hasText: name }).textContent();
const cells = (page, row) => page.locator(`tbody tr:nth-child(${row}) td`).allTextContents();

async function showAs(page, type, expected) {
  await page.selectOption('#type', type);
  await page.locator('td', { hasText: expected }).first().waitFor();
}

test('a format shows its output as it is typed, or its error', async () => {
  const page = await examplePage();
  expect(await page.textContent('#output')).toMatch(/^step {2}12\n {3}1\.5000E\+00 {2}-2\.5000E-04/);
  await page.fill('#values', "2*0.125 'x' T");
  await page.fill('#format', '(2F6.2,A2,L2)');
  expect(await page.textContent('#output')).toBe('  0.12  0.12 x T');
  await page.fill('#format', '(2F6.2,Y)');
  expect(await page.textContent('#output.error')).toMatch(/\(2F6\.2,Y\)\n +\^/);
});

test("a dropped file's records are guessed, and those that repeat are folded", async () => {
  const page = await examplePage();
  const head = record(Buffer.concat([Buffer.from('HEAD'), Buffer.from(Int32Array.of(264).buffer)]));
  const step = [record('time step 1 '), record(Buffer.from(Float64Array.of(0.1, 0.2).buffer))];
  expect(await drop(page, 'a.dat', Buffer.concat([head, ...step, ...step, ...step]))).toMatch(/7 records$/);
  expect(await cells(page, 1)).toEqual(['1', '8', 'character*4, integer*4', '"HEAD" 264']);
  expect(await cells(page, 3)).toEqual(['3', '16', 'real*8(2)', '0.1 0.2']);
  expect(await cells(page, 4)).toEqual(['4–7', '', 'the 2 records above, 2 more times', '']);
});

test('a file with no markers gets a guess too, and an empty one is called that', async () => {
  const page = await examplePage();
  expect(await drop(page, 'bare.dat', Buffer.from(Float64Array.of(0.1, 0.2).buffer))).toBe('bare.dat: 16 bytes');
  expect(await cells(page, 1)).toEqual(['real*8(2)', '0.1 0.2']);
  expect(await page.textContent('#problem')).toMatch(/no record markers/);
  expect(await drop(page, 'none.dat', '')).toBe('none.dat: empty');
});

test("a dropped file's records are listed, as the chosen type", async () => {
  const page = await examplePage();
  expect(await drop(page, 'run.dat', RECORDS)).toBe('run.dat: unformatted, big-endian, 4-byte markers, 4 records');
  await showAs(page, 'real32', /^ *0\.250000 /);
  expect(await cells(page, 2)).toEqual(['2', '48', expect.stringMatching(/^ *0\.250000 +0\.500000 /)]);
  expect(await cells(page, 3)).toEqual(['3', '0', '']);
  await showAs(page, 'int32', /^3 {2}4 /);
  await showAs(page, 'int64', /^12884901892 /);
  await showAs(page, 'bytes', /^00 00 00 03 /);
  await showAs(page, 'character', 'temperature');
  expect(await page.textContent('#problem')).toBe('');
});

test('a damaged file shows its whole records and the damage', async () => {
  const page = await examplePage();
  expect(await drop(page, 'cut.dat', RECORDS.subarray(0, 50))).toMatch(/1 record$/);
  expect(await page.textContent('#problem')).toMatch(/record 2/);
});

test('a chosen NetCDF file lists its variables, and the sample its records', async () => {
  const variables = { t: { type: 'int16', dimensions: ['x'] }, s: { type: 'char', dimensions: ['x'] } };
  const file = createNetCDF(new Uint8Array(0), { dimensions: { x: 2 }, variables });
  file.put('t', [7, 8]);
  file.put('s', 'ab');
  file.close();
  const page = await examplePage();
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.click('#choose')]);
  await chooser.setFiles({ name: 'a.nc', mimeType: 'application/x-netcdf', buffer: Buffer.from(file.contents()) });
  expect(await summaryOf(page, 'a.nc')).toMatch(/2 variables$/);
  expect(await page.locator('td').allTextContents()).toEqual(['t', 'int16(x=2)', '7  8', 's', 'char(x=2)', 'ab']);
  await page.click('#sample');
  expect(await summaryOf(page, 'sample.dat')).toMatch(/4 records$/);
});

test("markup in a file, in a file's name or in a value stays text", async () => {
  const page = await examplePage();
  await page.fill('#values', `'${MARKUP}'`);
  expect(await page.textContent('#output')).toBe(MARKUP);
  await drop(page, 'a.dat', record(MARKUP));
  expect((await cells(page, 1))[3]).toBe(`"${MARKUP}"`);
  await showAs(page, 'character', /^<img/);
  expect(await drop(page, MARKUP, `${MARKUP}\n`)).toBe(`${MARKUP}: text, 1 line`);
  expect(await cells(page, 1)).toEqual(['1', MARKUP]);
  expect(await page.locator('img, b').count()).toBe(0);
});
