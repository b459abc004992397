// Fails unless every import in src/ points down the layers, and only Node's own parts use Node or a package.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

/** From the top. Folders on one line may not import each other, and '' is the entry points. */
const LAYERS = [
  ['cli'],
  [''],
  ['settings', 'arrays'],
  ['netcdf', 'npy', 'unit'],
  ['namelist'],
  ['transfer'],
  ['format'],
  ['edit'],
  ['records'],
  ['storage'],
  ['kernels'],
  ['types'],
];

/** What a browser never loads. */
const NODE_ONLY = /^(cli\/|storage\/node\/|kernels\/node-|settings\/ini-file\.|(start|index|netcdf)\.)/;

const folderOf = (path) => (path.includes('/') ? path.split('/')[0] : '');
const depthOf = (path) => LAYERS.findIndex((folders) => folders.includes(folderOf(path)));

function faultOf(path, specifier) {
  const target = specifier.startsWith('.') ? posix.join(posix.dirname(path), specifier) : undefined;
  if ((!target || NODE_ONLY.test(target)) && !NODE_ONLY.test(path)) return 'is for Node alone';
  if (!target || folderOf(target) === folderOf(path)) return undefined;
  return depthOf(target) > depthOf(path) ? undefined : 'is not in a lower layer';
}

const root = process.argv[2] ?? fileURLToPath(new URL('../src', import.meta.url));
const paths = readdirSync(root, { recursive: true }).filter((path) => path.endsWith('.ts'));
const faults = paths.flatMap((given) => {
  const path = given.replaceAll('\\', '/');
  if (depthOf(path) < 0) return `${path}: its folder has no place in the layers`;
  const { importedFiles } = ts.preProcessFile(readFileSync(`${root}/${path}`, 'utf8'));
  return importedFiles.flatMap(({ fileName }) => {
    const fault = faultOf(path, fileName);
    return fault ? `${path}: '${fileName}' ${fault}` : [];
  });
});

console.log(faults.join('\n') || `The imports of ${paths.length} files point down the layers.`);
process.exitCode = faults.length > 0 ? 1 : 0;
