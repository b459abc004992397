import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { expect } from 'vitest';
import { INHERITED, ROOT, runNode } from './child.js';
import { COMPILED } from './compiled.js';
import { newFolder } from './files.js';

let thread;

function startThread() {
  const { port1, port2 } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(join(ROOT, 'test/support/command-thread.js'), {
    workerData: { compiled: pathToFileURL(COMPILED).href, answers: port2, answered },
    transferList: [port2],
    env: INHERITED,
    execArgv: [],
  });
  worker.unref();
  return { worker, answers: port1, answered };
}

/** A process takes far longer to start than most commands take to run. */
function runInThread(args, cwd) {
  thread ??= startThread();
  const { worker, answers, answered } = thread;
  const before = process.cwd();
  process.chdir(cwd);
  Atomics.store(answered, 0, 0);
  worker.postMessage(args.map(String));
  Atomics.wait(answered, 0, 0, 60_000);
  process.chdir(before);
  const answer = receiveMessageOnPort(answers)?.message ?? { error: new Error(`'${args.join(' ')}' did not end`) };
  if (!answer.error) return answer;
  worker.terminate();
  thread = undefined;
  throw answer.error;
}

/** A folder with these files, in which the command is run. With `-` or with options for `spawn`, it gets a process. */
export function workplace(files = {}) {
  const cwd = newFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  const run = (args, options) =>
    options || args.includes('-')
      ? runNode([join(ROOT, 'dist/cli/main.js'), ...args], { cwd, ...options })
      : runInThread(args, cwd);
  return {
    run,
    path: (name) => join(cwd, name),
    has: (name) => existsSync(join(cwd, name)),
    file: (name) => readFileSync(join(cwd, name)),
    /** Standard output of a command that must succeed. */
    ok(...args) {
      const { status, stdout, stderr } = run(args);
      expect(status, stderr).toBe(0);
      return stdout;
    },
    /** Standard error of a command that must fail, with no stack. */
    fails(...args) {
      const { status, stderr } = run(args);
      expect(status).toBe(1);
      expect(stderr).not.toMatch(/\n\s+at /);
      return stderr;
    },
  };
}
