/** How many times the event loop turned while `task` ran. */
export async function turnsDuring(task) {
  let turns = 0;
  let handle = setImmediate(function count() {
    turns++;
    handle = setImmediate(count);
  });
  try {
    await task();
  } finally {
    clearImmediate(handle);
  }
  return turns;
}
