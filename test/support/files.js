import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { open } from 'fortran-io';
import { onTestFinished } from 'vitest';

/** An empty folder that goes when the running test ends. */
export function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'fortran-io-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A path in a folder of its own. The file exists only if it is given content. */
export function newPath(name = 'file', content = undefined) {
  const path = join(newFolder(), name);
  if (content !== undefined) writeFileSync(path, content);
  return path;
}

/** `open`, closed when the running test ends. */
export function opened(file, options = {}) {
  const unit = open(file, options);
  onTestFinished(() => unit.close());
  return unit;
}

/** A unit on a real file with this content. */
export const unitOn = (content, options) => opened(newPath('file', content), options);

/** The bytes that `statements` leave in a new unit. */
export function written(options, statements) {
  const unit = open(new Uint8Array(0), options);
  statements(unit);
  unit.close();
  return Buffer.from(unit.contents());
}
