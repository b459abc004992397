import { defineConfig } from 'vitest/config';
import { compiledSource } from './test/support/compiled.js';
import { ChildrenFirst } from './test/support/sequencer.js';

function project(name, backend, folder, more = {}) {
  return {
    plugins: [compiledSource],
    test: {
      name,
      include: [`test/${folder}/**/*.test.js`],
      env: { FORTRAN_IO_BACKEND: backend },
      setupFiles: 'test/support/equality.js',
      testTimeout: 120_000,
      tags: [{ name: 'slow', description: 'Left to `npm run test:slow`.' }],
      server: { deps: { external: [/\/\.compiled\//] } },
      ...more,
    },
  };
}

/** A worker runs one file after another, so each test puts back whatever it changes. */
const SHARED = { isolate: false };

export default defineConfig({
  test: {
    // One fewer than the cores, the default, would be a single worker on a small machine.
    maxWorkers: '100%',
    globalSetup: 'test/support/compiled.js',
    sequence: { sequencer: ChildrenFirst },
    projects: [
      project('native', 'native', 'suite', SHARED),
      project('ts', 'ts', 'suite', SHARED),
      project('both', 'native', 'both', SHARED),
      project('live-native', 'native', 'live'),
      project('live-ts', 'ts', 'live'),
      project('interface', 'auto', 'interface', SHARED),
      project('package', 'auto', 'package', {
        globalSetup: 'test/package/support/setup.js',
        testTimeout: 900_000,
        hookTimeout: 900_000,
      }),
    ],
  },
});
