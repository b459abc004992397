import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { ROOT } from '../support/child.js';
import { newPath } from '../support/files.js';
import { SLOW } from '../support/slow.js';

const PROGRAM = `
import { character, complex, derived, formatNamelist, int32, open, parseNamelist, real64 } from 'fortran-io';
const declarations = {
  n: int32, s: character(), q: real64.array([0, 9]), z: complex(real64), d: derived({ k: int32 }).array(2), v: new Int8Array(2),
};
const run = open('f').readNamelist('g', declarations, { defaults: { n: 1, z: { re: 0, im: 0 } } });
export const given: [number, number, Int8Array] = [run.n, run.z.re, run.v];
export const maybe: [Float64Array?, number?] = [run.q, run.d?.[0].k];
// @ts-expect-error
export const absent: string = run.s;
// @ts-expect-error
run.other;
// @ts-expect-error
open('f').readNamelist('g', declarations, { defaults: { other: 1 } });
// @ts-expect-error
open('f', { form: 'unformatted' }).readNamelist('g', declarations);
open('f').writeNamelist('g', run, { declarations });
formatNamelist(parseNamelist('').set('g.x', [real64(1), null]).toJSON());
`;

test('results are typed from their declarations', SLOW, () => {
  const path = newPath('main.mts');
  writeFileSync(path, PROGRAM);
  const program = ts.createProgram([path], {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2023.d.ts'],
    types: ['node'],
    typeRoots: [join(ROOT, 'node_modules/@types')],
    paths: { 'fortran-io': [join(ROOT, 'src/index.ts')] },
  });
  const errors = program.getSemanticDiagnostics(program.getSourceFile(path));
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
});
