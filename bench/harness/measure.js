// Times one contender on one workload, in a process of its own.
//
// Every worker, whatever its language, takes the arguments
//   layout op type fmt perLine convert count file values result api
// and loads the file `values`. For each number n on its standard input it makes one pass over the first n items,
// and prints the nanoseconds from open to close. At the end of input a reader saves what it last read in `result`.
// So warm-up and repetition are decided here, once, for everyone.
import { spawn } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { wholeLines } from '../workloads.js';

/** Passes go on until they have taken this long, so quick workloads, which noise hurts most, get more of them. */
const BUDGET_NS = 0.25e9;
const MOST_PASSES = 21;

export function median(samples) {
  const sorted = samples.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Gives `session` a function that makes one pass and resolves to its time. */
async function withWorker(contender, workload, paths, session) {
  const { layout, op, type, fmt, perLine = 1, convert, count } = workload;
  const file = op === 'write' ? paths.output : paths.reference;
  const values = contender.movesBytes && layout !== 'direct' ? paths.reference : paths.values;
  const api = workload.promise ? 'promise' : 'unit';
  const job = [layout, op, type, fmt, perLine, convert, count, file, values, paths.result, api].map(String);

  const [command, ...args] = contender.argv;
  const child = spawn(command, [...args, ...job], {
    env: { ...process.env, ...contender.env },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const ended = new Promise((resolve) => {
    child.on('error', (error) => resolve(error.message));
    child.on('close', (code, signal) => resolve(signal ?? code));
  });
  // A worker that has died is reported by its status, not by the broken pipe.
  child.stdin.on('error', () => {});
  const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();

  let outcome;
  try {
    outcome = await session(async (items) => {
      rmSync(paths.output, { force: true });
      child.stdin.write(`${items}\n`);
      const { value, done } = await replies.next();
      if (done) throw new Error(`the worker ended early (${await ended})`);
      if (!(Number(value) > 0)) throw new Error(`the worker printed "${value}", not a time`);
      return Number(value);
    });
  } finally {
    child.stdin.end();
    await ended;
  }
  if ((await ended) !== 0) throw new Error(`the worker failed (${await ended})`);
  return outcome;
}

/** Writes the workload's file once, untimed. */
export function writeOnce(contender, workload, paths) {
  return withWorker(contender, { ...workload, op: 'write', promise: false }, paths, (pass) => pass(workload.count));
}

/** The median nanoseconds an item, each pass's figure, and how many items a pass took. */
export function measure(contender, workload, paths) {
  const part = (share) => (share === 1 ? workload.count : Math.min(workload.count, wholeLines(workload.count * share)));
  const count = part(contender.share?.(workload) ?? 1);
  const fewest = contender.ours ? 5 : 3;

  return withWorker(contender, workload, paths, async (pass) => {
    await pass(contender.slow?.(workload) ? part(1 / 20) : count);
    const samples = [];
    for (let spent = 0; samples.length < fewest || (spent < BUDGET_NS && samples.length < MOST_PASSES); ) {
      const elapsed = await pass(count);
      samples.push(elapsed / count);
      spent += elapsed;
    }
    return { ns: median(samples), count, samples };
  });
}
