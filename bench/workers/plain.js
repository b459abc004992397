// What a careful programmer writes with no library: toExponential, toFixed, Number and DataView.
import { closeSync, openSync, readFileSync, readSync, writeFileSync, writeSync } from 'node:fs';
import { LABEL } from '../workloads.js';
import { serve } from './serve.js';

const FIELDS = {
  '(3ES25.16E3)': (value) => value.toExponential(16).padStart(25),
  '(8F10.3)': (value) => value.toFixed(3).padStart(10),
  '(10I12)': (value) => String(value).padStart(12),
};
const scientific = (value) => value.toExponential(8).padStart(16);
const fixed = (value) => value.toFixed(4).padStart(12);

function writeLines(file, count, line) {
  const fd = openSync(file, 'w');
  let pending = '';
  for (let i = 0; i < count; i++) {
    pending += `${line(i)}\n`;
    if (pending.length < 65536 && i < count - 1) continue;
    writeSync(fd, pending, null, 'latin1');
    pending = '';
  }
  closeSync(fd);
}

/** Calls `take(word, index)` for the first `count` words. Small chunks spare the garbage collector. */
function readWords(file, count, take) {
  const fd = openSync(file, 'r');
  const chunk = Buffer.alloc(65536);
  let unfinished = '';
  for (let index = 0; index < count; ) {
    const size = readSync(fd, chunk);
    if (size === 0) throw new Error(`The file ends after ${index} words`);
    const words = (unfinished + chunk.toString('latin1', 0, size)).trimStart().split(/\s+/);
    unfinished = words.pop();
    for (let k = 0; k < words.length && index < count; k++) take(words[k], index++);
  }
  closeSync(fd);
}

const table = (field, suffix) => ({
  write({ file }, { id, x, y, z }, n) {
    writeLines(file, n, (i) => String(id[i]).padStart(8) + field(x[i]) + field(y[i]) + field(z[i]) + suffix);
  },
  read({ file }, { id, x, y, z }, n) {
    const step = suffix ? 5 : 4;
    const columns = [id, x, y, z];
    readWords(file, step * n, (word, index) => {
      if (index % step < 4) columns[index % step][Math.floor(index / step)] = Number(word);
    });
  },
});

await serve({
  text: {
    write({ file, fmt, perLine }, { values }, n) {
      const field = FIELDS[fmt] ?? scientific;
      const literals = Array.from(fmt.matchAll(/'(.*?)'/g), (match) => match[1]);
      writeLines(file, n / perLine, (i) => {
        let line = '';
        for (let k = 0; k < perLine; k++) line += (literals[k] ?? '') + field(values[i * perLine + k]);
        return line;
      });
    },
    read({ file }, { values }, n) {
      readWords(file, n, (word, index) => {
        values[index] = Number(word);
      });
    },
  },

  lines: table(fixed, ` ${LABEL}`),
  rows: table(scientific, ''),

  // Here and below, the machine is taken to be little-endian.
  record: {
    write({ file, convert }, { bytes }) {
      const marker = Buffer.from(Int32Array.of(bytes.length).buffer);
      const fd = openSync(file, 'w');
      for (const part of [marker, bytes, marker]) {
        writeFileSync(fd, convert === 'native' ? part : Buffer.from(part).swap32());
      }
      closeSync(fd);
    },
    read({ file, convert }, { bytes }) {
      const fd = openSync(file, 'r');
      readSync(fd, bytes, 0, bytes.length, 4);
      if (convert !== 'native') bytes.swap32();
      closeSync(fd);
    },
  },

  records: {
    write({ file }, { id, x, y, z }, n) {
      const view = new DataView(new ArrayBuffer(36 * n));
      for (let i = 0, at = 0; i < n; i++, at += 36) {
        view.setInt32(at, 28, true);
        view.setInt32(at + 4, id[i], true);
        view.setFloat64(at + 8, x[i], true);
        view.setFloat64(at + 16, y[i], true);
        view.setFloat64(at + 24, z[i], true);
        view.setInt32(at + 32, 28, true);
      }
      writeFileSync(file, view);
    },
    read({ file }, { id, x, y, z }, n) {
      const bytes = readFileSync(file);
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      for (let i = 0, at = 0; i < n; i++, at += 36) {
        id[i] = view.getInt32(at + 4, true);
        x[i] = view.getFloat64(at + 8, true);
        y[i] = view.getFloat64(at + 16, true);
        z[i] = view.getFloat64(at + 24, true);
      }
    },
    count({ file }) {
      const bytes = readFileSync(file);
      let count = 0;
      for (let at = 0; at < bytes.length; at += bytes.readInt32LE(at) + 8) count++;
      return Int32Array.of(count);
    },
  },

  direct: {
    read({ file }, { bytes, picks }, n) {
      const fd = openSync(file, 'r');
      for (let i = 0; i < n; i++) readSync(fd, bytes, 64 * i, 64, 64 * (picks[i] - 1));
      closeSync(fd);
    },
  },
});
