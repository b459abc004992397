import { describe, expect, test } from 'vitest';
import { runScript } from '../../support/child.js';

describe('unit numbers', () => {
  test('5, 6 and 0 are preconnected, and any other is fort.n', () => {
    const source = `const [n] = io.getUnit(5).read('*', io.int32);
      for (const unit of [6, 0, 12]) io.getUnit(unit).write('(I0)', n + unit);`;
    const result = runScript(source, { input: '100\n' });
    expect(result).toMatchObject({ status: 0, stdout: '106\n', stderr: '100\n' });
    expect(result.file('fort.12')).toBe('112\n');
  });

  test('GFORTRAN_* variables move the standard streams', () => {
    const source = `io.print('(A)', 'moved');
      io.getUnit(777).write('(A)', io.getUnit(1).read('(A)'));
      io.getUnit(2).write('(A)', 'error');`;
    const env = { GFORTRAN_STDIN_UNIT: '1', GFORTRAN_STDOUT_UNIT: '777', GFORTRAN_STDERR_UNIT: '2' };
    const result = runScript(source, { input: 'in\n', env });
    expect(result).toMatchObject({ status: 0, stdout: 'in\n', stderr: 'error\n' });
    expect(result.file('fort.6')).toBe('moved\n');
  });

  test.each([
    ['big_endian', 'BBB'],
    ['big_endian;little_endian:10-20,25', 'LBL'],
    ['21', 'LBL'],
  ])('GFORTRAN_CONVERT_UNIT=%s overrides convert', (GFORTRAN_CONVERT_UNIT, orders) => {
    const source = `for (const unit of [10, 21, 25]) {
      io.open('u' + unit, { unit, form: 'unformatted', convert: 'little_endian' }).write(io.int16(1));
    }`;
    const { file } = runScript(source, { env: { GFORTRAN_CONVERT_UNIT } });
    const expected = [...orders].map((order) => (order === 'B' ? '00000002000100000002' : '02000000010002000000'));
    expect([10, 21, 25].map((unit) => file(`u${unit}`, 'hex'))).toEqual(expected);
  });

  test('opening unit 6 sends print to a file', () => {
    const result = runScript("io.open('log', { unit: 6 }); io.print('(A)', 'x');");
    expect([result.stdout, result.file('log')]).toEqual(['', 'x\n']);
  });
});

test.each([
  ['', 0],
  ['process.exit(3)', 3],
  ["throw new Error('stop')", 1],
])('open units are flushed at the exit after %j', (ending, status) => {
  const result = runScript(`io.open('out').write({ fmt: '(A)', advance: 'no' }, 'x'); ${ending}`);
  expect([result.status, result.file('out')]).toEqual([status, 'x\n']);
});

test('a prompt shows before what follows it, and a failed print shows nothing', () => {
  const source = `io.print('(A,$)', 'a'); console.log('b'); io.print('(A)', 'c');
    try { io.print('(A/I1)', 'lost', 'x'); } catch {}
    io.print({ fmt: '(A)', advance: 'no' }, 'd'); console.log('e');`;
  expect(runScript(source).stdout).toBe('ab\nc\nde\n');
});

describe.skipIf(process.platform === 'win32')('pipes', () => {
  test.each(['main', 'main > out; cat out', 'main | (sleep 0.5; cat)'])(
    'print stays in order with console.log in %s',
    (shell) => {
      const source = `for (let i = 0; i < 4000; i += 2) {
      console.log(String(i).padStart(99));
      io.print('(I99)', i + 1);
    }`;
      const { stdout } = runScript(source, { shell });
      expect(stdout.trimEnd().split('\n').map(Number)).toEqual(Array.from({ length: 4000 }, (_, i) => i));
    },
  );

  test('a large print gets through a slow pipe that does not block, before process.exit', () => {
    const source = "console.log('start'); io.print('(I9)', new Int32Array(100000)); process.exit();";
    expect(runScript(source, { shell: 'main | (sleep 0.5; cat)' }).stdout).toHaveLength(1_000_006);
  });

  test('input that comes late is waited for, on a descriptor that does not block', () => {
    const source = "process.stdin; io.print('(I0)', io.getUnit(5).read('*', io.int32));";
    expect(runScript(source, { shell: '(printf 1; sleep 0.5; echo 2) | main' }).stdout).toBe('12\n');
  });

  test.each([
    ['print', "io.print('(I0)', i)"],
    ['writeAsync', "await io.getUnit(6).writeAsync('(I0)', i)"],
    ['print mixed with a flood from console.log', "i !== 1 ? io.print('(I0)', i) : console.log('0\\n'.repeat(200000))"],
  ])('| head ends %s quietly and early, with status 141', (_, statement) => {
    const source = `for (let i = 0; i < 100000; i++) ${statement}; console.error('ran to the end');`;
    const result = runScript(source, { shell: '{ main; echo $? > status; } | head -1' });
    expect([result.stdout, result.stderr, result.file('status')]).toEqual(['0\n', '', '141\n']);
  });

  test.each([
    "await io.writeArray('/dev/stdout', values, { as: 'text' })",
    "await io.open('/dev/stdout').writeAsync('(I2)', values)",
  ])('so it does %s, and other units are saved', (statement) => {
    const source = `const values = new Int32Array(1e6); io.open('log').write('(A)', 'kept'); ${statement}`;
    const { stderr, file } = runScript(source, { shell: '{ main; echo $? > status; } | head -1' });
    expect([stderr, file('status'), file('log')]).toEqual(['', '141\n', 'kept\n']);
  });

  test.each([
    'dump in --type int32 --csv',
    'convert in - --type int32 --to text',
    'convert in /dev/fd/3 --type int32 --to text 3>&1',
  ])('and the command %s', (command) => {
    const cli = `"$0" node_modules/fortran-io/dist/cli/main.js ${command}`;
    const shell = `main; { ${cli}; echo $? > status; } | head -c 1`;
    const { stderr, file } = runScript("io.writeArraySync('in', new Int32Array(3e5).fill(7))", { shell });
    expect([stderr, file('status')]).toEqual(['', '141\n']);
  });
});
