// Any read may give less than was asked for. This is the one place that asks again.

/** Repeats `read`, which is told how many bytes have come, until there are `length` or it gives 0. Returns the count. */
export function untilFull(length: number, read: (done: number) => number): number {
  let done = 0;
  for (let count = 1; count > 0 && done < length; done += count) count = read(done);
  return done;
}

export async function untilFullAsync(length: number, read: (done: number) => Promise<number>): Promise<number> {
  let done = 0;
  for (let count = 1; count > 0 && done < length; done += count) count = await read(done);
  return done;
}
