// Runs in a page, bundled as a user's code would be.
import * as io from 'fortran-io';
import { createNetCDF, openNetCDF } from 'fortran-io/netcdf';

const none = () => new Uint8Array(0);

function failureOf(statement) {
  try {
    statement();
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
}

globalThis.checks = {
  platform: () => ({ globals: [typeof Buffer, typeof process, typeof SharedArrayBuffer], backend: io.backend() }),

  formats: () => [io.format('(A,1PE12.4)', 'mass:', 1e4), io.parse('  125 abc', '(F5.2,1X,A3)')],

  namelists() {
    const unit = io.open(none());
    unit.writeNamelist('run', { steps: io.int32(4) });
    unit.rewind();
    const edited = io.parseNamelist('&a x=1 ! é\n/').set('a.x', 2).toBytes();
    return [unit.readNamelist('run', { steps: io.int32 }), new TextDecoder().decode(edited)];
  },

  readRecords(bytes) {
    const unit = io.open(Uint8Array.from(bytes), { form: 'unformatted' });
    return [unit.read(io.int32, io.int32, io.character(11)), unit.countRecords()];
  },

  writeRecords() {
    const unit = io.open(none(), { form: 'unformatted', convert: 'big_endian' });
    unit.write(io.int32([3, 4]), io.character(16)('temperature'));
    unit.write(Float32Array.from({ length: 12 }, (_, i) => (i + 1) / 4));
    unit.write();
    const last = [io.int8(-1), io.int16(2), 1n - 2n ** 63n, io.real64(0.1), Float32Array.of(1.5, -2), true];
    unit.write(...last);
    unit.close();
    return [...unit.contents()];
  },

  async largeArrays() {
    const field = Float64Array.from({ length: 100_000 }, (_, i) => i / 7);
    const text = io.open(none());
    await text.writeAsync('(4ES25.16E3)', field);
    const binary = io.open(none(), { form: 'unformatted', convert: 'big_endian' });
    await binary.writeAsync(field);
    const loaded = await Promise.all([text, binary].map((unit) => io.readArray(unit.contents(), { type: io.real64 })));
    const last = new DataView(binary.contents().buffer).getFloat64(4 + 8 * 99_999);
    return [last, ...loaded.map(({ data }) => field.every((value, i) => value === data[i]))];
  },

  netcdf() {
    const variables = { t: { type: io.real32, dimensions: ['time', 'x'] } };
    const made = createNetCDF(none(), { dimensions: { time: 'unlimited', x: 2 }, variables });
    made.append({ t: [1, 2] });
    made.append({ t: [3, 4] });
    made.close();
    return { bytes: [...made.contents()], second: [...openNetCDF(made.contents()).get('t', { start: [1, 0] })] };
  },

  async mounts() {
    io.mount('/memory', io.memoryStorage());
    await io.writeArray('/memory/a.nc', Int32Array.of(1, 2, 3));
    return [...(await io.readArray('/memory/a.nc')).data];
  },

  path: () => failureOf(() => io.open('data.txt')),
};
