// Direct-access reads come from a mapping, where a page that the file has lost raises SIGBUS. Each case has a process
// of its own, since the failure would be a crash or a hang.
import { describe, expect, test } from 'vitest';
import { runScript } from '../../support/child.js';
import { SLOW } from '../../support/slow.js';

const NATIVE = process.env.FORTRAN_IO_BACKEND === 'native';

const HELPERS = `
  import { execFileSync, spawn } from 'node:child_process';
  import { once } from 'node:events';
  import fs from 'node:fs';
  import { isMainThread, parentPort, Worker } from 'node:worker_threads';

  const RECORDS = 100_000;
  if (isMainThread) fs.writeFileSync('data', Int32Array.from({ length: RECORDS }, (_, i) => i + 1));

  function read(unit, rec) {
    try {
      return unit.read({ rec }, io.int32)[0];
    } catch (error) {
      return error.code ?? error.message;
    }
  }

  /** Reads enough for the file to be mapped. */
  function openData() {
    const unit = io.open('data', { access: 'direct', recl: 4, action: 'read' });
    for (let rec = 1; rec < RECORDS; rec += 997) if (read(unit, rec) !== rec) throw new Error('wrong record');
    return unit;
  }

  const cut = (size) => execFileSync(process.execPath, ['-e', 'fs.truncateSync("data", ' + size + ')']);
  const report = (value) => fs.writeSync(1, JSON.stringify(value) + '\\n');

  /** Sends the process a SIGBUS, and waits until a listener has had it. */
  async function signalHeard(listener) {
    const alive = setInterval(() => {}, 1000);
    process.kill(process.pid, 'SIGBUS');
    await listener;
    clearInterval(alive);
    return 'heard';
  }
`;

function reports(source) {
  const { status, stdout, stderr } = runScript(HELPERS + source);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout.trim().split('\n').map(JSON.parse);
}

const GONE = 'NO_SUCH_RECORD';

test.runIf(process.platform === 'linux')('the addon maps a file from the first reads until it is closed', () => {
  const source = `
    const isMapped = () => fs.readFileSync('/proc/self/maps', 'utf8').includes(fs.realpathSync('data'));
    const unit = openData();
    report(isMapped());
    unit.close();
    report(isMapped());`;
  expect(reports(source)).toEqual([NATIVE, false]);
});

describe.skipIf(process.platform === 'win32')('a file that another process cuts short', () => {
  test.for([0, 10, 4096, 200_002, 399_996])('to %i bytes has lost those records and no others', SLOW, (size) => {
    const kept = Math.floor(size / 4);
    const records = [100_000, kept + 1, Math.max(kept, 1), 1];
    const source = `
      const unit = openData();
      cut(${size});
      report(${JSON.stringify(records)}.map((rec) => read(unit, rec)));`;
    const torn = (rec) => (rec === kept + 1 && size % 4 > 0 ? expect.any(String) : GONE);
    expect(reports(source)).toEqual([records.map((rec) => (rec <= kept ? rec : torn(rec)))]);
  });

  test('is read again once it has grown back', () => {
    const source = `
      const unit = openData();
      cut(0);
      report(read(unit, 50_000));
      fs.writeFileSync('data', new Int32Array(RECORDS).fill(7));
      report(read(unit, 50_000));`;
    expect(reports(source)).toEqual([GONE, 7]);
  });

  test.for([1, 4])('again and again gives %i reading threads the record or an error', SLOW, (threads) => {
    const source = `
      if (isMainThread) {
        const workers = Array.from({ length: ${threads} }, () => new Worker(new URL(import.meta.url)));
        await Promise.all(workers.map((worker) => once(worker, 'message')));
        const results = Promise.all(workers.map((worker) => once(worker, 'message')));
        const cutter = spawn(process.execPath, ['-e', \`
          const [whole, file] = [fs.readFileSync('data'), fs.openSync('data', 'r+')];
          while (process.ppid === \${process.pid}) {
            fs.ftruncateSync(file, 65536);
            fs.writeSync(file, whole, 65536, whole.length - 65536, 65536);
          }\`]);
        for (const [outcomes] of await results) report(outcomes);
        cutter.kill();
      } else {
        let unit = openData();
        parentPort.postMessage('ready');
        const outcomes = new Set();
        for (let i = 0, changes = 0, last; changes < 300; i++) {
          const rec = 1 + ((i * 7919) % RECORDS);
          const value = read(unit, rec);
          const outcome = value === rec ? 'right' : value;
          outcomes.add(outcome);
          if (rec > 20_000 && outcome !== last) [last, changes] = [outcome, changes + 1];
        }
        parentPort.postMessage([...outcomes].sort());
      }`;
    expect(reports(source)).toEqual(Array(threads).fill([GONE, 'right']));
  });

  test('is an error in a worker, after the one that first mapped a file has ended', SLOW, () => {
    const source = `
      if (isMainThread) {
        for (let i = 0; i < 2; i++) await once(new Worker(new URL(import.meta.url), { argv: [i] }), 'exit');
      } else {
        const unit = openData();
        if (process.argv[2] === '1') cut(0);
        report(read(unit, 50_000));
      }`;
    expect(reports(source)).toEqual([50_000, GONE]);
  });
});

describe.skipIf(process.platform === 'win32')("a SIGBUS that is not the mapping's", SLOW, () => {
  test.for([
    ['', ''],
    [', also after one that was', 'cut(0); read(unit, 50_000);'],
  ])('ends the process%s', ([, before]) => {
    const source = `const unit = openData(); ${before} process.kill(process.pid, 'SIGBUS'); setTimeout(() => {}, 30_000);`;
    const { stdout } = runScript(HELPERS + source, { shell: 'ulimit -c 0; main; kill -l $?' });
    expect(stdout).toBe('BUS\n');
  });

  const LISTEN = 'let hear; const heard = () => signalHeard(new Promise((resolve) => { hear = resolve; }));';
  const ON = "process.on('SIGBUS', () => (hear ? hear() : report('a fault reached the listener')));";
  const OPEN = 'const unit = openData();';

  test.for([
    ['before', ON + OPEN],
    ['after', OPEN + ON],
  ])('reaches a listener added %s the mapping, and a cut is still an error', ([, steps]) => {
    const source = `${LISTEN} ${steps}
      report(await heard());
      hear = undefined;
      report(read(unit, 50_000));
      cut(0);
      report(read(unit, 50_000));
      await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
      report(await heard());`;
    expect(reports(source)).toEqual(['heard', 50_000, GONE, 'heard']);
  });

  test.for([
    ['before', ON + OPEN],
    ['after', OPEN + ON],
  ])('may lose a listener added %s the mapping, and a cut is still an error', ([, steps]) => {
    const source = `${LISTEN} ${steps} process.removeAllListeners('SIGBUS'); cut(0); report(read(unit, 50_000));`;
    expect(reports(source)).toEqual([GONE]);
  });
});
