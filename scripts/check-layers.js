// Fails unless every import in src/ points down the layers, none makes a cycle, and only Node's own parts use Node or a package.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

/** From the top. Folders on one line may not import each other, and '' is the entry points. */
const LAYERS = [
  ['cli'],
  [''],
  ['inspect', 'plot', 'setup'],
  ['arrays'],
  ['netcdf', 'npy', 'unit'],
  ['namelist'],
  ['transfer'],
  ['format'],
  ['edit'],
  ['records'],
  ['storage'],
  ['kernels'],
  ['types'],
  ['text'],
  ['settings'],
  ['errors'],
];

/** What a browser never loads. */
const NODE_ONLY = /^cli\/|\/node\/|^(index|netcdf|inspect)\./;

const folderOf = (path) => (path.includes('/') ? path.split('/')[0] : '');
const depthOf = (path) => LAYERS.findIndex((folders) => folders.includes(folderOf(path)));

/** The source file that an import names, or undefined for Node or a package. */
const targetOf = (path, specifier) =>
  specifier.startsWith('.') ? posix.join(posix.dirname(path), specifier).replace(/\.js$/, '.ts') : undefined;

function faultOf(path, target) {
  if ((!target || NODE_ONLY.test(target)) && !NODE_ONLY.test(path)) return 'is for Node alone';
  if (!target || folderOf(target) === folderOf(path)) return undefined;
  return depthOf(target) > depthOf(path) ? undefined : 'is not in a lower layer';
}

function layerFaults(path, specifiers) {
  if (depthOf(path) < 0) return `${path}: its folder has no place in the layers`;
  return specifiers.flatMap((specifier) => {
    const fault = faultOf(path, targetOf(path, specifier));
    return fault ? `${path}: '${specifier}' ${fault}` : [];
  });
}

/** Imports of types count too, since they tie a reader's knowledge of two files together. */
function cycles(imports) {
  const found = [];
  const visited = new Set();
  function visit(path, trail) {
    if (trail.includes(path)) {
      found.push(`${path}: it imports itself, by way of ${trail.slice(trail.indexOf(path) + 1).join(', ')}`);
    }
    if (visited.has(path)) return;
    visited.add(path);
    for (const specifier of imports.get(path) ?? []) visit(targetOf(path, specifier), [...trail, path]);
  }
  for (const path of imports.keys()) visit(path, []);
  return found;
}

const root = process.argv[2] ?? fileURLToPath(new URL('../src', import.meta.url));
const paths = readdirSync(root, { recursive: true }).filter((path) => path.endsWith('.ts'));
const imports = new Map(
  paths.sort().map((path) => {
    const { importedFiles } = ts.preProcessFile(readFileSync(`${root}/${path}`, 'utf8'));
    return [path.replaceAll('\\', '/'), [...new Set(importedFiles.map(({ fileName }) => fileName))]];
  }),
);
const faults = [...[...imports].flatMap(([path, specifiers]) => layerFaults(path, specifiers)), ...cycles(imports)];

console.log(faults.join('\n') || `The imports of ${paths.length} files point down the layers, with no cycle.`);
process.exitCode = faults.length > 0 ? 1 : 0;
