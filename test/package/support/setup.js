// Once for all the tests: a repository of the working tree, and the tarball that a clean clone of it packs.
import { cpSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ok, ROOT } from './commands.js';

function commitWorkingTree(repository) {
  const files = ok(ROOT, ['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard']).split('\0');
  for (const file of files) if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@localhost', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '--all'], [...identity, 'commit', '--message=Test']])
    ok(repository, ['git', ...args]);
}

export default function setup(project) {
  const folder = mkdtempSync(join(tmpdir(), 'fortran-io-package-'));
  const remove = () => rmSync(folder, { recursive: true, force: true });
  try {
    const repository = join(folder, 'repository');
    commitWorkingTree(repository);
    project.provide('repository', repository);
    project.provide('tarball', process.env.PACKAGE_TARBALL ?? pack(folder, repository));
  } catch (error) {
    remove();
    throw error;
  }
  return remove;
}

function pack(folder, repository) {
  ok(folder, ['git', 'clone', repository, 'clone']);
  const [{ filename }] = JSON.parse(ok(join(folder, 'clone'), ['npm', 'pack', '--json']));
  return join(folder, 'clone', filename);
}
