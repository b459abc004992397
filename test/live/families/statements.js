export const write = (fmt, items, control) => ({ op: 'write', ...(fmt && { fmt }), items, ...control });
export const read = (fmt, items, control) => ({ op: 'read', ...(fmt && { fmt }), items, ...control });

/** Shows where the statement before it left the file. */
export const readNextLine = () => read('(A)', [{ type: 'character', length: 8 }]);

/** A file of these lines: mostly with LF, sometimes with CRLF, sometimes with the last one unfinished. */
export function textFile(random, lines) {
  const end = random.chance(0.15) ? '\r\n' : '\n';
  return lines.join(end) + (lines.length === 0 || random.chance(0.08) ? '' : end);
}

export const byteOrder = (random) => random.pick(['native', 'swap', 'little_endian', 'big_endian']);
