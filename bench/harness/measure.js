// Times one contender on one workload, in a process of its own.
//
// Every worker, whatever its language, takes the arguments
//   layout op type fmt perLine convert count file values result api
// and loads the file `values`. For each number n on its standard input it makes one pass over the first n items,
// and prints the nanoseconds from open to close. At the end of input a reader saves what it last read in `result`.
// So warm-up and repetition are decided here, once, for everyone. A described statement has workers generated for it,
// whose every pass is a whole one.
import { spawn } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { wholeLines } from '../workloads.js';

/** A contender's turn lasts at least this long, so quick workloads, which noise hurts most, get more passes. */
const TURN_NS = 0.06e9;
const MOST_PASSES_A_TURN = 5;

export function median(samples) {
  const sorted = samples.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** `pass` resolves to the time of one pass. */
function startWorker(contender, workload, paths) {
  const { layout, op, type, fmt, perLine = 1, convert, count } = workload;
  const file = op === 'write' ? paths.output : paths.reference;
  const values = contender.movesBytes && layout !== 'direct' ? paths.reference : paths.values;
  const api = (contender.ours && workload.api) || 'unit';
  const job = [layout, op, type, fmt, perLine, convert, count, file, values, paths.result, api].map(String);

  const [command, ...args] = workload.programs?.[op][contender.language] ?? contender.argv;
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

  return {
    async pass(items) {
      rmSync(paths.output, { force: true });
      child.stdin.write(`${items}\n`);
      const { value, done } = await replies.next();
      if (done) throw new Error(`the worker ended early (${await ended})`);
      if (!(Number(value) > 0)) throw new Error(`the worker printed "${value}", not a time`);
      return Number(value);
    },
    async end() {
      child.stdin.end();
      if ((await ended) !== 0) throw new Error(`the worker failed (${await ended})`);
    },
  };
}

/** Writes or reads the workload's file once, untimed. */
export async function runOnce(contender, workload, op, paths) {
  const worker = startWorker(contender, { ...workload, op, api: undefined }, paths);
  await worker.pass(workload.count).finally(worker.end);
}

/** One contender's passes over one workload, made in turns. The worker waits, idle, between them. */
export class Measurement {
  samples = [];
  /** The nanoseconds of all the timed passes. */
  spent = 0;

  constructor(contender, workload, paths) {
    const part = (share) =>
      share === 1 ? workload.count : Math.min(workload.count, wholeLines(workload.count * share));
    this.count = part(contender.share?.(workload) ?? 1);
    this.warmUpCount = contender.slow?.(workload) ? part(1 / 20) : this.count;
    // Compiled code gains too little from a warm-up to pay for a whole pass.
    if (workload.programs && contender.language === 'fortran') this.warmUpCount = 0;
    this.worker = startWorker(contender, workload, paths);
  }

  /** Makes the untimed pass, unless it has been made. */
  async warmUp() {
    if (this.warmUpCount > 0) await this.worker.pass(this.warmUpCount);
    this.warmUpCount = 0;
  }

  async turn(least = TURN_NS) {
    await this.warmUp();
    for (let spent = 0, passes = 0; spent < least && passes < MOST_PASSES_A_TURN; passes++) {
      const elapsed = await this.worker.pass(this.count);
      this.samples.push(elapsed / this.count);
      spent += elapsed;
      this.spent += elapsed;
    }
  }

  /** The median nanoseconds an item, each pass's figure, and how many items a pass took. */
  async end() {
    await this.worker.end();
    return { ns: median(this.samples), count: this.count, samples: this.samples };
  }
}
