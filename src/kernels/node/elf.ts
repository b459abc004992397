const MAGIC = 0x7f454c46;

/**
 * Whether an ELF file ends before one of its segments does. dlopen maps them unchecked, and the process then dies of
 * SIGBUS. Whatever is not ELF is left to the system's loader.
 */
export function isCutShort(file: Uint8Array): boolean {
  const view = new DataView(file.buffer, file.byteOffset, file.length);
  if (file.length < 64 || view.getUint32(0) !== MAGIC) return false;
  const wide = file[4] === 2;
  const littleEndian = file[5] === 1;
  const word = (at: number) => (wide ? Number(view.getBigUint64(at, littleEndian)) : view.getUint32(at, littleEndian));
  // The offsets of e_phoff and e_phnum in the header; the size of an entry; p_offset and p_filesz within it.
  const [tableAt, countAt, entrySize, offsetAt, sizeAt] = wide ? [32, 56, 56, 8, 32] : [28, 44, 32, 4, 16];
  const table = word(tableAt);
  const end = table + entrySize * view.getUint16(countAt, littleEndian);
  if (end > file.length) return true;
  for (let entry = table; entry < end; entry += entrySize) {
    if (word(entry + offsetAt) + word(entry + sizeAt) > file.length) return true;
  }
  return false;
}
