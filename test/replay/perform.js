// Cases that the TypeScript kernels answer at full speed (record.js), and that an addon then answers again under an
// emulator or a sanitizer (check.js), where test/both would take too long.
import { createHash } from 'node:crypto';
import { format, open } from '../../dist/index.js';

const digest = (data) => createHash('sha1').update(data).digest('hex');

const KINDS = {
  write: ({ fmt, values }) => digest(format(fmt, values)),
  read({ fmt, bytes, type, count }) {
    const values = new globalThis[type](count);
    const unit = open(bytes);
    try {
      unit.read(fmt, values);
      return `${digest(values)} ${unit.inquire().nextrec}`;
    } catch (error) {
      if (error.name !== 'FortranIOError') throw error;
      return `${digest(values)} ${error.code} ${error.record} ${error.column}`;
    }
  },
  records({ options, values, count }) {
    const unit = open(new Uint8Array(0), { form: 'unformatted', ...options });
    for (let i = 0; i < count; i++) unit.write(values);
    return `${unit.countRecords()} ${digest(unit.contents())}`;
  },
};

export const perform = (given) => KINDS[given.kind](given);
