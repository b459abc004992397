import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { openNetCDF } from 'fortran-io/netcdf';
import { describe, expect, test } from 'vitest';
import { ints, record } from '../../support/bytes.js';
import { runScript } from '../../support/child.js';

describe.each(['', 'process.exit(0)'])('an exit handler, after %j,', (ending) => {
  const run = (before, handler) => {
    const result = runScript(`${before}; process.on('exit', () => { ${handler} }); ${ending}`);
    expect(result).toMatchObject({ status: 0, stderr: '' });
    return result;
  };

  test.each(['', "io.open('other')"])('can open a unit and leave it open, after %j', (before) => {
    expect(run(before, "const u = io.open('out'); u.write('(A)', 'a'); u.write('(A)', 'b')").file('out')).toBe(
      'a\nb\n',
    );
  });

  test('goes on where a numbered unit stands', () => {
    const write = (text) => `io.getUnit(10).write('(A)', '${text}');`;
    expect(run(write('a') + write('b'), write('c') + write('d')).file('fort.10')).toBe('a\nb\nc\nd\n');
  });

  test('can write to a unit that it holds, and close it', () => {
    const before = "const u = io.open('out', { form: 'unformatted' }); u.write(io.int32(1))";
    const { file } = run(before, 'u.write(io.int32(2)); u.close()');
    expect(file('out', null)).toEqual(Buffer.concat([record(ints(1)), record(ints(2))]));
  });

  test('can go on with a NetCDF file', () => {
    const before = `const { createNetCDF } = await import('fortran-io/netcdf');
      const variable = { type: io.int32, dimensions: ['time'], attributes: { _FillValue: -1 } };
      const out = createNetCDF('out.nc', { dimensions: { time: 'unlimited' }, variables: { a: variable, b: variable } });
      out.append({ a: [1], b: [2] })`;
    const file = openNetCDF(join(run(before, "out.put('a', [3], { start: [1] })").cwd, 'out.nc'));
    expect([...file.get('a'), ...file.get('b')]).toEqual([1, 3, 2, -1]);
    file.close();
  });

  test("does not keep a storage's files from being closed", () => {
    const before = `const inner = io.memoryStorage();
      io.mount('/m', { ...inner, open: (...given) => ({ ...inner.open(...given), close: () => console.log('closed') }) });
      io.open('/m/out').write('(A)', 'a')`;
    expect(run(before, '').stdout).toBe('closed\n');
  });
});

test.each([
  ['before it starts', 'io.int32(3)', ''],
  ['in its middle', 'new Int32Array(2e7)', 'await new Promise(setImmediate);'],
])('an exit during an asynchronous statement, %s, saves the statements before it', (_, item, wait) => {
  const result = runScript(`const u = io.open('out', { form: 'unformatted' });
    u.write(io.int32(1)); u.write(io.int32(2)); u.writeAsync(${item}); ${wait} process.exit(0);`);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(/lost at exit.*asynchronous statement/) });
  expect(result.file('out', null).subarray(0, 24)).toEqual(Buffer.concat([record(ints(1)), record(ints(2))]));
});

describe('an exit during writeArray', () => {
  const LOST = { status: 2, stderr: expect.stringMatching(/lost at exit: '.*out.*ended before the file was written/) };

  test.each([
    "io.writeArray('out', new Int32Array(9)); process.exit(0)",
    "io.writeArray('out.npy', new Int32Array(2e7)); await new Promise(setImmediate); process.exit()",
    "io.writeArraySync('out', new Int32Array(9), { onProgress: () => process.exit(0) })",
  ])('is reported, and leaves no file: %s', (source) => {
    const result = runScript(source);
    expect(result).toMatchObject(LOST);
    expect(readdirSync(result.cwd).sort()).toEqual(['main.mjs', 'node_modules']);
  });

  test('leaves none in a storage', () => {
    const result = runScript(`const inner = io.memoryStorage();
      io.mount('/m', { ...inner, remove: (path) => console.log(path.replace(/\\.\\w+\\.tmp/, '')) });
      io.writeArray('/m/out', new Int32Array(9)); process.exit(0)`);
    expect(result).toMatchObject({ ...LOST, stdout: '.out\n' });
  });

  test('cannot overtake one that an exit handler starts', () => {
    const result = runScript("process.on('exit', () => io.writeArray('out', Int32Array.of(5))); process.exit(0)");
    expect([result.status, result.file('out', null)]).toEqual([0, record(ints(5))]);
  });
});
