import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT, runNode } from './child.js';
import { newFolder } from './files.js';

/** A folder with these files, in which the command is run. */
export function workplace(files = {}) {
  const cwd = newFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  const run = (args, options) => runNode([join(ROOT, 'dist/cli/main.js'), ...args], { cwd, ...options });
  return {
    run,
    path: (name) => join(cwd, name),
    has: (name) => existsSync(join(cwd, name)),
    file: (name) => readFileSync(join(cwd, name)),
    /** Standard output of a command that must succeed. */
    ok(...args) {
      const { status, stdout, stderr } = run(args);
      expect(status, stderr).toBe(0);
      return stdout;
    },
    /** Standard error of a command that must fail, with no stack. */
    fails(...args) {
      const { status, stderr } = run(args);
      expect(status).toBe(1);
      expect(stderr).not.toMatch(/\n\s+at /);
      return stderr;
    },
  };
}
