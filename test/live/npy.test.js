// File exchange with numpy (Debian: python3-numpy).
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { complex, readArraySync, real32, real64, writeArraySync } from 'fortran-io';
import { expect, test } from 'vitest';
import { failure } from '../support/failure.js';
import { newFolder } from '../support/files.js';

const ARRAYS = {
  i1: Int8Array,
  i2: Int16Array,
  i4: Int32Array,
  i8: BigInt64Array,
  u1: Uint8Array,
  u2: Uint16Array,
  u4: Uint32Array,
  u8: BigUint64Array,
  f4: Float32Array,
  f8: Float64Array,
  c8: Float32Array,
  c16: Float64Array,
};
const ORDERS = { little_endian: '<', big_endian: '>' };
const SHAPE = [2, 3, 4];

/** Runs Python in which `sample(dtype)` has 100 i + 10 j + k at (i, j, k), and that times 1 - 2j if it is complex. */
function python(cwd, source) {
  const command = ['python3', '/usr/bin/python3'].find((each) => spawnSync(each, ['-c', 'import numpy']).status === 0);
  if (!command) throw new Error('The live tests need python3 with numpy');
  const prelude = `
import numpy as np
def sample(dtype):
    a = np.fromfunction(lambda i, j, k: 100 * i + 10 * j + k, (${SHAPE}))
    return (a * (1 - 2j) if 'c' in dtype else a).astype(dtype)
dtypes = [(code, name, mark + code) for code in ${JSON.stringify(Object.keys(ARRAYS))} for name, mark in ${JSON.stringify(ORDERS)}.items()]`;
  return execFileSync(command, ['-c', prelude + source], { cwd, encoding: 'utf8' });
}

function sample(code, stride) {
  const parts = code[0] === 'c' ? [1, -2] : [1];
  const values = Array.from({ length: 24 }, (_, at) =>
    stride.reduce((sum, step, axis) => 10 * sum + (Math.floor(at / step) % SHAPE[axis]), 0),
  );
  const numbers = values.flatMap((value) => parts.map((factor) => value * factor + 0));
  return ARRAYS[code].from(numbers, /[iu]8/.test(code) ? BigInt : Number);
}

const CASES = Object.keys(ARRAYS).flatMap((code) => Object.keys(ORDERS).map((convert) => [code, convert]));

test('we read every type, version, byte order and array order that numpy writes', () => {
  const folder = newFolder();
  python(
    folder,
    `
for code, name, dtype in dtypes:
    for order in 'CF':
        for version in (1, 2, 3):
            with open(f'{code}-{name}-{order}{version}', 'wb') as file:
                np.lib.format.write_array(file, np.array(sample(dtype), order=order), (version, 0))`,
  );
  for (const [code, convert] of CASES) {
    for (const variant of ['C1', 'C2', 'C3', 'F1', 'F2', 'F3']) {
      const stride = variant[0] === 'C' ? [12, 4, 1] : [1, 2, 6];
      const name = `${code}-${convert}-${variant}`;
      expect(readArraySync(join(folder, name)), name).toEqual({ data: sample(code, stride), shape: SHAPE, stride });
    }
  }
});

test('numpy reads every type and byte order that we write', () => {
  const folder = newFolder();
  const tags = { c8: complex(real32), c16: complex(real64) };
  for (const [code, convert] of CASES) {
    const values = sample(code, [1, 2, 6]);
    writeArraySync(join(folder, `${code}-${convert}.npy`), tags[code]?.(values) ?? values, { shape: SHAPE, convert });
  }
  const verdicts = python(
    folder,
    `
for code, name, dtype in dtypes:
    a = np.load(f'{code}-{name}.npy')
    print(code, name, a.dtype == dtype and a.flags.f_contiguous and np.array_equal(a, sample(dtype)))`,
  );
  expect(verdicts.trim().split('\n')).toEqual(CASES.map(([code, convert]) => `${code} ${convert} True`));
});

test.each([
  ["np.array([1, 2], 'f2')", [1, 2]],
  ["np.array([1 + 2j], 'clongdouble')", [1, 2]],
  ["np.array([1, 2], 'M8[s]')", [1n, 2n]],
  ["np.array([(1, 5), (2, 6)], [('name', 'i2'), ('other', 'f4')])", [1, 2]],
])('the advice for %s gives a file that reads', (array, values) => {
  const folder = newFolder();
  const path = join(folder, 'a.npy');
  python(folder, `\nnp.save('a.npy', ${array})`);
  const [advice] = /astype\(.*\)|\['name'\]/.exec(failure(() => readArraySync(path)).message);
  python(folder, `\nnp.save('a.npy', np.load('a.npy')${advice.replace('astype', '.astype')})`);
  expect([...readArraySync(path).data]).toEqual(values);
});
