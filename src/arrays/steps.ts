// A load is written once, as steps that may each block or be awaited.
import { type ReadBuffer, resuming } from '../storage/buffers/read-buffer.js';

interface Step<Result> {
  blocking(): Result;
  awaited(): Promise<Result>;
}

export type Steps<Result> = Generator<Step<unknown>, Result, unknown>;

export function* step<Result>(blocking: () => Result, awaited: () => Promise<Result>): Steps<Result> {
  return (yield { blocking, awaited }) as Result;
}

/** `action` is called again whenever the buffer has had to wait for bytes. */
export function resumable<Result>(buffer: ReadBuffer, action: () => Result): Steps<Result> {
  return step(action, () => resuming(buffer, action));
}

export function runBlocking<Result>(steps: Steps<Result>): Result {
  let next = steps.next();
  while (!next.done) {
    let result: unknown;
    try {
      result = next.value.blocking();
    } catch (error) {
      next = steps.throw(error);
      continue;
    }
    next = steps.next(result);
  }
  return next.value;
}

export async function runAwaited<Result>(steps: Steps<Result>): Promise<Result> {
  let next = steps.next();
  while (!next.done) {
    next = await next.value.awaited().then(
      (result) => steps.next(result),
      (error) => steps.throw(error),
    );
  }
  return next.value;
}
