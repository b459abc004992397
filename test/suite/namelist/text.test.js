import { int32, open, parseNamelist } from 'fortran-io';
import { expect, test } from 'vitest';
import { codeOf, failure } from '../../support/failure.js';

const read = (text, group) => open(Buffer.from(text)).readNamelist(group, { x: int32 });

test.each([
  ' $DATA\nWater, RHF/6-31G(d)\nCnv 2\n\nO 8.0 0.0 0.0 0.0\n $END',
  " $DATA\n't Hooft's \"test (one\nC1\n $END",
  " $DATA\nr=0.96 'tis bent\nC1\nO 8.0 0.0 0.0 0.0\n $END",
  ' $DATA\r\nbent, r=0.96 & more\r\nC1\r\n $end',
  ' $VEC\n 1  1 9.94E-01-2.63E-02\n $END',
  "$NOTE it is 'odd $END",
  '$Id: run.nml 12 $\n$5/kg\n&end\n!&old\n y=1\n&end\n$ make FC=gfortran',
])('%j leaves the groups around it readable', (block) => {
  const text = ` $A x=1 $END\n${block}\n $B x=2 ! it's\n $END\n`;
  const document = parseNamelist(text);
  expect(document.toJSON()).toEqual({ a: { x: 1 }, b: { x: 2 } });
  expect(`${document}`).toBe(text);
  expect(`${document.set('b.x', 3)}`).toBe(text.replace('x=2', 'x=3'));
  expect(read(text, 'b')).toEqual({ x: 2 });
});

test.each(['$g', ' $g\n\n! no more\n', '$STOP here\n'])('%j may dangle at the end', (tail) => {
  const text = `$g x=1 $end\n${tail}`;
  expect(parseNamelist(text).toJSON()).toEqual({ g: { x: 1 } });
  expect(`${parseNamelist(text).set('h.x', 2)}`).toBe(`$g x=1 $end\n$h x=2 $end\n${tail}`);
  const unit = open(Buffer.from(text));
  expect(unit.readNamelist('g', { x: int32 })).toEqual({ x: 1 });
  expect(codeOf(() => unit.readNamelist('g', { x: int32 }))).toBe('END_OF_FILE');
});

test.each([
  '$g x 1, y=2 $end',
  '$g\n x 1\n y=2\n$end',
  "$g x=1,\n 2,\n 3,\n 'a'b\n$end",
  '$g x=1',
  '&g',
  '$g text\n$h x=1 $end',
  '$g text $h x=1 $end',
  '&run.v2\n x 1\n/',
  "$run.v2\n x='open\n$end",
  '&end x=1 /',
  '& x=1 /',
])('the mistake in %j is not taken for text', (text) => {
  expect(failure(() => parseNamelist(`$a x=1 $end\n${text}\n`)).code).toBe('BAD_NAMELIST');
});

test('free text has no variables, and an error after it has its own line', () => {
  const document = parseNamelist('$data\n words\n$end\n');
  expect(() => document.get('data.x')).toThrow(/free text/);
  expect(() => document.set('data.x', 1)).toThrow(/free text/);
  expect(failure(() => parseNamelist('$data\r\n words\r\n$end\r\n&a 5 /'))).toMatchObject({ record: 4, column: 4 });
});

test.each(['run.v2', '2d', 'größe', 'a:b', 'mesh(1)', 'a%b', 'x+y', ' spaced'])(
  'reads and edits a group named %j',
  (odd) => {
    const text = `&${odd}\n x = 1\n/\n&run x = 2 /\n`;
    const name = odd.trim();
    const document = parseNamelist(text);
    expect(document.toJSON()).toEqual({ [name]: { x: 1 }, run: { x: 2 } });
    expect(`${document.set(`${name}.x`, 5)}`).toBe(text.replace('x = 1', 'x = 5'));
    expect(document.delete(name)).toBe(true);
    expect(`${document}`).toBe('&run x = 2 /\n');
    expect(read(text, 'run')).toEqual({ x: 2 });
  },
);
