import { privateUnit } from '../../src/unit/internal.ts';
import { checkedSpecifiers } from '../../src/unit/options.ts';

/** A pipe with no process at its other end. It gives `content`, at most `step` bytes a read. */
export function pipeOf(content, step = Number.POSITIVE_INFINITY) {
  let rest = Buffer.from(content);
  const read = (target, start, length) => {
    const piece = rest.subarray(0, Math.min(length, step));
    target.set(piece, start);
    rest = rest.subarray(piece.length);
    return piece.length;
  };
  return { seekable: false, size: () => 0, read, readAsync: async (...args) => read(...args), close() {} };
}

export const unitOnPipe = (pipe, options = {}) => privateUnit(pipe, checkedSpecifiers(options));
