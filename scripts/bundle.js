// Writes dist/: the declarations, and a bundle for each entry point. What they share goes in chunks, so that all have one
// state. Node takes far longer to load hundreds of small modules than a few large ones.
// tsc compiles, since it alone inlines const enums across files. Rollup bundles, since it keeps `const`: esbuild would
// make it `var`, which V8 does not fold into optimized code. With --no-check, types are not checked.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { rollup } from 'rollup';
import { minify } from 'terser';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const { exports, bin, dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

const MODULES = 'dist/modules';
/** Packages that go into the bundle, since finding one on disk takes longer than all that it does. */
const INCLUDED = { ini: ['parse'] };

const filesOf = (target) => (typeof target === 'string' ? [target] : Object.values(target).flatMap(filesOf));
const entries = filesOf([exports, bin]).flatMap((file) => /dist\/(.*)\.js$/.exec(file)?.[1] ?? []);

function compile() {
  const checking = process.argv.includes('--no-check') ? '--noCheck' : '--noEmitOnError';
  const flags = ['--outDir', MODULES, '--declarationDir', 'dist', '--sourceMap', '--inlineSources', checking];
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags], { stdio: 'inherit' });
}

function asModule(name) {
  const stdin = { contents: `export { ${INCLUDED[name]} } from '${name}';`, resolveDir: '.' };
  return buildSync({ stdin, bundle: true, format: 'esm', platform: 'node', write: false }).outputFiles[0].text;
}

/**
 * The time to load follows the size. So comments, layout and local names go, which the source maps have; the names of
 * functions and classes stay for stack traces. One character beyond ASCII would make V8 hold a whole file as UTF-16.
 */
const SHRINKING = {
  module: true,
  compress: false,
  keep_classnames: true,
  keep_fnames: true,
  format: { ascii_only: true, max_line_len: 120, preserve_annotations: true },
  sourceMap: true,
};

const modules = {
  name: 'modules',
  resolveId: (id) => (id in INCLUDED ? id : null),
  load: (id) =>
    id in INCLUDED ? asModule(id) : { code: readFileSync(id, 'utf8'), map: readFileSync(`${id}.map`, 'utf8') },
  renderChunk: (code) => minify(code, SHRINKING),
};

async function bundle() {
  const build = await rollup({
    input: Object.fromEntries(entries.map((name) => [name, `${MODULES}/${name}.js`])),
    external: (id) => id.startsWith('node:') || id in dependencies,
    plugins: [modules],
    onwarn({ message }) {
      throw new Error(message);
    },
  });
  await build.write({
    dir: 'dist',
    chunkFileNames: 'chunks/[name].js',
    // Each file costs a millisecond, so what most programs need is kept in two.
    manualChunks: {
      core: [`${MODULES}/public.js`, `${MODULES}/netcdf/public.js`],
      node: [`${MODULES}/setup/node/start.js`],
    },
    minifyInternalExports: false,
    sourcemap: true,
  });
}

rmSync('dist', { recursive: true, force: true });
compile();
await bundle();
rmSync(MODULES, { recursive: true });
for (const file of filesOf(bin)) chmodSync(file, 0o755);
const licenceOf = (name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`;
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', Object.keys(INCLUDED).map(licenceOf).join('\n'));
