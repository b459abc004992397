// Runs commands for cli.js, with a library of its own. It answers each with the status and all that was printed.
import { parentPort, workerData } from 'node:worker_threads';

const { compiled, answers, answered } = workerData;

let printed;
for (const name of ['stdout', 'stderr']) {
  process[name].write = (data, done) => {
    printed[name].push(Buffer.from(data));
    if (typeof done === 'function') process.nextTick(done);
    return true;
  };
}

async function outcomeOf(args) {
  const paths = ['cli/program.js', 'setup/configure.js', 'settings/names.js'];
  const [{ runCommand }, { assign, assignmentTo }, { NAMED_SETTINGS }] = await Promise.all(
    paths.map((path) => import(`${compiled}/${path}`)),
  );
  const settings = NAMED_SETTINGS.map(({ setting }) => assignmentTo(setting));
  printed = { stdout: [], stderr: [] };
  const status = await runCommand(args);
  const outcome = { status, stdout: `${Buffer.concat(printed.stdout)}`, stderr: `${Buffer.concat(printed.stderr)}` };
  // One command's flags must not reach the next.
  assign(settings);
  return outcome;
}

parentPort.on('message', async (args) => {
  answers.postMessage(await outcomeOf(args).catch((error) => ({ error })));
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
});
