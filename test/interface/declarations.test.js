import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { newProject, ROOT } from '../support/child.js';
import { SLOW } from '../support/slow.js';

const PRELUDE = `
import { open, format, parse, int32, int64, real32, real64, logical, complex, derived, character, rows, writeArray,
  readArray, type FormattedUnit, type UnformattedUnit } from 'fortran-io';
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<A>(value: A): { is<B>(...proof: Same<A, B> extends true ? [] : [never]): void };
`;

const ACCEPTED = {
  example: `
    declare const field: Float32Array, nx: number, ny: number;
    await writeArray('t.txt', field, { as: 'text', fmt: '(5ES16.8)' });
    const { data } = await readArray('t.dat', { type: real32, shape: [5000, 5000] });
    format('(A10,1PE12.4,F12.4)', 'b, b: ', 1e4, 1e4);
    parse('  125 abc', '(F5.2,1X,A3)');
    const input = open('particle.txt', { status: 'old', action: 'read' });
    const [n, name] = input.read('*', int32, character());
    const [points] = input.read('*', rows({ id: int32, x: real64, y: real64, z: real64 }, n));
    const out = open('grid.dat', { form: 'unformatted', status: 'replace', convert: 'big_endian' });
    out.write(int32([nx, ny]), character(16)('temperature'));
    out.write(field);
    out.close();
    typeOf(data).is<Float32Array>();
    typeOf(points).is<{ id: Int32Array; x: Float64Array; y: Float64Array; z: Float64Array }>();`,
  tuples: `
    typeOf(open('f').read('*', int32, character(), int64, logical)).is<[number, string, bigint, boolean]>();
    typeOf(parse('', '*', real32.array(3), character(2).array())).is<[Float32Array, string[]]>();
    typeOf(parse('', '*', derived({ a: int32, b: real64.array(2) }))).is<[{ a: number; b: Float64Array }]>();
    typeOf(parse('', '*', complex(real64))[0].re).is<number>();
    typeOf(await open('f', { access: 'direct', recl: 4 }).readAsync({ rec: 1 }, int32)).is<[number]>();`,
  units: `
    typeOf(open('f', { status: 'old' })).is<FormattedUnit<'sequential'>>();
    typeOf(open('f', { form: 'unformatted' })).is<UnformattedUnit<'sequential'>>();
    typeOf(open('f', { access: 'direct', recl: 4 })).is<UnformattedUnit<'direct'>>();
    typeOf(open('f', { access: 'stream', form: 'formatted' })).is<FormattedUnit<'stream'>>();
    using unit = open(null);`,
};

const REFUSED = {
  wrongTuple: "typeOf(parse('', '*', int32)).is<[string]>();",
  formattedRec: "open('f').write({ fmt: '*', rec: 1 }, 1);",
  unformattedRec: "open('f', { form: 'unformatted' }).read({ rec: 1 }, int32);",
  directPos: "open('f', { access: 'direct', recl: 4 }).write({ pos: 1 }, int32(1));",
  bareNumber: "open('f', { form: 'unformatted' }).write(1);",
  misspeltOption: "open('f', { status: 'old', acess: 'direct' });",
};

// One test, since each program would check the standard library anew.
test('the declarations accept what is right and refuse what is wrong', SLOW, () => {
  const folder = newProject();
  const paths = Object.entries({ ...ACCEPTED, ...REFUSED }).map(([name, source]) => {
    const path = join(folder, `${name}.mts`);
    writeFileSync(path, PRELUDE + source);
    return path;
  });
  const program = ts.createProgram(paths, {
    strict: true,
    noEmit: true,
    skipLibCheck: false,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2022.d.ts'],
    types: ['node'],
    typeRoots: [join(ROOT, 'node_modules/@types')],
  });
  const errors = {};
  for (const { file, messageText } of ts.getPreEmitDiagnostics(program)) {
    errors[file?.fileName.replace(/.*\/(\w+)\.mts$/, '$1')] = ts.flattenDiagnosticMessageText(messageText, '\n');
  }
  expect(errors).toEqual(Object.fromEntries(Object.keys(REFUSED).map((name) => [name, expect.any(String)])));
});
