// The worker's side of the protocol in harness/measure.js.
import { readFileSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { allocate } from '../harness/values.js';

/**
 * `passes[layout][op](job, data, n)` does the work. It returns nothing, or the array that is its result when that is
 * not `data`.
 */
export async function serve(passes) {
  const [layout, op, type, fmt, perLine, convert, count, file, values, result, api] = process.argv.slice(2);
  const job = { layout, type, fmt, perLine: Number(perLine), convert, count: Number(count), file };
  const pass = passes[api === 'promise' ? api : layout][op];
  const data = allocate(job);
  readFileSync(values).copy(data.bytes);

  let returned;
  for await (const line of createInterface({ input: process.stdin })) {
    // A pass that read nothing must not be saved by the one before.
    if (op === 'read') (data.values ?? data.bytes).fill(0);
    const start = process.hrtime.bigint();
    returned = await pass(job, data, Number(line));
    console.log(String(process.hrtime.bigint() - start));
  }
  if (Array.isArray(returned)) returned = data.values.constructor.from(returned);
  if (op !== 'write') writeFileSync(result, returned ?? data.bytes);
}
