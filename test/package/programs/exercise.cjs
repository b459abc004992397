// Everything that leans on the runtime. It asserts as it goes, and prints the back end and digests of its files.
const assert = require('node:assert/strict');
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { Worker } = require('node:worker_threads');

const field = Float64Array.from({ length: 400_000 }, (_, i) => ((i * 7919) % 100_003) / 977 - 50);
const bytesOf = (array) => Buffer.from(array.buffer, array.byteOffset, array.byteLength);
const assertSame = (actual, expected) => assert.ok(bytesOf(actual).equals(bytesOf(expected)));

async function arrays(io) {
  for (const threads of [1, 3]) {
    io.configure({ threads });
    for (const name of ['field.txt', 'field.dat', 'field.nc', 'field.npy']) {
      const options = name === 'field.dat' ? { convert: 'big_endian' } : {};
      await io.writeArray(name, field, options);
      assertSame(io.readArraySync(name, { type: io.real64 }).data, field);
      io.writeArraySync(name, field, options);
      assertSame((await io.readArray(pathToFileURL(name), { type: io.real64 })).data, field);
    }
  }
  const stop = new AbortController();
  const aborted = io.writeArray('aborted.txt', field, { signal: stop.signal, onProgress: () => stop.abort() });
  await assert.rejects(aborted, { name: 'AbortError' });
  assert.deepEqual(
    fs.readdirSync('.').filter((name) => name.includes('aborted')),
    [],
  );
}

async function asynchronous(io) {
  const unit = io.open('async.txt', { status: 'replace' });
  let turned = false;
  setImmediate(() => (turned = true));
  await Promise.all([unit.writeAsync('(4ES25.16E3)', field), unit.writeAsync('(A)', 'end')]);
  assert.ok(turned);
  unit.rewind();
  assertSame((await unit.readAsync('(4ES25.16E3)', io.real64.array(field.length)))[0], field);
  assert.deepEqual(await unit.readAsync('(A)', io.character()), ['end']);
  await assert.rejects(unit.readAsync('*', io.int32), { iostat: -1 });
  unit.sync();
  unit.close();
}

/** Files of one size, so that a mapping of the wrong descriptor would show. */
function direct(io) {
  const names = ['a', 'b', 'c', 'd', 'e', 'f'].map((name) => `direct-${name}.dat`);
  const units = names.map((name) => io.open(name, { access: 'direct', recl: 8, status: 'replace' }));
  for (const [file, unit] of units.entries()) {
    for (let rec = 1; rec <= 5000; rec++) unit.write({ rec }, io.int32([file, rec]));
    unit.flush();
  }
  for (const [file, unit] of units.entries()) {
    for (let i = 0; i < 300; i++) {
      const rec = ((i * 2711) % 5000) + 1;
      assert.deepEqual(unit.read({ rec }, io.int32, io.int32), [file, rec]);
    }
  }
  const isMapped = () => fs.readFileSync('/proc/self/maps', 'utf8').includes(names[0]);
  assert.equal(isMapped(), io.backend().name === 'native');
  // Reading a mapping past a file's new end raises SIGBUS, and the runtime has handlers of its own.
  fs.truncateSync(names[0], 8);
  assert.throws(() => units[0].read({ rec: 4000 }, io.int32), io.FortranIOError);
  for (const unit of units) unit.close();
  assert.equal(isMapped(), false);
}

function statements(io) {
  const unit = io.open('records.dat', { form: 'unformatted', status: 'replace', convert: 'big_endian' });
  for (let i = 1; i <= 1000; i++) unit.write(io.int32(i), field.subarray(0, i % 7));
  assert.equal(unit.countRecords(), 1000);
  unit.backspace();
  unit.backspace();
  assert.deepEqual(unit.read(io.int32), [999]);
  unit.endfile();
  unit.close();
  const appended = io.open('records.dat', { form: 'unformatted', position: 'append' });
  appended.write('last');
  appended.close();

  const scratch = io.open(null);
  scratch.writeNamelist('run', { steps: 4, name: 'é' });
  scratch.rewind();
  assert.equal(scratch.readNamelist('run', { steps: io.int32, name: io.character() }).name, 'é');
  scratch.close();

  assert.equal(io.inquire('missing').exist, false);
  assert.throws(() => io.open('missing', { status: 'old' }), { code: 'FILE_NOT_FOUND' });
  assert.throws(() => io.open('records.dat', { status: 'new' }), { code: 'FILE_EXISTS' });
}

function netcdf(io, { createNetCDF, openNetCDF }) {
  const variables = { t: { type: io.real64, dimensions: ['time', 'x'], attributes: { units: 'K' } } };
  const made = createNetCDF('series.nc', { dimensions: { time: 'unlimited', x: 1000 }, variables });
  for (let i = 0; i < 3; i++) made.append({ t: field.subarray(1000 * i, 1000 * (i + 1)) });
  made.close();
  const file = openNetCDF('series.nc');
  assert.equal(file.variables.t.attributes.units, 'K');
  assertSame(file.get('t', { start: [1, 0] }), field.subarray(1000, 3000));
  file.close();
}

async function mounts(io) {
  const spilling = io.memoryStorage({ limit: '64KiB', spillDir: 'folder' });
  for (const storage of [spilling, io.directoryStorage('folder')]) {
    io.mount('/mounted', storage);
    await io.writeArray('/mounted/run/field.npy', field);
    assertSame(io.readArraySync('/mounted/run/field.npy').data, field);
    io.unmount('/mounted');
  }
  assert.ok(spilling.usage().disk > 0);
  assert.ok(fs.existsSync('folder/run/field.npy'));
  fs.rmSync('folder', { recursive: true });
}

async function worker(io) {
  const answer = await new Promise((resolve, reject) => {
    new Worker(join(__dirname, 'worker.mjs')).on('message', resolve).on('error', reject);
  });
  assert.deepEqual(answer, [io.backend().name, ' 24999.750 24999.875']);
}

module.exports = async (io, fromNetCDF) => {
  for (const part of [arrays, asynchronous, direct, statements, netcdf, mounts, worker]) await part(io, fromNetCDF);
  const digestOf = (name) => createHash('sha256').update(fs.readFileSync(name)).digest('hex');
  const files = Object.fromEntries(fs.readdirSync('.').map((name) => [name, digestOf(name)]));
  console.log(JSON.stringify({ backend: io.backend().name, files }));
};
