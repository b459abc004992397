import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { newProject, ROOT, runNode } from '../support/child.js';

const COMMAND_LINE = ['cli-progress', 'commander', 'pngjs'];

/** All three are CommonJS, so they are in `require.cache` however they were loaded. */
function commandLinePackagesAfter(specifier) {
  const script = `import('${specifier}').then(() => console.log(Object.keys(require.cache).join()))`;
  const { status, stdout } = runNode(['-e', script], { cwd: ROOT });
  expect(status).toBe(0);
  return COMMAND_LINE.filter((name) => stdout.replaceAll('\\', '/').includes(`/node_modules/${name}/`));
}

function bundle(specifier, platform) {
  const stdin = { contents: `export * from '${specifier}';`, resolveDir: newProject() };
  const options = { bundle: true, write: false, metafile: true, format: 'esm', minifyWhitespace: true };
  const { metafile, outputFiles, warnings } = buildSync({ stdin, platform, ...options });
  return { files: Object.keys(metafile.inputs), code: outputFiles[0].text, warnings };
}

test.each(COMMAND_LINE)('loading %s would be seen', (name) => {
  expect(commandLinePackagesAfter(name)).toEqual([name]);
});

test.each(['fortran-io', 'fortran-io/netcdf'])("%s loads none of the command line's dependencies", (specifier) => {
  expect(commandLinePackagesAfter(specifier)).toEqual([]);
  expect(bundle(specifier, 'node').files.filter((file) => file.includes('dist/cli/'))).toEqual([]);
});

test.each([
  ['fortran-io', 'browser'],
  ['fortran-io/netcdf', 'browser'],
  ['fortran-io/browser', 'browser'],
  ['fortran-io/browser', 'neutral'],
])('%s, bundled for the %s platform, needs no package and nothing of Node', (specifier, platform) => {
  const { files, code, warnings } = bundle(specifier, platform);
  expect(warnings).toEqual([]);
  expect(files.filter((file) => file.includes('node_modules'))).toEqual([]);
  expect(code.match(/"node:\w+|(?<![\w.])(process|Buffer)\.\w+/g)).toBeNull();
});
