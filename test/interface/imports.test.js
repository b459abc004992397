import { readFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { newProject, ROOT, runNode, runScript } from '../support/child.js';

const COMMAND_LINE = ['cli-progress', 'commander', 'pngjs'];

/** All three are CommonJS, so they are in `require.cache` however they were loaded. */
function commandLinePackagesAfter(specifier) {
  const script = `import('${specifier}').then(() => console.log(Object.keys(require.cache).join()))`;
  const { status, stdout } = runNode(['-e', script], { cwd: ROOT });
  expect(status).toBe(0);
  return COMMAND_LINE.filter((name) => stdout.replaceAll('\\', '/').includes(`/node_modules/${name}/`));
}

function bundle(specifier, platform, names = '*') {
  const stdin = { contents: `export ${names} from '${specifier}';`, resolveDir: newProject() };
  const options = { bundle: true, write: false, metafile: true, format: 'esm', minifyWhitespace: true };
  const { metafile, outputFiles, warnings } = buildSync({ stdin, platform, ...options });
  return { files: Object.keys(metafile.inputs), code: outputFiles[0].text, warnings };
}

/** A chunk's name does not tell what is in it, but its source map does. */
function commandLineSourcesIn(files) {
  const shipped = files.filter((file) => /(^|\/)dist\//.test(file));
  const sources = shipped.flatMap((file) => JSON.parse(readFileSync(`${file}.map`, 'utf8')).sources);
  return sources.filter((source) => source.includes('src/cli/'));
}

test("the command line's code would be seen", () => {
  expect(commandLineSourcesIn([`${ROOT}/dist/cli/main.js`])).not.toEqual([]);
});

test.each(COMMAND_LINE)('loading %s would be seen', (name) => {
  expect(commandLinePackagesAfter(name)).toEqual([name]);
});

test.each(['fortran-io', 'fortran-io/netcdf', 'fortran-io/inspect'])(
  "%s loads none of the command line's dependencies",
  (specifier) => {
    expect(commandLinePackagesAfter(specifier)).toEqual([]);
    expect(commandLineSourcesIn(bundle(specifier, 'node').files)).toEqual([]);
  },
);

test.each([
  ['fortran-io', 'browser'],
  ['fortran-io/netcdf', 'browser'],
  ['fortran-io/inspect', 'browser'],
  ['fortran-io/browser', 'browser'],
  ['fortran-io/browser', 'neutral'],
])('%s, bundled for the %s platform, needs no package and nothing of Node', (specifier, platform) => {
  const { files, code, warnings } = bundle(specifier, platform);
  expect(warnings).toEqual([]);
  expect(files.filter((file) => file.includes('node_modules'))).toEqual([]);
  expect(code.match(/"node:\w+|(?<![\w.])(process|Buffer)\.\w+/g)).toBeNull();
});

test('a browser bundle keeps only what its imports need', () => {
  const classesIn = (names) => {
    const { code } = bundle('fortran-io', 'browser', names);
    return ['FormattedOutput', 'FormattedInput', 'MarkedReader', 'GroupEditor'].filter((name) => code.includes(name));
  };
  expect(classesIn('*')).toHaveLength(4);
  expect(classesIn('{ format }')).toEqual(['FormattedOutput']);
  expect(classesIn('{ parseNamelist }')).toEqual(['GroupEditor']);
});

test('the addon is loaded when it is first needed', () => {
  const { stdout, stderr } = runScript(`
    import { createRequire } from 'node:module';
    const isLoaded = () => Object.keys(createRequire(import.meta.url).cache).some((path) => path.endsWith('.node'));
    console.log(io.format('(F4.1)', 1.5), isLoaded());
    console.log(io.format('(*(F4.1))', new Float64Array(1000)).length, isLoaded(), io.backend().name);`);
  expect(stdout, stderr).toBe(' 1.5 false\n4000 true native\n');
});

test('all entry points have one state', () => {
  const { stdout, stderr } = runScript(`
    import * as browser from 'fortran-io/browser';
    import { createNetCDF } from 'fortran-io/netcdf';
    browser.mount('/held', io.memoryStorage());
    createNetCDF('/held/a.nc', { dimensions: {}, variables: {} }).close();
    console.log(io.inquire('/held/a.nc').exist, browser.FortranIOError === io.FortranIOError);`);
  expect(stdout, stderr).toBe('true true\n');
});

test('a stack trace leads to the source', () => {
  const { stderr } = runScript("io.format('(I');", { env: { NODE_OPTIONS: '--enable-source-maps' } });
  expect(stderr).toMatch(/src.format.parse-format\.ts:\d+/);
});
