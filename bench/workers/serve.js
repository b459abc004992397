// The worker's side of the protocol in harness/measure.js.
import { readFileSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { allocate } from '../harness/values.js';
import { blankBytes, decode, encode } from '../statements/variables.js';

const [layout, op, type, fmt, perLine, convert, count, file, values, result, api] = process.argv.slice(2);
export const job = { layout, type, fmt, perLine: Number(perLine), convert, count: Number(count), file };

/** Times a pass for each request, and gives what the last one returned. */
async function timePasses(pass, clear) {
  let returned;
  for await (const line of createInterface({ input: process.stdin })) {
    // A pass that read nothing must not be saved by the one before.
    if (op === 'read') clear();
    const start = process.hrtime.bigint();
    returned = await pass(Number(line));
    console.log(String(process.hrtime.bigint() - start));
  }
  return returned;
}

/**
 * `passes[layout][op](job, data, n)` does the work. It returns nothing, or the array that is its result when that is
 * not `data`.
 */
export async function serve(passes) {
  const pass = passes[api === 'unit' ? layout : api][op];
  const data = allocate(job);
  readFileSync(values).copy(data.bytes);

  let returned = await timePasses(
    (n) => pass(job, data, n),
    () => (data.values ?? data.bytes).fill(0),
  );
  if (op === 'read' && returned) returned = new data.values.constructor(returned);
  if (op !== 'write') writeFileSync(result, returned ?? data.bytes);
}

/**
 * `pass(file, variables)` executes a described statement. It returns the variables that it read, or something from which
 * `toVariables` makes them; or the strings that it wrote, if the statement is internal.
 */
export async function serveStatement(statement, pass, toVariables = (variables) => variables) {
  const variables = decode(statement, op === 'write' ? readFileSync(values) : blankBytes(statement));
  const returned = await timePasses(
    () => pass(file, variables),
    () => {
      for (const array of Object.values(variables)) array.fill(array instanceof BigInt64Array ? 0n : 0);
    },
  );
  if (op === 'read') writeFileSync(result, encode(statement, toVariables(returned)));
  else if (statement.internal) writeFileSync(file, `${returned.join('\n')}\n`);
}
