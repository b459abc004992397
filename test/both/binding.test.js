// What native/binding.cc must survive, whatever its caller does.

import { closeSync, openSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import { loadAddon } from '../../src/kernels/node/loader.ts';
import { ROOT, runScript } from '../support/child.js';
import { newPath } from '../support/files.js';

const addon = loadAddon();
const ADDON_PATH = createRequire(import.meta.url)('node-gyp-build').path(ROOT);
const COUNT = 50_000;

const detach = (array) => structuredClone(array.buffer, { transfer: [array.buffer] });

/** The parts of a call that reads COUNT sevens. */
function listCall(changes = {}) {
  const bytes = new TextEncoder().encode(`${' 7'.repeat(COUNT)}\n`);
  const call = { threads: 1, stop: new Int32Array(3), columns: [new Int32Array(COUNT)], bytes, ...changes };
  const end = call.bytes.length;
  call.run = () =>
    addon.parseList(0, call.threads, call.overlappedIo, call.stop, call.columns, 0, COUNT, call.bytes, 0, end, 0);
  return call;
}

const PARTS = { column: (call) => call.columns[0], text: (call) => call.bytes, stop: (call) => call.stop };

describe.for(Object.keys(PARTS))('a detached %s is refused', (part) => {
  test('before the call', () => {
    const call = listCall();
    expect(call.run()).toBe(COUNT);
    detach(PARTS[part](call));
    expect(call.run).toThrow(RangeError);
  });

  test('during `overlappedIo`', () => {
    const call = listCall({ overlappedIo: () => detach(PARTS[part](call)) });
    expect(call.run).toThrow(RangeError);
  });
});

test('a getter that detaches an earlier column is refused', () => {
  const first = new Int32Array(COUNT);
  const get = () => detach(first) && new Int32Array(COUNT);
  expect(listCall({ columns: Object.defineProperty([first], 1, { get }) }).run).toThrow(RangeError);
});

test('a buffer that has shrunk is refused, before the call or during `overlappedIo`', () => {
  const buffer = new ArrayBuffer(4 * COUNT, { maxByteLength: 4 * COUNT });
  for (const column of [new Int32Array(buffer), new Int32Array(buffer, 0, COUNT)]) {
    buffer.resize(4 * COUNT);
    expect(listCall({ columns: [column] }).run()).toBe(COUNT);
    expect(listCall({ columns: [column], overlappedIo: () => buffer.resize(8) }).run).toThrow(RangeError);
    expect(listCall({ columns: [column] }).run).toThrow(RangeError);
  }
});

test.for([1, 3])('`overlappedIo` may throw anything, or call a kernel, on %i threads', (threads) => {
  for (const thrown of [new SyntaxError('x'), 'text', undefined]) {
    const overlappedIo = () => {
      throw thrown;
    };
    let caught = 'nothing';
    try {
      listCall({ threads, overlappedIo }).run();
    } catch (error) {
      caught = error;
    }
    expect(caught).toBe(thrown);
  }
  const inner = listCall({ threads });
  const outer = listCall({ threads, overlappedIo: inner.run });
  expect(outer.run()).toBe(COUNT);
  for (const { columns } of [inner, outer]) expect(new Set(columns[0])).toEqual(new Set([7]));
});

test('a mapping is only what `map` gave, and is empty once unmapped', () => {
  const target = new Uint8Array(4);
  // Node's own handles carry an External of another kind.
  const foreign = createRequire(import.meta.url)('node:tls').createSecureContext().context._external;
  for (const wrong of [foreign, {}, 1, undefined]) {
    expect(() => addon.copyMapped(wrong, target, 0, 4, 0)).toThrow();
    expect(() => addon.unmap(wrong)).toThrow();
  }
  if (process.platform === 'win32') return;
  const descriptor = openSync(newPath('file', new Uint8Array(1 << 17).fill(5)), 'r');
  const mapping = addon.map(descriptor, 1 << 17);
  closeSync(descriptor);
  expect([addon.copyMapped(mapping, target, 1, 3, 9), ...target]).toEqual([true, 0, 5, 5, 5]);
  expect(() => addon.copyMapped(mapping, target, 1, 4, 0)).toThrow(RangeError);
  expect(addon.copyMapped(mapping, target, 0, 4, 2 ** 53)).toBe(false);
  addon.unmap(mapping);
  addon.unmap(mapping);
  expect(addon.copyMapped(mapping, target, 0, 4, 0)).toBe(false);
});

const IN_CHILD = `
  import { createRequire } from 'node:module';
  const addon = createRequire(import.meta.url)(${JSON.stringify(ADDON_PATH)});`;

describe('in a process of its own', () => {
  test.for(['process.exit()', 'for (parentPort.postMessage(0); ; );'])(
    'a worker may end in `overlappedIo`: %s',
    (end) => {
      const { status, stdout } = runScript(`${IN_CHILD}
      import { once } from 'node:events';
      import { isMainThread, parentPort, Worker } from 'node:worker_threads';
      if (isMainThread) {
        const worker = new Worker(new URL(import.meta.url));
        await once(worker.on('message', () => worker.terminate()), 'exit');
        console.log('alive');
      } else {
        const bytes = Buffer.from(' 7'.repeat(1e6));
        addon.parseList(0, 3, () => { ${end} }, new Int32Array(3), [new Int32Array(1e6)], 0, 1e6, bytes, 0, 2e6, 0);
      }`);
      expect({ status, stdout }).toEqual({ status: 0, stdout: 'alive\n' });
    },
  );

  // The sanitizers need more address space than the limit leaves.
  test.runIf(process.platform === 'linux' && !process.env.ASAN_OPTIONS)('running out of memory is an exception', () => {
    const source = `${IN_CHILD}
      try {
        addon.parseList(0, 1, undefined, new Int32Array(3), new Array(2 ** 32 - 1), 0, 0, new Uint8Array(0), 0, 0, 0);
      } catch (error) {
        console.log(error.message);
      }`;
    const { status, stdout } = runScript(source, { shell: 'ulimit -v 8000000; main' });
    expect({ status, stdout }).toEqual({ status: 0, stdout: expect.stringContaining('bad_alloc') });
  });
});
