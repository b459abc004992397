// Each workload as a user of the package would write it. fortran.f90 has the same statements.
import {
  character,
  int32,
  open,
  readArray,
  readArraySync,
  real32,
  real64,
  rows,
  writeArray,
  writeArraySync,
} from 'fortran-io';
import { createNetCDF, openNetCDF } from 'fortran-io/netcdf';
import { LABEL } from '../workloads.js';

const NEW = { status: 'replace', action: 'write' };
const OLD = { status: 'old', action: 'read' };

const unformatted = (options, convert) => ({
  ...options,
  form: 'unformatted',
  ...(convert !== 'native' && { convert }),
});

export const passes = {
  text: {
    write({ file, fmt }, { values }, n) {
      const u = open(file, NEW);
      u.write(fmt, values.subarray(0, n));
      u.close();
    },
    read({ file, fmt }, { values }, n) {
      const u = open(file, OLD);
      u.read(fmt, values.subarray(0, n));
      u.close();
    },
  },

  promise: {
    async write({ file, fmt }, { values }, n) {
      await writeArray(file, values.subarray(0, n), { as: 'text', fmt });
    },
    // readArray allocates its result, so this pass pays for that.
    async read({ file, fmt }, _data, n) {
      const { data } = await readArray(file, { as: 'text', type: real32, shape: [n], fmt });
      return data;
    },
  },

  blocking: {
    write({ file, fmt }, { values }, n) {
      writeArraySync(file, values.subarray(0, n), { as: 'text', fmt });
    },
    read: ({ file, fmt }, _data, n) => readArraySync(file, { as: 'text', type: real32, shape: [n], fmt }).data,
  },

  // With no options, the form and the length are found from the file, and the values are real64.
  'bare-promise': { read: async ({ file }) => (await readArray(file)).data },
  'bare-blocking': { read: ({ file }) => readArraySync(file).data },

  lines: {
    write({ file, fmt }, { id, x, y, z }, n) {
      const u = open(file, NEW);
      for (let i = 0; i < n; i++) u.write(fmt, id[i], x[i], y[i], z[i], LABEL);
      u.close();
    },
    read({ file, fmt }, { id, x, y, z }, n) {
      const u = open(file, OLD);
      const name = character(LABEL.length);
      for (let i = 0; i < n; i++) {
        const line = u.read(fmt, int32, real64, real64, real64, name);
        id[i] = line[0];
        x[i] = line[1];
        y[i] = line[2];
        z[i] = line[3];
        if (line[4] !== LABEL) throw new Error(`Line ${i + 1} ends in "${line[4]}"`);
      }
      u.close();
    },
  },

  rows: {
    write({ file, fmt }, { id, x, y, z }, n) {
      const u = open(file, NEW);
      u.write(fmt, rows({ id, x, y, z }, n));
      u.close();
    },
    // `rows` allocates its columns, so this pass pays for that, and for a copy of about 1 ns a value.
    read({ file, fmt }, data, n) {
      const u = open(file, OLD);
      const [columns] = u.read(fmt, rows({ id: int32, x: real64, y: real64, z: real64 }, n));
      u.close();
      for (const name of ['id', 'x', 'y', 'z']) data[name].set(columns[name]);
    },
  },

  record: {
    write({ file, convert }, { values }, n) {
      const u = open(file, unformatted(NEW, convert));
      u.write(values.subarray(0, n));
      u.close();
    },
    read({ file, convert }, { values }, n) {
      const u = open(file, unformatted(OLD, convert));
      u.read(values.subarray(0, n));
      u.close();
    },
  },

  records: {
    write({ file, convert }, { id, x, y, z }, n) {
      const u = open(file, unformatted(NEW, convert));
      for (let i = 0; i < n; i++) u.write(int32(id[i]), real64(x[i]), real64(y[i]), real64(z[i]));
      u.close();
    },
    read({ file, convert }, { id, x, y, z }, n) {
      const u = open(file, unformatted(OLD, convert));
      for (let i = 0; i < n; i++) {
        const record = u.read(int32, real64, real64, real64);
        id[i] = record[0];
        x[i] = record[1];
        y[i] = record[2];
        z[i] = record[3];
      }
      u.close();
    },
    count({ file, convert }) {
      const u = open(file, unformatted(OLD, convert));
      const count = u.countRecords();
      u.close();
      return Int32Array.of(count);
    },
  },

  netcdf: {
    write({ file }, { values }, n) {
      const dimensions = { y: Math.sqrt(n), x: Math.sqrt(n) };
      const nc = createNetCDF(file, { dimensions, variables: { data: { type: real32, dimensions: ['y', 'x'] } } });
      nc.put('data', values);
      nc.close();
    },
    // `get` allocates its result, so this pass pays for that.
    read({ file }) {
      const nc = openNetCDF(file);
      const values = nc.get('data');
      nc.close();
      return values;
    },
  },

  direct: {
    read({ file }, { values, picks }, n) {
      const u = open(file, { ...OLD, form: 'unformatted', access: 'direct', recl: 64 });
      const record = new Float64Array(8);
      for (let i = 0; i < n; i++) {
        u.read({ rec: picks[i] }, record);
        values.set(record, 8 * i);
      }
      u.close();
    },
  },
};
