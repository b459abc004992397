// Which file a name means.
import fs from 'node:fs';
import { join } from 'node:path';
import * as io from 'fortran-io';
import { createNetCDF, openNetCDF } from 'fortran-io/netcdf';
import { describe, expect, onTestFinished, test } from 'vitest';
import { runScript } from '../../support/child.js';
import { workplace } from '../../support/cli.js';
import { newFolder, opened } from '../../support/files.js';

const { inquire, int32, open } = io;

function folder() {
  const root = newFolder();
  return (name = '') => join(root, name);
}

function mounted(prefix, storage) {
  io.mount(prefix, storage);
  onTestFinished(() => io.unmount(prefix));
}

describe.skipIf(process.platform === 'win32')('an open file', () => {
  test.each([
    ['a symbolic link', (at) => fs.symlinkSync('file', at('other')), 'other'],
    ['a hard link', (at) => fs.linkSync(at('file'), at('other')), 'other'],
    ['a linked folder', (at) => fs.symlinkSync('.', at('other')), 'other/file'],
    ['its new name', (at) => fs.renameSync(at('file'), at('other')), 'other'],
    ['a mount of its folder', (at) => mounted(at('other'), io.directoryStorage(at())), 'other/file'],
  ])('is known through %s', (_, make, name) => {
    const at = folder();
    const unit = opened(at('file'), { unit: 31 });
    unit.write('(A)', 'a');
    make(at);
    expect(inquire(at(name))).toMatchObject({ opened: true, unit: 31 });
    open(at(name), { unit: 31 }).write('(A)', 'b');
    unit.rewind();
    expect([...unit.records()]).toEqual(['a', 'b']);
  });

  describe.each(['on disk', 'in a storage'])('%s', (where) => {
    function replaced() {
      const at = folder();
      if (where !== 'on disk') mounted(at(), io.memoryStorage());
      const path = at('file.txt');
      const unit = open(path, { unit: 32 });
      expect(inquire(path).opened).toBe(true);
      io.writeArraySync(path, Int32Array.of(7));
      return { path, unit };
    }

    test('is not the file that has replaced it', () => {
      const { path } = replaced();
      expect(inquire(path)).toMatchObject({ exist: true, opened: false });
      const unit = open(path, { unit: 32 });
      expect(unit.read('*', int32)).toEqual([7]);
      unit.close({ status: 'delete' });
      expect(inquire(path).exist).toBe(false);
    });

    test('takes only itself along when it is deleted', () => {
      const { path, unit } = replaced();
      unit.close({ status: 'delete' });
      expect([...io.readArraySync(path).data]).toEqual([7]);
    });
  });

  test('is known under each prefix of its storage, and not in another storage', () => {
    const [at, storage] = [folder(), io.memoryStorage()];
    for (const prefix of ['a', 'b']) mounted(at(prefix), storage);
    mounted(at('c'), io.memoryStorage());
    open(at('c/file')).close();
    const unit = open(at('a/file'));
    expect(['b/file', 'c/file'].map((name) => inquire(at(name)).opened)).toEqual([true, false]);
    unit.close();
  });
});

describe.skipIf(process.platform === 'win32')('trailing blanks', () => {
  test.each(['on disk', 'in a storage'])('are ignored %s, however many', async (where) => {
    const at = folder();
    const padded = (name) => at(name).padEnd(5000);
    if (where !== 'on disk') mounted(padded(''), io.memoryStorage());
    const unit = open(padded('unit'));
    expect([unit.inquire().name, inquire(padded('unit')).opened]).toEqual([at('unit'), true]);
    unit.close();
    await io.writeArray(padded('a.npy'), Int32Array.of(3));
    expect(io.readArraySync(padded('a.npy')).data).toEqual(Int32Array.of(3));
    createNetCDF(padded('b.nc'), { dimensions: {}, variables: {} }).close();
    openNetCDF(padded('b.nc')).close();
    const names = ['a.npy', 'b.nc', 'unit'];
    expect(names.filter((name) => inquire(padded(name)).exist && inquire(at(name)).exist)).toEqual(names);
    expect(fs.readdirSync(at())).toEqual(where === 'on disk' ? names : []);
  });

  test('count where a file has exactly that name', () => {
    const at = folder();
    fs.writeFileSync(at('a'), '1');
    fs.writeFileSync(at('a '), '2');
    expect(['a', 'a ', 'a  '].map((name) => opened(at(name)).read('*', int32)[0])).toEqual([1, 2, 1]);
  });

  test('are no name by themselves', () => {
    expect(() => open('   ')).toThrow(/only blanks/);
  });

  test('do not get a command past --force', () => {
    const { fails } = workplace({ 'in.txt': '1\n', 'out.txt': 'old' });
    expect(fails('convert', 'in.txt ', 'out.txt ')).toMatch(/exists/);
  });
});

test.skipIf(process.platform === 'win32')('the file behind a standard stream is open until its unit is closed', () => {
  const source = `const tell = (name) => { const { opened, unit, size } = io.inquire(name); console.log(opened, unit, size); };
    tell('input');
    io.getUnit(5).read('*');
    tell('./input');
    io.getUnit(5).close();
    tell('input');
    tell('errors');
    io.open('other', { unit: 0 });
    tell('errors');`;
  const { stdout } = runScript(source, { shell: 'echo 12 > input; main < input 2> errors', env: { FORCE_COLOR: '0' } });
  expect(stdout).toBe('true 5 3\ntrue 5 3\nfalse undefined 3\ntrue 0 0\nfalse undefined 0\n');
});
