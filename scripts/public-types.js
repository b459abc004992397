// Checks dist/'s public types against their snapshot, and that each exported name has a doc comment.
// With --update, renews the snapshot. A folder may be given in place of this package's.
import { readFileSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import ts from 'typescript';

const { values, positionals } = parseArgs({ options: { update: { type: 'boolean' } }, allowPositionals: true });
const root = resolve(positionals[0] ?? fileURLToPath(new URL('..', import.meta.url)));
const SNAPSHOT = 'test/interface/public-types.txt';

/** Each entry point's name, with its conditions, and its declaration file. */
function entriesOf(target, name) {
  if (typeof target === 'string') return [];
  const nested = Object.entries(target).flatMap(([key, inner]) =>
    entriesOf(inner, key.startsWith('.') ? name + key.slice(1) : `${name} (${key})`),
  );
  return target.types ? [[name, join(root, target.types)], ...nested] : nested;
}

const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const entries = entriesOf(manifest.exports, manifest.name);
const options = { module: ts.ModuleKind.NodeNext, noLib: true, types: [] };
const program = ts.createProgram(Object.values(Object.fromEntries(entries)), options);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

const original = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const statementOf = (declaration) => (ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration);
const isTopLevel = (declaration) => !ts.isSourceFile(declaration) && ts.isSourceFile(statementOf(declaration).parent);
const inOrder = (texts) => [...texts].sort((a, b) => (a < b ? -1 : +(a > b)));

const textOf = (statement) =>
  printer
    .printNode(ts.EmitHint.Unspecified, statement, statement.getSourceFile())
    .replace(/^(export )?(declare )?/, '')
    .replace(/^ +private (?!constructor).*\n/gm, '');

/** Declarations by symbol. What an exported type mentions is part of the interface, exported or not. */
const declared = new Map();

function declare(symbol) {
  const statements = (symbol.declarations ?? []).filter(isTopLevel).map(statementOf);
  if (declared.has(symbol) || statements.length === 0) return;
  declared.set(symbol, statements.map(textOf).join('\n'));
  for (const statement of statements) declareMentioned(statement);
}

function declareMentioned(node) {
  const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
  if (symbol) declare(original(symbol));
  ts.forEachChild(node, declareMentioned);
}

const problems = new Set();

function exportLine(exported) {
  const symbol = original(exported);
  declare(symbol);
  if (!declared.has(symbol)) {
    problems.add(`${exported.name} is exported, but has no declaration; is it marked @internal?`);
  } else if (symbol.getDocumentationComment(checker).length === 0) {
    const file = relative(root, symbol.declarations[0].getSourceFile().fileName);
    problems.add(`${exported.name} has no doc comment, in ${file.replace(/^dist(.*)\.d\.ts$/, 'src$1.ts')}`);
  }
  const isValue = symbol.flags & ts.SymbolFlags.Value && !exported.declarations.some(ts.isTypeOnlyExportDeclaration);
  return `${exported.name}${exported.name === symbol.name ? '' : ` = ${symbol.name}`}${isValue ? '' : ' (type)'}`;
}

const lists = entries.map(([name, file]) => {
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  return `# ${name}\n${inOrder(exported.map(exportLine)).join('\n')}`;
});
const heading = '# The public interface. `npm run types:update` renews this file.';
const text = `${[heading, ...lists, '# Declarations', ...inOrder(declared.values())].join('\n\n')}\n`;

if (values.update) writeFileSync(join(root, SNAPSHOT), text);
const kept = readFileSync(join(root, SNAPSHOT), 'utf8').replaceAll('\r\n', '\n');
if (kept !== text) {
  const [before, now] = [kept, text].map((whole) => whole.split('\n'));
  const only = (lines, others, sign) => lines.filter((line) => !others.includes(line)).map((line) => `${sign} ${line}`);
  const advice = `The public types differ from ${SNAPSHOT}. If that is meant, run \`npm run types:update\`.`;
  problems.add([advice, ...only(before, now, '-'), ...only(now, before, '+')].join('\n'));
}
for (const problem of problems) console.error(problem);
process.exitCode = problems.size > 0 ? 1 : 0;
