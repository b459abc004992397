import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (name) => fileURLToPath(new URL(`src/${name}`, import.meta.url));
// The first that matches wins, and a name matches its subpaths.
const alias = {
  'fortran-io/inspect': source('inspect.ts'),
  'fortran-io/netcdf': source('netcdf.ts'),
  'fortran-io': source('index.ts'),
};

function project(name, backend, folder, more = {}) {
  const include = [`test/${folder}/**/*.test.js`];
  return {
    resolve: { alias },
    test: { name, include, env: { FORTRAN_IO_BACKEND: backend }, testTimeout: 120_000, ...more },
  };
}

export default defineConfig({
  test: {
    // One fewer than the cores, the default, would be a single worker on a small machine.
    maxWorkers: '100%',
    projects: [
      project('native', 'native', 'suite'),
      project('ts', 'ts', 'suite'),
      project('both', 'native', 'both'),
      project('live-native', 'native', 'live'),
      project('live-ts', 'ts', 'live'),
      project('interface', 'auto', 'interface'),
      project('package', 'auto', 'package', {
        globalSetup: 'test/package/support/setup.js',
        testTimeout: 900_000,
        hookTimeout: 900_000,
      }),
    ],
  },
});
