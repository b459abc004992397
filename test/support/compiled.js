// The tests run src/ as plain modules that Node loads itself. Vitest's own loader turns each use of an import into a
// call, which makes inner loops several times slower.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const SOURCE = fileURLToPath(new URL('../../src', import.meta.url));
export const COMPILED = fileURLToPath(new URL('../../.compiled', import.meta.url));

const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true }).flatMap((name) => (name.endsWith(ending) ? join(folder, name) : []));

/** Another run may be reading the file. */
function update(path, text) {
  if (existsSync(path) && readFileSync(path, 'utf8') === text) return;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, text);
  renameSync(`${path}.${process.pid}`, path);
}

/** A module keeps the URL of its source, by which it finds the addon and package.json. */
function withOwnUrl({ path }) {
  const contents = readFileSync(path, 'utf8').replaceAll('import.meta.url', JSON.stringify(pathToFileURL(path)));
  return { contents, loader: 'ts' };
}

/** Vitest calls this before any test. */
export async function setup() {
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    entryPoints: filesIn(SOURCE, '.ts'),
    outdir: COMPILED,
    format: 'esm',
    target: 'es2022',
    sourcemap: 'inline',
    sourcesContent: false,
    write: false,
    plugins: [{ name: 'own-url', setup: (hooks) => hooks.onLoad({ filter: /\.ts$/ }, withOwnUrl) }],
  });
  for (const { path, text } of outputFiles) update(path, text);
  const current = new Set(outputFiles.map(({ path }) => path));
  for (const path of filesIn(COMPILED, '.js')) if (!current.has(path)) rmSync(path, { force: true });
}

/** The file of src/ that an import names, if it names one. */
function sourceOf(specifier, importer) {
  const [name, entry = 'index'] = specifier.split('/');
  if (name === 'fortran-io') return `${entry}.ts`;
  const path = name.startsWith('.') && importer ? resolve(dirname(importer), specifier) : '';
  return path.startsWith(SOURCE + sep) ? relative(SOURCE, path) : undefined;
}

/** Leads the package's name and paths into src/ to the same modules, so that they have one state. */
export const compiledSource = {
  name: 'compiled-source',
  enforce: 'pre',
  resolveId(specifier, importer) {
    const source = sourceOf(specifier, importer);
    return source && join(COMPILED, source.replace(/\.ts$/, '.js')).replaceAll(sep, '/');
  },
};
